// The one-to-one method for large problems: shortest augmenting paths, as in Jonker and Volgenant
// (1987), and the auction with epsilon scaling (Bertsekas, 1988). Unlike in either, the order of
// the methods is chosen from how the solve is going, and the auction never has the last word.
//
// Shortest paths alone finish an easy market. If they grow long, auction phases with a falling
// epsilon bring the prices near, and the exact methods try again; if that too takes long, the
// auction goes on. Budgets count work, not time, so the result is the same on every run.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "assignment/one_to_one/engine/auction.hpp"
#include "assignment/one_to_one/engine/paths.hpp"
#include "assignment/one_to_one/engine/repair.hpp"
#include "assignment/one_to_one/engine/tuning.hpp"
#include "assignment/one_to_one/numbers.hpp"

namespace allotter::one_to_one {

template <class Rows>
class Solver {
 public:
  Solver(Rows& rows, Market& market, CostRange range, Interrupt& interrupt)
      : rows_(rows),
        market_(market),
        range_(range),
        interrupt_(interrupt),
        paths_(rows, market, interrupt),
        auction_(rows, market, interrupt) {}

  // By exact bids and shortest paths alone. False if they grow long.
  bool try_directly() {
    market_.grain = sampled_grain();
    market_.rounding = range_.magnitude() <= market_.grain * kLargestExact ? 0 : kRounding;
    set_levels();
    // Starting prices leave short lists too stale to bid from.
    const auto [cheapest, dearest] = std::ranges::minmax(market_.price);
    const bool bids_first =
        Rows::kComplete ? market_.rows <= tuning::kMostRowsToReduce : cheapest == dearest;
    const bool tight = !market_.has_floor() && !market_.has_rest();
    const double budget = work_of({tight ? kTuned.tight_passes : kTuned.direct_passes, 0}) +
                          share_tied() * work_of(tuning::kDirectIfTied);
    return paths_.finish(budget, bids_first ? range_.highest - range_.lowest : 0);
  }

  // Goes on from where try_directly() stopped. If the first phase drags on and
  // `has_better_start()`, stops and returns false.
  template <class Question>
  bool by_auction(Question&& has_better_start) {
    const int stragglers =
        Rows::kComplete ? static_cast<int>(std::sqrt(market_.rows) / tuning::kStragglerDivisor) : 0;
    const double fine_enough =
        std::max(tuning::kShortestChain, tuning::kChainPerRoot * std::sqrt(market_.rows));
    double epsilon = std::max(typical_gap() * kTuned.first_epsilon, finest_epsilon());
    double patience = 1;  // grows with each setback, so that the loop ends
    for (int phase = 0;; ++phase, epsilon /= tuning::kEpsilonFall) {
      auction_.open();
      const double budget = phase == 0 ? work_of(kTuned.first_phase) : work_of(tuning::kLaterPhase);
      while (!auction_.run(epsilon, stragglers, patience * budget)) {
        if (phase == 0 && has_better_start()) return false;
        if (phase > 0) patience *= tuning::kPatienceAfterPhase;
        if ((epsilon *= tuning::kEpsilonRise) > kLargestMagnitude) throw OutOfRange{};
      }
      const double gap = typical_gap(), finest = finest_epsilon();
      const bool last = epsilon / tuning::kEpsilonFall < finest;
      if (last || epsilon * fine_enough <= gap ||
          tuning::kEpsilonsPerGrain * epsilon <= market_.grain || gap < finest ||
          (phase >= tuning::kFirstBlindTry && phase % tuning::kPhasesPerBlindTry == 0)) {
        if (try_to_finish(patience)) return true;
        patience *= tuning::kPatienceAfterRepair;
      }
      if (last) break;
    }
    for (int row = 0; row < market_.rows; ++row) market_.release(row);
    return paths_.finish(kInfinity);
  }

 private:
  static constexpr tuning::ByLists kTuned = Rows::kTuned;

  double work_of(tuning::Budget budget) const {
    return market_.rows * (budget.passes + budget.scans * rows_.scan_work());
  }

  template <class Visit>
  void for_sampled_rows(Visit&& visit) const {
    const int64_t count = std::min(tuning::kSampledRows, market_.rows);
    for (int64_t k = 0; k < count; ++k) visit(static_cast<int>(k * market_.rows / count));
  }

