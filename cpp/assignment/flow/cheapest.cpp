#include "assignment/flow/cheapest.hpp"

#include <cmath>
#include <utility>

#include "assignment/flow/auction.hpp"

namespace allotter::flow {

namespace {

// These are tuned: they set the time, and which of equal answers is found, but never the total.

// Enough for a steady median.
constexpr int32_t kSampledRows = 64;
// Where the sample shows no gap, this share of the spread stands for one.
constexpr double kGapIfAllTie = 1.0 / 64;
// In typical gaps. It errs low, since the first run raises it as needed.
constexpr double kFirstEpsilon = 0.25;
// From run to run. A steeper fall takes fewer runs, with more bids in each.
constexpr double kEpsilonFall = 6;
// As a share of the largest potential: 128 roundings, so that no bid is lost to them.
constexpr double kFinestShare = 0x1p-46;
// So that this share of it is still a normal number.
constexpr double kSmallestScale = 0x1p-950;
// Integral totals differ by a half or more, so epsilons that add up to less cannot hide a mistake.
constexpr double kHarmlessTotal = 0.25;

// A run gains about its predecessor's epsilon for each mistake of that one. A proof is tried once
// few can be left, since each is a cycle to cancel.
constexpr double kFewMistakes = 16;
// It is also tried if the first run had under one bid in this many to spare,
constexpr int64_t kPairsPerLostBid = 16;
// or once epsilon is so small that rounding mostly gives the potentials of integers.
constexpr double kFineForIntegers = 0.1;
// A proof that needs more than this is given up, as another run is then likely to be cheaper.
constexpr int64_t kMostCycles = 64, kProofWorkPerNode = 8, kLeastProofWork = 4096;

// The usual step from one of a row's best costs to the next.
double typical_gap(Ledger& ledger, double spread) {
  std::vector<double> gaps, costs;
  const int32_t rows = ledger.network.pairs.rows;
  for (int32_t row = 0; row < rows; row += 1 + rows / kSampledRows) {
    ledger.refresh(row);
    costs.clear();
    for (const Candidate& candidate : ledger.shortlists[row].open())
      costs.push_back(candidate.cost);
    std::ranges::sort(costs);
    costs.erase(std::unique(costs.begin(), costs.end()), costs.end());
    if (costs.size() > 1) gaps.push_back(costs[1] - costs[0]);
  }
  if (gaps.empty()) return spread * kGapIfAllTie;
  std::ranges::nth_element(gaps, gaps.begin() + gaps.size() / 2);
  return gaps[gaps.size() / 2];
}

// Below this, a finer auction cannot help the proof.
double finest_epsilon(const Ledger& ledger, const WeightRange& range) {
  double largest = kSmallestScale;
  for (const double potential : ledger.potential) largest = std::max(largest, std::abs(potential));
  const double unit = range.integral ? kHarmlessTotal / ledger.network.nodes() : 0;
  return std::max(largest * kFinestShare, unit);
}

std::pair<int64_t, double> size_and_total(const Ledger& ledger) {
  int64_t pairs = 0;
  double total = 0;
  for (const Shortlist& list : ledger.shortlists) {
    for (const Candidate& candidate : list.taken()) total += candidate.cost - ledger.toll;
    pairs += list.used;
  }
  return {pairs, total};
}

Cheapest read_out(const Ledger& ledger, const Proof& proof) {
  Cheapest result;
  for (int32_t row = 0; row < ledger.network.pairs.rows; ++row) {
    for (const Candidate& candidate : ledger.shortlists[row].taken())
      result.cols.push_back(candidate.col);
    std::sort(result.cols.begin() + result.rows.size(), result.cols.end());
    result.rows.resize(result.cols.size(), row);
  }
  for (int32_t node = 0; node < ledger.network.root(); ++node) {
    const auto [potential, rest] = proof.potential(node);
    result.potentials.push_back(potential);
    result.rests.push_back(rest);
  }
  return result;
}

}  // namespace

Cheapest cheapest_flow(const Network& network, double toll, const WeightRange& range,
                       Interrupt& interrupt) {
  // All is measured by the costs themselves, so that scaling them by a power of two changes
  // nothing.
  double spread = range.most - range.least;
  if (spread == 0) spread = toll != 0 ? std::abs(toll) : 1;
  Ledger ledger(network, toll, interrupt);
  Auction auction(ledger, spread);
  Proof proof(ledger, range);
  const double gap = std::max(typical_gap(ledger, spread), range.integral ? 1 : kSmallestScale);
  double epsilon = gap * kFirstEpsilon;
  const int64_t most_work = kProofWorkPerNode * network.nodes() + kLeastProofWork;
  for (double total = kInfinity, coarser = 0;; coarser = auction.epsilon()) {
    const int64_t bids = auction.run(epsilon);
    const auto [pairs, sum] = size_and_total(ledger);
    const double gain = std::exchange(total, sum) - sum;
    epsilon = auction.epsilon() / kEpsilonFall;
    if (epsilon < finest_epsilon(ledger, range)) {
      proof.attempt(kUnbounded, kUnbounded);
      break;
    }
    const bool was_easy = coarser == 0 && bids <= pairs + pairs / kPairsPerLostBid;
    const bool is_fine = range.integral && auction.epsilon() < kFineForIntegers;
    if (!was_easy && !is_fine && gain > kFewMistakes * coarser) continue;
    const std::vector<double> potentials = ledger.potential;
    if (proof.attempt(kMostCycles, most_work)) break;
    // The proof rounds integers' potentials, which loses what a fine auction has found.
    if (range.integral && epsilon < 1) ledger.restore(potentials);
  }
  return read_out(ledger, proof);
}

}  // namespace allotter::flow
