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
    return paths_.finish(market_.rows *
                         (TUNE(COLD, 12) + TUNE(TIED, 10) * tied * rows_.scan_work()));
  }

  // Goes on from where try_directly() stopped.
  // If its first phase drags on and `has_better_start()`, stops and returns false.
  template <class Question>
  bool by_auction(Question&& has_better_start) {
    const double n = market_.rows;
    double gap = typical_gap();
    double epsilon = std::max(gap * TUNE(E0, Rows::kComplete ? 3 : 1), finest_epsilon());
    double patience = 1;
    for (int phase = 0, untried = 0;; ++phase) {
      auction_.open();
      const int64_t b0 = auction_.bids_, w0 = rows_.work();
      while (!auction_.run(
          epsilon, n * TUNE(STRAG, Rows::kComplete ? 0.0007 : 0),
          patience * (phase ? TUNE(LATER, 100) * n + 8 * n * rows_.scan_work()
                            : TUNE(FIRST, 20) * n + TUNE(FIRSTS, 2) * n * rows_.scan_work()))) {
        if (phase == 0 && has_better_start()) return false;
        epsilon *= 4;
        TRACE("grow, waiting %d", auction_.waiting());
        if (phase > 0) patience *= 2;
        if (epsilon > kLargestMagnitude) throw OutOfRange{};
      }
      gap = typical_gap();
      TRACE("n %g eps %g gap %g bids/n %.2f scans/n %.2f", n, epsilon, gap,
            (auction_.bids_ - b0) / n, (rows_.work() - w0) / n / rows_.scan_work());
      const bool last = epsilon / TUNE(FALL, 5) < finest_epsilon();
      if (last || epsilon * std::max(TUNE(RHO, 50), TUNE(RHOS, 0.8) * std::sqrt(n)) <= gap ||
          epsilon * TUNE(RHOG, 8) <= market_.grain || gap < finest_epsilon() ||
          ++untried > TUNE(UNTRIED, 6)) {
        untried = TUNE(UNTRIED, 6) - 2;
        if (try_to_finish(patience)) return true;
        patience *= 1.5;
      }
      if (last) break;
      epsilon /= TUNE(FALL, 5);
    }
    for (int row = 0; row < market_.rows; ++row) market_.release(row);
    return paths_.finish(kInfinity);
  }

 private:
  static constexpr int kSampledRows = 64;

  template <class Visit>
  void for_sampled_rows(Visit&& visit) const {
    const int64_t count = std::min(kSampledRows, market_.rows);
    for (int64_t k = 0; k < count; ++k) visit(static_cast<int>(k * market_.rows / count));
  }

  // A power of two that divides the costs, as far as a sample shows. At least 1 for integers.
  double sampled_grain() const {
    double grain = std::min(grain_of(range_.lowest), grain_of(range_.highest));
    if (market_.has_limit()) grain = std::min(grain, grain_of(market_.limit));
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
    m.rest = m.has_limit() ? m.floor + m.limit : round_up(m.rest, market_.grain);
  }

  void set_levels() {
    Market& m = market_;
    if (m.has_limit() || m.pairs < m.cols) {
      m.floor = *std::min_element(m.price.begin(), m.price.end());
    }
    if (!m.has_limit() && m.pairs < m.rows) {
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
    const double n = m.rows;
    const std::vector<int>& bid_order = auction_.close();
    if constexpr (!Rows::kComplete) {
      std::vector<int> stale;
      for (const int row : bid_order) {
        if (m.value(row) > rows_.bound(row)) stale.push_back(row);
      }
      if (TUNE(PRE, 0)) rows_.refresh(stale, m.price.data());
      TRACE("stale %zu", stale.size());
    }
    // The repair refreshes no list, so going back to these prices leaves every bound true.
    Market before = m;
    round_prices_up();
    Repair<Rows> repair(rows_, m, interrupt_);
    if (!repair.run(bid_order, patience * n * (TUNE(REP, 8) + TUNE(REPS, 2) * rows_.scan_work()))) {
      m = std::move(before);
      return false;
    }
    return paths_.finish(patience * n * (TUNE(FIN, 200) + 8 * rows_.scan_work()));
  }

  Rows& rows_;
  Market& market_;
  CostRange range_;
  Interrupt& interrupt_;
  Paths<Rows> paths_;
  Auction<Rows> auction_;
};

}  // namespace allotter::one_to_one
