// The arcs under a cut, without their costs: what a maximum matching works on.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "runtime/huge_pages.hpp"
#include "runtime/interrupt.hpp"
#include "runtime/prefetch.hpp"

namespace allotter::matching {

// The `Graph` of maximum.hpp and ranks.hpp. Phases walk the rows in turn from either end, which
// makes Pothen and Fan's method robust (Duff, Kaya and Ucar, 2011).
class ArcGraph {
 public:
  ArcGraph(int rows, int cols, const int64_t* row_start, const int32_t* col)
      : row_start_(row_start), col_(col), taken_(cols), free_at_(rows), visit_at_(rows) {}

  // Most of a maximum matching, and usually all, from a bounded run of push-relabel: a row takes
  // the column that was fought over least. Returns each column's owner.
  std::vector<int> start_matching(Interrupt& interrupt) {
    // More bids leave less to the exact search, but are wasted on rows that cannot be matched.
    constexpr int64_t kBidsPerRow = 12;
    // In bids: a short round waits for memory.
    constexpr int kRoundOverhead = 16;
    std::vector<int> owner(taken_.size(), -1), bidders(free_at_.size()), losers;
    HugeVector<uint32_t> level(taken_.size());
    std::iota(bidders.begin(), bidders.end(), 0);
    for (int64_t left = kBidsPerRow * std::ssize(bidders); left > 0 && !bidders.empty();) {
      for (size_t k = 0; k < bidders.size(); ++k) {
        if (k + kPlaceAhead < bidders.size())
          __builtin_prefetch(row_start_ + bidders[k + kPlaceAhead]);
        if (k + kListAhead < bidders.size())
          __builtin_prefetch(col_ + row_start_[bidders[k + kListAhead]]);
        uint64_t best = UINT64_MAX, second = UINT64_MAX;  // a level, then a column
        for (const int32_t col : of(bidders[k])) {
          const uint64_t offer = uint64_t{level[col]} << 32 | col;
          second = std::min(second, best > offer ? best : offer);
          best = std::min(best, offer);
        }
        interrupt.tick(16 + of(bidders[k]).size());
        if (best >> 32 >= kHopeless) continue;
        const auto col = static_cast<uint32_t>(best);
        level[col] = static_cast<uint32_t>(std::min(second >> 32, kHopeless) + 1);
        if (owner[col] >= 0) losers.push_back(owner[col]);
        owner[col] = bidders[k];
        taken_[col] = true;
      }
      left -= std::ssize(bidders) + kRoundOverhead;
      bidders.swap(losers);
      losers.clear();
    }
    return owner;
  }

  void begin_phase() {
    visited_.assign(taken_.size(), false);
    backwards_ = !backwards_;
  }
  void enter(int row) { visit_at_[row] = 0; }
  int take_free(int row) { return take(row, taken_, free_at_[row], false); }
  int visit_next(int row) { return take(row, visited_, visit_at_[row], backwards_); }
  bool visited(int col) const { return visited_[col]; }
  int next(int row, int& at) const { return at < std::ssize(of(row)) ? of(row)[at++] : -1; }
  int64_t step_work() const { return 16 + row_start_[free_at_.size()] / std::ssize(free_at_); }

 private:
  // A level estimates how many steps away a free column is. From this one on, the rest is left to
  // the exact search.
  static constexpr uint64_t kHopeless = 256;

  std::span<const int32_t> of(int row) const {
    return {col_ + row_start_[row], col_ + row_start_[row + 1]};
  }

  int take(int row, std::vector<char>& used, int& at, bool backwards) {
    const std::span<const int32_t> cols = of(row);
    for (int k = at; k < std::ssize(cols); ++k) {
      const int col = cols[backwards ? cols.size() - 1 - k : k];
      if (used[col]) continue;
      used[col] = true;
      at = k + 1;
      return col;
    }
    at = static_cast<int>(cols.size());
    return -1;
  }

  const int64_t* row_start_;
  const int32_t* col_;
  bool backwards_ = true;
  std::vector<char> taken_, visited_;
  std::vector<int> free_at_, visit_at_;
};

}  // namespace allotter::matching
