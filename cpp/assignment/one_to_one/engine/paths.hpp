// Shortest augmenting paths (Dijkstra), which take a market in which every placed or resting row
// is content to its optimum.
//
// Only listed columns are relaxed at first. The rest of a row enters the queue as one entry, keyed
// by the list's bound, and is read only if the search gets that far.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "assignment/one_to_one/engine/heap.hpp"
#include "assignment/one_to_one/engine/market.hpp"
#include "assignment/one_to_one/numbers.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::one_to_one {

template <class Rows>
class Paths {
 public:
  Paths(Rows& rows, Market& market, Interrupt& interrupt)
      : rows_(rows),
        market_(market),
        interrupt_(interrupt),
        distance_(market.cols, kInfinity),
        step_(market.cols),
        row_mark_(market.rows) {}

  // False, with every row still content, once it looks like needing more than `budget` work.
  bool finish(double budget) {
    Market& m = market_;
    const int64_t start = work();
    std::vector<int> free_rows;
    free_cols_.clear();
    for (int col = m.cols; !Rows::kComplete && col-- > 0;) {
      if (m.owner[col] == kFree) free_cols_.push_back(col);
    }
    for (int row = 0; row < m.rows; ++row) {
      if (m.held[row] == kFree && !place_directly(row)) free_rows.push_back(row);
    }
    const double spare = m.has_rest() ? m.rows : m.cols - m.rows;
    double typical = 0;  // the work of a recent search; later ones take more
    for (size_t done = 0; done < free_rows.size(); ++done) {
      const int64_t before = work();
      // A search is about as long as the free columns are rare.
      const double left = free_rows.size() - done;
      const double ahead =
          done % 16 && left > 16 ? 0 : typical * (spare + left) * std::log1p(left / (spare + 1));
      if ((before - start) / 4 + ahead > budget) return false;
      place(free_rows[done]);
      typical += (work() - before - typical) / 16;
    }
    for (const bool raise_floor : {false, true}) {
      while (const int wanted = raise_floor ? overpriced_cols() : missing_pairs()) {
        if ((work() - start) / 4 > budget) return false;
        raise_levels(wanted, raise_floor);
      }
    }
    return true;
  }

 private:
  // How the search reached a column: from `row`, or from the floor if that is kFree.
  struct Step {
    double cost;
    int row;
    bool on_a_path;
  };

  int64_t work() const { return 4 * pops_ + rows_.work(); }

