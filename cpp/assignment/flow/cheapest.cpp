#include "assignment/flow/cheapest.hpp"

#include <cmath>
#include <utility>

#include "assignment/flow/auction.hpp"

namespace allotter::flow {

namespace {

constexpr double kRefinement = 6;
constexpr double kFewMistakes = 16;
constexpr int64_t kMostCycles = 64;

// The usual step from one of a row's best costs to the next.
double typical_gap(Market& market, double spread) {
  std::vector<double> gaps, costs;
  const int32_t rows = market.network.pairs.rows;
  for (int32_t row = 0; row < rows; row += 1 + rows / 64) {
    market.refresh(row);
    costs.clear();
    for (const Offer& offer : market.shortlists[row].open()) costs.push_back(offer.cost);
    std::ranges::sort(costs);
    costs.erase(std::unique(costs.begin(), costs.end()), costs.end());
    if (costs.size() > 1) gaps.push_back(costs[1] - costs[0]);
  }
  if (gaps.empty()) return spread / 64;
  std::ranges::nth_element(gaps, gaps.begin() + gaps.size() / 2);
  return gaps[gaps.size() / 2];
}

// Below this, a finer auction cannot help the proof.
double finest_epsilon(const Market& market, const Range& range) {
  double largest = 0x1p-950;
  for (const double price : market.price) largest = std::max(largest, std::abs(price));
  const double unit = range.integral ? 0.25 / market.network.nodes() : 0;
  return std::max(largest * 0x1p-46, unit);
}

std::pair<int64_t, double> size_and_total(const Market& market) {
  int64_t pairs = 0;
  double total = 0;
  for (const Shortlist& list : market.shortlists) {
    for (const Offer& offer : list.taken()) total += offer.cost - market.toll;
    pairs += list.used;
  }
  return {pairs, total};
}

Cheapest read_out(const Market& market, const Proof& proof) {
  Cheapest result;
  for (int32_t row = 0; row < market.network.pairs.rows; ++row) {
    for (const Offer& offer : market.shortlists[row].taken()) result.cols.push_back(offer.col);
    std::sort(result.cols.begin() + result.rows.size(), result.cols.end());
    result.rows.resize(result.cols.size(), row);
  }
  for (int32_t node = 0; node < market.network.root(); ++node) {
    const auto [price, rest] = proof.price(node);
    result.prices.push_back(price);
    result.rests.push_back(rest);
  }
  return result;
}

}  // namespace

Cheapest cheapest_flow(const Network& network, double toll, const Range& range,
                       Interrupt& interrupt) {
  // All is measured by the costs themselves, so that scaling them by a power of two changes
  // nothing.
  double spread = range.most - range.least;
  if (spread == 0) spread = toll != 0 ? std::abs(toll) : 1;
  Market market(network, toll, interrupt);
  Auction auction(market, spread);
  Proof proof(market, range);
  double epsilon = std::max(typical_gap(market, spread) * 0.25, 0x1p-950);
  const int64_t most_work = 8 * int64_t{network.nodes()} + 4096;
  // A phase gains about its predecessor's epsilon for each mistake of that one. A proof is tried
  // once few mistakes can be left.
  for (double total = kInfinity, coarser = 0;; coarser = auction.epsilon()) {
    const int64_t bids = auction.run(epsilon);
    const auto [pairs, sum] = size_and_total(market);
    const double gain = std::exchange(total, sum) - sum;
    epsilon = auction.epsilon() / kRefinement;
    if (epsilon < finest_epsilon(market, range)) {
      proof.attempt(kUnbounded, kUnbounded);
      break;
    }
    const bool was_easy = coarser == 0 && bids <= pairs + pairs / 16;
    const bool is_fine = range.integral && auction.epsilon() < 0.1;
    if (!was_easy && !is_fine && gain > kFewMistakes * coarser) continue;
    const std::vector<double> prices = market.price;
    if (proof.attempt(kMostCycles, most_work)) break;
    // The proof rounds integers' prices, which loses what a fine auction has found.
    if (range.integral && epsilon < 1) market.restore(prices);
  }
  return read_out(market, proof);
}

}  // namespace allotter::flow
