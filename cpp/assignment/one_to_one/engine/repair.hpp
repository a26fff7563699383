// Turns the auction's nearly content rows into content ones, keeping its pairs where they are
// right.
//
// This is Bellman-Ford (Bellman, 1958): a row that prefers another column raises that column's
// price, which may upset its owner in turn. A row can only prefer columns that were last sold
// before its own, so a sweep from the last bid to the first settles most at once. Where the raises
// go round in a circle, the rows on it gain by moving round, and do.
#pragma once

#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "assignment/one_to_one/engine/market.hpp"
#include "runtime/interrupt.hpp"
#include "runtime/prefetch.hpp"

namespace allotter::one_to_one {

template <class Rows>
class Repair {
 public:
  Repair(Rows& rows, Market& market, Interrupt& interrupt)
      : rows_(rows),
        market_(market),
        interrupt_(interrupt),
        upset_(market.rows, true),
        raised_by_(market.cols),
        walk_of_(market.cols) {}

  // False, with some rows still upset, once it has done `budget` work.
  bool run(std::span<const int> bid_order, double budget) {
    const double end = work() + budget;
    do {
      if (work() > end) return false;
      raised_.clear();
      for (size_t k = bid_order.size(); k-- > 0;) {
        if (k >= kPlaceAhead && upset_[bid_order[k - kPlaceAhead]])
          rows_.prefetch_place(bid_order[k - kPlaceAhead]);
        if (k >= kListAhead && upset_[bid_order[k - kListAhead]])
          prefetch(bid_order[k - kListAhead]);
        if (upset_[bid_order[k]]) appease(bid_order[k]);
      }
      visits_ += bid_order.size() / kSkipsPerVisit;
      rotate_circles();
    } while (!raised_.empty());
    return true;
  }

 private:
  // Passing over a content row is far less work than a visit, but sweeps must not be free.
  static constexpr size_t kSkipsPerVisit = 32;

  struct Raise {
    int row = kFree;
    double cost;
  };

  int64_t work() const { return visits_ + rows_.work(); }

  void prefetch(int row) const {
    rows_.prefetch_row(row);
    __builtin_prefetch(&market_.held[row]);
    __builtin_prefetch(&market_.paid[row]);
  }

  void appease(int row) {
    Market& m = market_;
    upset_[row] = false;
    ++visits_;
    interrupt_.tick(rows_.list_length());
    const double value = m.value(row);
    if (value > m.rest) return m.release(row);
    const int own = m.held[row];
    const double own_price = own >= 0 ? std::abs(m.price[own]) : 0;
    const double content_from = value - m.rounding * (std::abs(value) + own_price);
    const auto raise = [&](int col, double cost) {
      if (cost + m.price[col] >= content_from || value - cost <= m.price[col] || col == own) return;
      m.price[col] = value - cost;
      raised_by_[col] = {row, cost};
      if (m.owner[col] == kFree || upset_[m.owner[col]]) return;
      upset_[m.owner[col]] = true;
      raised_.push_back(col);
    };
    if constexpr (!Rows::kComplete) {
      if (rows_.bound(row) < content_from) {
        return rows_.for_each_under(row, m.price.data(), 0, content_from, nullptr, raise);
      }
    }
    rows_.for_each(row, raise);
  }

  // The column held by the row that last raised this one, or a negative number.
  int cause_of(int col) const {
    const int row = raised_by_[col].row;
    return row == kFree ? kFree : market_.held[row];
  }

  void rotate_circles() {
    const int64_t first_walk = walks_ + 1;
    for (int col : raised_) {
      if (market_.owner[col] == kFree || !upset_[market_.owner[col]]) continue;
      ++walks_;
      for (; col >= 0 && walk_of_[col] < first_walk; col = cause_of(col)) walk_of_[col] = walks_;
      if (col >= 0 && walk_of_[col] == walks_) rotate_if_cheaper(col);
    }
  }

  void rotate_if_cheaper(int start) {
    std::vector<std::pair<int, Raise>> circle;
    double gain = 0;
    for (int col = start; circle.empty() || col != start; col = cause_of(col)) {
      circle.emplace_back(col, raised_by_[col]);
      gain += market_.paid[raised_by_[col].row] - raised_by_[col].cost;
    }
    for (const auto& [col, raise] : circle) {
      if (gain > 0) market_.place(raise.row, col, raise.cost);
      upset_[raise.row] = true;
      raised_by_[col] = {};
    }
  }

  Rows& rows_;
  Market& market_;
  Interrupt& interrupt_;

  std::vector<char> upset_;
  HugeVector<Raise> raised_by_;
  std::vector<int> raised_;  // in this sweep, the columns whose raise upset a content owner
  std::vector<int64_t> walk_of_;
  int64_t walks_ = 0;
  int64_t visits_ = 0;
};

}  // namespace allotter::one_to_one