  // Places a row if one of its best columns is free, or lets it rest if that is best.
  bool place_directly(int row) {
    Market& m = market_;
    interrupt_.tick(rows_.list_length());
    const Offer offer = rows_.best_offer(row, m.price.data(), m.floor);
    const double best = std::min({offer.best, rows_.bound(row), m.rest});
    const double good_enough = best + m.rounding * std::abs(best);
    const auto take = [&](int col, double cost) {
      if (m.held[row] == kFree && m.owner[col] == kFree && cost + m.price[col] <= good_enough) {
        m.place(row, col, cost);
      }
      return m.held[row] == kFree;
    };
    if (offer.best <= good_enough && take(offer.col, offer.cost) && offer.second <= good_enough) {
      rows_.for_each(row, take);
      if constexpr (!Rows::kComplete) {
        // The list is all ties, so there may be more outside it.
        if (m.held[row] == kFree && rows_.bound(row) <= good_enough) for_free_cols(row, take);
      }
    }
    if (m.held[row] == kFree && best == m.rest) m.held[row] = kIdle;
    return m.held[row] != kFree;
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

  // Searches from a free row for the nearest free column, or a row that will rest.
  //
  // Most arcs lead far past the end. To keep them out of the queue, a search first goes only a few
  // times as far as recent ones did. Where that finds nothing, it still raises prices rightly.
  void place(int source) {
    Market& m = market_;
    double start = 0;
    for (int attempt = 0;; ++attempt) {
      const double best = rows_.best_offer(source, m.price.data(), m.floor).best;
      if (attempt == 0) start = best;
      begin_search(true, -kInfinity);
      if (attempt < 3 && reach_ > 0) horizon_ = round_up(best + reach_, m.grain);
      const double first_horizon = horizon_;
      end_col_ = end_row_ = kFree;
      expand(source, 0);
      while (next_col() != kFree) continue;
      if (horizon_ < first_horizon) break;
      // With a maximum matching known, only a breakdown of the arithmetic leaves no way out.
      if (horizon_ == kInfinity) throw OutOfRange{};
      end_search(horizon_);
      reach_ *= 8;
    }
    reach_ = std::max(0.9 * reach_, std::min(3 * (horizon_ - start), kLargestMagnitude));
    if (end_col_ != kFree) {
      shift_along(end_col_);
    } else {
      const int vacated = m.held[end_row_];
      m.held[end_row_] = kIdle;
      if (vacated >= 0) shift_along(vacated);
    }
    end_search(horizon_);
  }

  int missing_pairs() const {
    const auto& owner = market_.owner;
    if (market_.has_limit()) return 0;
    return std::max<int>(0, market_.pairs - market_.cols + std::ranges::count(owner, kFree));
  }

  int overpriced_cols() const {
    const Market& m = market_;
    int count = 0;
    for (int col = 0; m.has_floor() && col < m.cols; ++col) {
      count += m.owner[col] == kFree && m.price[col] > m.floor;
    }
    return count;
  }

  // Raises the rest level, and the floor if asked, which is one search from all resting rows and
  // from all columns at once. Every tree of it that reaches a free column gives one path.
  void raise_levels(int wanted, bool raise_floor) {
    Market& m = market_;
    begin_search(false, 0);
    for (int row = 0; row < m.rows; ++row) {
      if (m.held[row] != kIdle) continue;
      double best = rows_.bound(row);
      rows_.for_each(row,
                     [&](int col, double cost) { best = std::min(best, cost + m.price[col]); });
      if (best < kInfinity) queue_.push(best - m.rest, kEntries * row + kListEntry);
    }
    std::vector<int> ends, at_floor;
    for (int col = 0; raise_floor && col < m.cols; ++col) {
      label(col, m.price[col] - m.floor, kFree, 0);
      if (m.owner[col] == kFree && m.price[col] <= m.floor) {
        at_floor.push_back(col);
      } else {
        queue_.push(distance_[col], kEntries * col);
      }
    }
    // Paths that clash wait for another search, which is worth it once few new ones turn up.
    const int64_t worth_stopping = pops_ + m.rows / 4;
    double reached = 0;
    for (int clashes = 0, col; std::ssize(ends) < wanted && (col = next_col()) != kFree;) {
      if (m.owner[col] != kFree) continue;
      if (claim_path(col)) {
        ends.push_back(col);
        reached = level_;
        // No path that uses a pair at the cut is shorter than this.
        if (m.has_floor() && m.has_rest()) horizon_ = m.cut - (m.rest - m.floor);
      } else if (++clashes + std::ssize(ends) >= wanted && (raise_floor || !m.has_floor())) {
        break;
      } else if (clashes > 2 * std::ssize(ends) && pops_ > worth_stopping) {
        break;
      }
    }
    if (ends.empty()) throw OutOfRange{};
    for (const int end : ends) {
      if (const int vacated = shift_along(end); vacated != kFree) at_floor.push_back(vacated);
    }
    end_search(reached);
    m.rest += reached;
    if (!raise_floor) return;
    m.floor += reached;
    m.lift_prices_to_floor();
    for (const int col : at_floor) m.price[col] = m.floor;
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

  void begin_search(bool one_path, double level) {
    one_path_ = one_path;
    level_ = level;
    horizon_ = kInfinity;
    ++search_;
  }

  void end_search(double reached) {
    for (const int col : labelled_) {
      market_.price[col] += std::max(0.0, reached - distance_[col]);
      distance_[col] = kInfinity;
    }
    labelled_.clear();
    queue_.clear();
    at_level_.clear();
    next_at_level_ = 0;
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
      if (market_.owner[col] != kFree)
        expand(market_.owner[col],
               distance_[col] - (market_.paid[market_.owner[col]] + market_.price[col]));
      return col;
    }
    return kFree;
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
    rows_.for_each(row, [&](int col, double cost) { relax(row, col, cost, base); });
    if constexpr (!Rows::kComplete) {
      const double key = base + rows_.bound(row);
      if (key < horizon_) queue_.push(key, kEntries * row + kBoundEntry);
    }
  }

  // A fresh list serves later searches too. If that is not enough, the whole row is relaxed.
  void expand_beyond_list(int row, double key) {
    if constexpr (!Rows::kComplete) {
      const double base = base_of(row);
      if (one_path_ && free_cols_.size() * 16 < distance_.size()) {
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
      rows_.for_each_under(row, market_.price.data(), base, horizon_, distance_.data(),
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
  double reach_ = 0;  // how far a search goes at first; 0 for no limit
  int search_ = 0;
  int64_t pops_ = 0;
  bool one_path_ = true;
  double level_ = 0;    // the distance of the column last settled
  double horizon_ = 0;  // the distance of the nearest end known: end_col_, or else end_row_
  int end_col_ = kFree;
  int end_row_ = kFree;
};

}  // namespace allotter::one_to_one