  // Of the rows: those whose best value ties with one outside their list.
  double share_tied() const {
    if (Rows::kComplete) return 0;
    double tied = 0;
    for_sampled_rows([&](int row) {
      const double best = rows_.best_offer(row, market_.price.data(), market_.floor).best;
      tied += rows_.bound(row) <= best + market_.rounding * std::abs(best);
    });
    return tied / tuning::kSampledRows;
  }

  // A power of two that divides the costs, as far as a sample shows. At least 1 for integers.
  double sampled_grain() const {
    double grain = std::min(grain_of(range_.lowest), grain_of(range_.highest));
    if (market_.has_toll()) grain = std::min(grain, grain_of(market_.toll));
    for_sampled_rows([&](int row) {
      rows_.for_each(row, [&](int, double cost) { grain = std::min(grain, grain_of(cost)); });
    });
    return grain < kInfinity ? grain : 1;
  }

  // Whole multiples of the grain make the arithmetic on integer costs exact, and keep ties tied.
  void round_prices_up() {
    Market& m = market_;
    for (double& price : m.price) price = round_up(price, market_.grain);
    m.floor = round_up(m.floor, market_.grain);
    m.rest = m.has_toll() ? m.floor + m.toll : round_up(m.rest, market_.grain);
  }

  void set_levels() {
    Market& m = market_;
    if (m.has_toll() || m.pairs < m.cols) {
      m.floor = *std::min_element(m.price.begin(), m.price.end());
    }
    if (!m.has_toll() && m.pairs < m.rows) {
      std::vector<double> best(m.rows);
      for (int row = 0; row < m.rows; ++row) {
        best[row] = rows_.best_offer(row, m.price.data(), m.floor).best;
      }
      const auto last_placed = best.begin() + std::max(m.pairs - 1, 0);
      std::nth_element(best.begin(), last_placed, best.end());
      m.rest = *last_placed < kLargestMagnitude ? *last_placed : 0;
    }
    round_prices_up();
  }

  // The usual step between a row's best few values, at today's prices.
  double typical_gap() const {
    std::vector<double> gaps, values;
    for_sampled_rows([&](int row) {
      if (market_.held[row] == kIdle) return;
      values.clear();
      rows_.for_each(row, [&](int col, double cost) {
        if (cost > range_.highest) return;
        values.push_back(cost + std::max(market_.price[col], market_.floor));
      });
      if (values.size() < 2) return;
      const size_t steps = std::min<size_t>(values.size() - 1, tuning::kStepsPerGap);
      std::partial_sort(values.begin(), values.begin() + steps + 1, values.end());
      if (values[steps] > values[0]) gaps.push_back((values[steps] - values[0]) / steps);
    });
    if (gaps.empty())
      return std::max(market_.grain, (range_.highest - range_.lowest) / market_.cols) /
             tuning::kEpsilonsPerGrain;
    std::ranges::sort(gaps);
    const double median = gaps[gaps.size() / 2];
    // Small bids would take many scans of a matrix, or many steps of the levels.
    if (!Rows::kComplete || market_.has_floor() || market_.has_rest()) return median;
    return std::min(median, tuning::kMedianPerLowGap * gaps[gaps.size() / 5]);
  }

  // Under this, rounding would swallow a bid.
  double finest_epsilon() const {
    double largest = market_.grain;
    for (const double price : market_.price) largest = std::max(largest, std::abs(price));
    for (int row = 0; row < market_.rows; ++row) {
      if (market_.held[row] != kFree) largest = std::max(largest, std::abs(market_.value(row)));
    }
    return std::max(largest * tuning::kFinestShare, tuning::kFinestEpsilon);
  }

  bool try_to_finish(double patience) {
    Market& m = market_;
    const std::vector<int>& bid_order = auction_.close();
    if constexpr (!Rows::kComplete) {
      // The repair would read these rows one at a time, and in each of its sweeps.
      std::vector<int> stale;
      for (const int row : bid_order) {
        if (m.value(row) > rows_.bound(row)) stale.push_back(row);
      }
      rows_.refresh(stale, m.price.data());
    }
    // The repair refreshes no list, so going back to these prices leaves every bound true.
    Market before = m;
    round_prices_up();
    Repair<Rows> repair(rows_, m, interrupt_);
    if (!repair.run(bid_order, patience * work_of(kTuned.repair))) {
      m = std::move(before);
      return false;
    }
    return paths_.finish(patience * work_of(tuning::kLastPaths));
  }

  Rows& rows_;
  Market& market_;
  CostRange range_;
  Interrupt& interrupt_;
  Paths<Rows> paths_;
  Auction<Rows> auction_;
};

}  // namespace allotter::one_to_one
