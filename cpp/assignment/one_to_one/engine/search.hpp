// Dijkstra's search (1959) over reduced costs, from rows to columns and on through their owners.
//
// Only listed columns are relaxed at first. The rest of a row enters the queue as one entry, keyed
// by the list's bound, and is read only if the search gets that far.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "assignment/one_to_one/engine/heap.hpp"
#include "assignment/one_to_one/engine/market.hpp"
#include "assignment/one_to_one/shortlist.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::one_to_one {

template <class Rows>
class Search {
 public:
  Search(Rows& rows, Market& market, Interrupt& interrupt)
      : rows_(rows),
        market_(market),
        interrupt_(interrupt),
        distance_(market.cols, kInfinity),
        step_(market.cols),
        row_mark_(market.rows) {}

  int64_t rows_expanded() const { return pops_; }
  double level() const { return level_; }
  double horizon() const { return horizon_; }

  // Looks under `horizon` for the nearest free column, or row that will rest. If there is one,
  // moves the rows on the way to it, and returns true. Raises prices either way.
  bool place(int source, double horizon) {
    begin(true, -kInfinity, horizon);
    expand(source, 0);
    while (next_col() != kFree) continue;
    const bool found = horizon_ < horizon;
    // With a maximum matching known, only a breakdown of the arithmetic leaves no way out.
    if (!found && horizon == kInfinity) throw OutOfRange{};
    if (found)
      shift_along(end_col_ != kFree ? end_col_ : std::exchange(market_.held[end_row_], kIdle));
    raise_prices(horizon_);
    return found;
  }

  // A search from many sources at once is driven from outside, by the calls that follow.
  void begin_forest() { begin(false, 0, kInfinity); }
  void set_horizon(double horizon) { horizon_ = horizon; }

  void add_resting_row(int row) {
    const double listed = rows_.best_offer(row, market_.price.data(), market_.floor).best;
    const double best = std::min(listed, rows_.bound(row));
    if (best < kInfinity) queue_.push(best - market_.rest, kEntries * row + kListEntry);
  }

  // A column that is not to be `met` only keeps paths away.
  void add_col(int col, bool met) {
    label(col, market_.price[col] - market_.floor, kFree, 0);
    if (met) queue_.push(distance_[col], kEntries * col);
  }

  // Settles and expands the nearest column under the horizon, and returns it, or kFree.
  int next_col() {
    while (level_ < horizon_) {
      interrupt_.tick(rows_.list_length());
      int col;
      if (next_at_level_ < at_level_.size()) {
        col = at_level_[next_at_level_++];
      } else {
        if (queue_.empty() || queue_.top().key >= horizon_) break;
        const auto [key, entry] = queue_.pop();
        col = entry / kEntries;
        if (entry % kEntries == kListEntry) expand(col, base_of(col));
        if (entry % kEntries == kBoundEntry) expand_beyond_list(col, key);
        if (entry % kEntries != 0 || key > distance_[col]) continue;
        level_ = key;
        if (!queue_.empty() && queue_.top().item % kEntries == 0) {
          rows_.prefetch_row(std::max(0, market_.owner[queue_.top().item / kEntries]));
        }
      }
      if (const int row = market_.owner[col]; row != kFree) {
        expand(row, distance_[col] - (market_.paid[row] + market_.price[col]));
      }
      return col;
    }
    return kFree;
  }

  // False if the path to `col` meets one that was claimed before.
  bool claim_path(int col) {
    while (!std::exchange(step_[col].on_a_path, true)) {
      const int row = step_[col].row;
      if (row == kFree) return true;
      col = market_.held[row];
      if (col < 0) return std::exchange(row_mark_[row], -search_) != -search_;
    }
    return false;
  }

  // Moves each row on the path to `col` one step on. Returns the column that this frees, if any.
  int shift_along(int col) {
    while (col >= 0 && step_[col].row != kFree) {
      const Step step = step_[col];
      const int left = market_.held[step.row];
      market_.place(step.row, col, step.cost);
      col = left;
    }
    if (col < 0) return kFree;
    market_.owner[col] = kFree;
    return col;
  }

  // Ends the search, and makes all paths up to `reached` tight.
  void raise_prices(double reached) {
    for (const int col : labelled_) {
      market_.price[col] += std::max(0.0, reached - distance_[col]);
      distance_[col] = kInfinity;
    }
    labelled_.clear();
    queue_.clear();
    at_level_.clear();
    next_at_level_ = 0;
  }

  void note_free_cols() {
    free_cols_.clear();
    for (int col = market_.cols; !Rows::kComplete && col-- > 0;) {
      if (market_.owner[col] == kFree) free_cols_.push_back(col);
    }
  }

  // Calls visit(col, cost) for the free columns, for as long as it returns true.
  template <class Visit>
  void for_free_cols(int row, Visit&& visit) {
    interrupt_.tick(free_cols_.size());
    for (size_t k = free_cols_.size(); k-- > 0;) {
      const int col = free_cols_[k];
      if (market_.owner[col] != kFree) {
        free_cols_[k] = free_cols_.back();
        free_cols_.pop_back();
      } else if (!visit(col, rows_.cost(row, col))) {
        return;
      }
    }
  }

