#include "assignment/flow/cheapest.hpp"

#include <cmath>

#include "assignment/flow/auction.hpp"

namespace allotter::flow {

namespace {

constexpr int64_t kNoLimit = std::numeric_limits<int64_t>::max();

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
  const double spread = range.most > range.least ? range.most - range.least
                        : toll                   ? std::abs(toll)
                                                 : 1;
  Market market(network, toll, interrupt);
  Auction auction(market, spread);
  Proof proof(market, range);
  double epsilon = std::max(typical_gap(market, spread) * 0.25, 0x1p-950);
  for (int64_t most_work = 16 * int64_t{network.nodes()} + 4096;; most_work *= 2) {
    auction.run(epsilon);
    epsilon = auction.epsilon() / 6;
    const bool is_last = epsilon < finest_epsilon(market, range);
    const bool ok = is_last ? proof.attempt(kNoLimit, kNoLimit) : proof.attempt(16, most_work);
    if (ok) break;
    most_work = std::min(most_work, kNoLimit / 4);
  }
  return read_out(market, proof);
}

}  // namespace allotter::flow
