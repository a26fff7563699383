// The order of the methods, chosen from how the solve is going.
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

  // By shortest paths alone. False if they grow long.
  bool try_directly() {
    market_.grain = sampled_grain();
    market_.rounding = range_.magnitude() <= market_.grain * kLargestExact ? 0 : 0x1p-50;
    set_levels();
    // Among many ties an auction has to scan rows for most bids, so paths may do so as well.
    double tied = 0;
    for_sampled_rows([&](int row) {
      const double best = rows_.best_offer(row, market_.price.data(), market_.floor).best;
      tied += rows_.bound(row) <= best + market_.rounding * std::abs(best) ? 1.0 / kSampledRows : 0;
    });
    // With no column to spare, the last searches are sure to be long.
    const bool tight = !market_.has_floor() && !market_.has_rest();
    return paths_.finish(work_of(tight ? 12 : Rows::kComplete ? 30 : 60, 10 * tied));
  }

  // Goes on from where try_directly() stopped. If the first phase drags on and
  // `has_better_start()`, stops and returns false.
  template <class Question>
  bool by_auction(Question&& has_better_start) {
    // On complete lists a search for each of the last few rows is cheaper than their price war.
    const int stragglers = Rows::kComplete ? static_cast<int>(std::sqrt(market_.rows) / 6) : 0;
    // Repair adds up epsilons along chains of about sqrt(rows), which should stay under a gap.
    const double fine_enough = std::max(50.0, 0.8 * std::sqrt(market_.rows));
    double epsilon = std::max(typical_gap() * (Rows::kComplete ? 3 : 1), finest_epsilon());
    double patience = 1;  // grows with each setback, so that the loop ends
    for (int phase = 0;; ++phase, epsilon /= kFall) {
      auction_.open();
      const double budget = phase == 0 ? work_of(Rows::kComplete ? 20 : 12, 0.5) : work_of(100, 8);
      while (!auction_.run(epsilon, stragglers, patience * budget)) {
        if (phase == 0 && has_better_start()) return false;
        if (phase > 0) patience *= 2;
        if ((epsilon *= 4) > kLargestMagnitude) throw OutOfRange{};
      }
      const double gap = typical_gap(), finest = finest_epsilon();
      const bool last = epsilon / kFall < finest;
      // Where costs tie, gaps shrink along with epsilon, so every third phase has a try anyway.
      if (last || epsilon * fine_enough <= gap || 8 * epsilon <= market_.grain || gap < finest ||
          (phase >= 6 && phase % 3 == 0)) {
        if (try_to_finish(patience)) return true;
        patience *= 1.5;
      }
      if (last) break;
    }
    for (int row = 0; row < market_.rows; ++row) market_.release(row);
    return paths_.finish(kInfinity);
  }

 private:
  static constexpr int kSampledRows = 64;
  static constexpr double kFall = 5;

  // Of so many passes over each row's list, and so many scans of each row.
  double work_of(double passes, double scans) const {
    return market_.rows * (passes + scans * rows_.scan_work());
  }

  template <class Visit>
  void for_sampled_rows(Visit&& visit) const {
    const int64_t count = std::min(kSampledRows, market_.rows);
    for (int64_t k = 0; k < count; ++k) visit(static_cast<int>(k * market_.rows / count));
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
      const size_t steps = std::min<size_t>(values.size() - 1, 6);
      std::partial_sort(values.begin(), values.begin() + steps + 1, values.end());
      if (values[steps] > values[0]) gaps.push_back((values[steps] - values[0]) / steps);
    });
    if (gaps.empty())
      return std::max(market_.grain, (range_.highest - range_.lowest) / market_.cols) / 8;
    std::nth_element(gaps.begin(), gaps.begin() + gaps.size() / 2, gaps.end());
    return gaps[gaps.size() / 2];
  }

  // Under this, rounding would swallow a bid.
  double finest_epsilon() const {
    double largest = market_.grain;
    for (const double price : market_.price) largest = std::max(largest, std::abs(price));
    for (int row = 0; row < market_.rows; ++row) {
      if (market_.held[row] != kFree) largest = std::max(largest, std::abs(market_.value(row)));
    }
    return std::max(largest * 0x1p-46, 0x1p-1020);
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
    if (!repair.run(bid_order, patience * work_of(Rows::kComplete ? 4 : 8, 2))) {
      m = std::move(before);
      return false;
    }
    return paths_.finish(patience * work_of(200, 8));
  }

  Rows& rows_;
  Market& market_;
  CostRange range_;
  Interrupt& interrupt_;
  Paths<Rows> paths_;
  Auction<Rows> auction_;
};

}  // namespace allotter::one_to_one