 private:
  // How the search reached a column: from `row`, or from the floor if that is kFree.
  struct Step {
    double cost;
    int row;
    bool on_a_path;
  };

  void begin(bool one_path, double level, double horizon) {
    one_path_ = one_path;
    level_ = level;
    horizon_ = horizon;
    ++search_;
  }

  // A column's distance through this row is base + (cost + price).
  double base_of(int row) const {
    const int col = market_.held[row];
    return col == kFree ? 0 : (col >= 0 ? distance_[col] : 0) - market_.value(row);
  }

  void expand(int row, double base) {
    ++pops_;
    if (one_path_ && base + market_.rest < horizon_) {
      horizon_ = std::max(base + market_.rest, level_);
      end_col_ = kFree, end_row_ = row;
    }
    if constexpr (Rows::kComplete) {
      rows_.for_each(row, [&](int col, double cost) { relax(row, col, cost, base); });
    } else {
      relax_list(row, base);
      const double key = base + rows_.bound(row);
      if (key < horizon_) queue_.push(key, kEntries * row + kBoundEntry);
    }
  }

  // Which columns come nearer cannot be predicted, so they are picked out without a branch.
  void relax_list(int row, double base) {
    struct {
      double cost;
      int col;
    } nearer[kListLength];
    int count = 0;
    const double *price = market_.price.data(), *known = distance_.data(), horizon = horizon_;
    rows_.for_each(row, [&](int col, double cost) {
      nearer[count] = {cost, col};
      count += base + (cost + price[col]) < (known[col] < horizon ? known[col] : horizon);
    });
    for (int k = 0; k < count; ++k) relax(row, nearer[k].col, nearer[k].cost, base);
  }

  // A fresh list serves later searches too. If that is not enough, the row itself is read.
  void expand_beyond_list(int row, double key) {
    if constexpr (!Rows::kComplete) {
      const double base = base_of(row);
      if (one_path_ && free_cols_.size() * kFewFreeCols < distance_.size()) {
        for_free_cols(row, [&](int col, double cost) {
          relax(row, col, cost, base);
          return key < horizon_;
        });
        if (key >= horizon_) return;
      }
      const bool all_ties = market_.held[row] != kFree && rows_.bound(row) == market_.value(row);
      if (!all_ties && std::abs(row_mark_[row]) != search_) {
        row_mark_[row] = search_;
        rows_.refresh({&row, 1}, market_.price.data());
        if (base + rows_.bound(row) > key) return expand(row, base);
      }
      // With no end in sight, the row is read a part at a time.
      double reach = horizon_;
      if (reach == kInfinity)
        reach = base + rows_.bound_above(row, market_.price.data(), key - base);
      if (reach <= key) reach = horizon_;  // by rounding
      if (reach < horizon_) queue_.push(reach, kEntries * row + kBoundEntry);
      rows_.for_each_under(row, market_.price.data(), base, reach, distance_.data(),
                           [&](int col, double cost) { relax(row, col, cost, base); });
    }
  }

  void relax(int row, int col, double cost, double base) {
    // Rounding may put a distance under the level: it must not reopen a settled column.
    const double distance = std::max(base + (cost + market_.price[col]), level_);
    if (distance >= horizon_ || distance >= distance_[col]) return;
    label(col, distance, row, cost);
    if (one_path_ && market_.owner[col] == kFree) {
      horizon_ = distance;
      end_col_ = col;
    } else if (distance == level_) {
      at_level_.push_back(col);
    } else {
      queue_.push(distance, kEntries * col);
      if (Rows::kComplete && market_.owner[col] != kFree) {
        rows_.prefetch_place(market_.owner[col]);
        __builtin_prefetch(&market_.paid[market_.owner[col]]);
      }
    }
  }

  void label(int col, double distance, int row, double cost) {
    if (distance_[col] == kInfinity) labelled_.push_back(col);
    distance_[col] = distance;
    step_[col] = {cost, row, false};
  }

  // With under one column in this many free, trying those alone is cheaper than a scan of the row,
  // and often ends the search.
  static constexpr size_t kFewFreeCols = 16;
  // A queue entry is kEntries times a column, or times a row plus one of these.
  static constexpr int kEntries = 4, kListEntry = 1, kBoundEntry = 2;

  Rows& rows_;
  Market& market_;
  Interrupt& interrupt_;
  HugeVector<double> distance_;
  HugeVector<Step> step_;
  std::vector<int> row_mark_;  // +search_: its list is fresh; -search_: a claimed path starts here
  std::vector<int> labelled_;
  std::vector<int> free_cols_;  // a shortcut only: it may miss some, and hold some that are taken
  MinHeap queue_;
  std::vector<int> at_level_;  // ties skip the heap, and are met breadth first
  size_t next_at_level_ = 0;
  int search_ = 0;
  int64_t pops_ = 0;
  bool one_path_ = true;
  double level_ = 0;    // the distance of the column last settled
  double horizon_ = 0;  // the distance of the nearest end known: end_col_, or else end_row_
  int end_col_ = kFree;
  int end_row_ = kFree;
};

}  // namespace allotter::one_to_one
