// Shortest augmenting paths, as in the last stage of Jonker and Volgenant (1987), which take a
// market in which every placed or resting row is content to its optimum. Unlike there, rows may
// rest, a search is bounded at first, and the levels rise by searches from many sources at once.
#pragma once

#include <algorithm>
#include <vector>

#include "assignment/one_to_one/engine/reduction.hpp"
#include "assignment/one_to_one/engine/search.hpp"
#include "assignment/one_to_one/numbers.hpp"

namespace allotter::one_to_one {

template <class Rows>
class Paths {
 public:
  Paths(Rows& rows, Market& market, Interrupt& interrupt)
      : rows_(rows), market_(market), interrupt_(interrupt), search_(rows, market, interrupt) {}

  // False, with every row still content, once it looks like needing more than `budget` work. With
  // a `largest_raise`, rows bid before they search.
  bool finish(double budget, double largest_raise = 0) {
    Market& m = market_;
    const int64_t start = work();
    std::vector<int> free_rows;
    search_.note_free_cols();
    for (int row = 0; row < m.rows; ++row) {
      if (m.held[row] == kFree && !place_directly(row)) free_rows.push_back(row);
    }
    if (largest_raise > 0) {
      const auto settle_tie = [&](int row) { return place_directly(row); };
      free_rows =
          reduce_rows(rows_, m, std::move(free_rows), largest_raise, settle_tie, interrupt_);
    }
    const double spare = m.has_rest() ? m.rows : m.cols - m.rows;
    double typical = 0;  // the work of a recent search; later ones take more
    for (size_t done = 0; done < free_rows.size(); ++done) {
      const int64_t before = work();
      // A search is about as long as the free columns are rare.
      const double left = free_rows.size() - done;
      const double ahead = done % kRecentSearches && left > kRecentSearches
                               ? 0
                               : typical * (spare + left) * std::log1p(left / (spare + 1));
      if ((before - start) / kSpentDiscount + ahead > budget) return false;
      place(free_rows[done]);
      typical += (work() - before - typical) / kRecentSearches;
    }
    for (const bool raise_floor : {false, true}) {
      double last = 0;
      while (const int wanted = raise_floor ? overpriced_cols() : missing_pairs()) {
        // It takes about two searches to halve what is wanted.
        const int64_t before = work();
        if ((before - start) / kSpentDiscount + last * 2 * std::log2(wanted) > budget) return false;
        raise_levels(wanted, raise_floor);
        last = work() - before;
      }
    }
    return true;
  }

 private:
  // Expanding a row also feeds the queue, so it is worth several passes over its list.
  static constexpr int kPassesPerExpansion = 4;
  // Work that is done cannot be saved by giving up, so it counts for less than the work ahead.
  static constexpr int kSpentDiscount = 4;
  // The forecast averages about this many searches, and is renewed as often. Fewer make it jumpy.
  static constexpr int kRecentSearches = 16;
  // A first try goes this many times as far as a recent search, whose memory fades by the decay. A
  // longer reach fills the queue, and a shorter one has to try again.
  static constexpr double kReachMargin = 3, kReachDecay = 0.9;
  // A failed try is mostly wasted, so the reach grows fast, and soon has no bound.
  static constexpr int kReachGrowth = 8, kBoundedTries = 3;
  // A search from many sources starts again once it has this many clashes for each path, but only
  // after rows / the divisor expansions, since starting takes a pass over all rows.
  static constexpr int kClashesPerPath = 2, kLeastForestDivisor = 4;

  int64_t work() const { return kPassesPerExpansion * search_.rows_expanded() + rows_.work(); }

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
        if (m.held[row] == kFree && rows_.bound(row) <= good_enough)
          search_.for_free_cols(row, take);
      }
    }
    if (m.held[row] == kFree && best == m.rest) m.held[row] = kIdle;
    return m.held[row] != kFree;
  }

  // Most arcs lead far past the end of a search. To keep them out of the queue, it first goes only
  // a few times as far as recent ones did.
  void place(int row) {
    const Market& m = market_;
    const auto best = [&] { return rows_.best_offer(row, m.price.data(), m.floor).best; };
    const double start = best();
    for (int attempt = 0;; ++attempt, reach_ *= kReachGrowth) {
      const bool bounded = attempt < kBoundedTries && reach_ > 0;
      if (search_.place(row, bounded ? round_up(best() + reach_, m.grain) : kInfinity)) break;
    }
    reach_ = std::max(kReachDecay * reach_,
                      std::min(kReachMargin * (search_.horizon() - start), kLargestMagnitude));
  }

  int missing_pairs() const {
    const auto& owner = market_.owner;
    if (market_.has_toll()) return 0;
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
    search_.begin_forest();
    for (int row = 0; row < m.rows; ++row) {
      if (m.held[row] == kIdle) search_.add_resting_row(row);
    }
    std::vector<int> ends, at_floor;
    for (int col = 0; raise_floor && col < m.cols; ++col) {
      const bool spare = m.owner[col] == kFree && m.price[col] <= m.floor;
      search_.add_col(col, !spare);
      if (spare) at_floor.push_back(col);
    }
    // Paths that clash wait for another search, which is worth it once few new ones turn up.
    const int64_t worth_stopping = search_.rows_expanded() + m.rows / kLeastForestDivisor;
    const bool all_free_are_wanted = raise_floor || !m.has_floor();
    double reached = 0;
    int clashes = 0;
    // Past the last free column, a search would read every row in full and find nothing.
    const auto wants_more = [&] {
      return std::ssize(ends) + all_free_are_wanted * clashes < wanted;
    };
    for (int col; wants_more() && (col = search_.next_col()) != kFree;) {
      if (m.owner[col] != kFree) continue;
      if (search_.claim_path(col)) {
        ends.push_back(col);
        reached = search_.level();
        // No path that uses a pair at the cut is shorter than this.
        if (m.has_floor() && m.has_rest()) search_.set_horizon(m.cut - (m.rest - m.floor));
        continue;
      }
      if (++clashes > kClashesPerPath * std::ssize(ends) &&
          search_.rows_expanded() > worth_stopping)
        break;
    }
    if (ends.empty()) throw OutOfRange{};
    for (const int end : ends) {
      if (const int vacated = search_.shift_along(end); vacated != kFree)
        at_floor.push_back(vacated);
    }
    search_.raise_prices(reached);
    m.rest += reached;
    if (!raise_floor) return;
    m.floor += reached;
    m.lift_prices_to_floor();
    for (const int col : at_floor) m.price[col] = m.floor;
  }

  Rows& rows_;
  Market& market_;
  Interrupt& interrupt_;
  Search<Rows> search_;
  double reach_ = 0;  // how far a search goes at first; 0 for all the way
};

}  // namespace allotter::one_to_one
