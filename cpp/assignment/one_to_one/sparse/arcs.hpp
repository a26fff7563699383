// The `Rows` of a sparse matrix (see engine/market.hpp): signed costs beside their columns.
#pragma once

#include <algorithm>
#include <memory>
#include <span>

#include "assignment/one_to_one/engine/best_two.hpp"
#include "assignment/one_to_one/engine/market.hpp"
#include "assignment/one_to_one/engine/tuning.hpp"
#include "runtime/prefetch.hpp"

namespace allotter::one_to_one {

struct [[gnu::packed, gnu::aligned(4)]] Arc {
  Arc() {}  // left unset, to be written once
  Arc(double its_cost, int32_t its_col) : cost(its_cost), col(its_col) {}
  double cost;
  int32_t col;
};

class Arcs {
 public:
  static constexpr bool kComplete = true;
  static constexpr tuning::ByLists kTuned = tuning::kWholeRows;

  Arcs(std::span<const int64_t> row_start, const Arc* arcs)
      : row_start_(row_start.data()),
        arcs_(arcs),
        list_length_(16 + row_start.back() / std::ssize(row_start)) {}

  std::span<const Arc> of(int row) const {
    return {arcs_ + row_start_[row], arcs_ + row_start_[row + 1]};
  }

  static double bound(int) { return kInfinity; }

  template <class Visit>
  void for_each(int row, Visit&& visit) const {
    for (const Arc& arc : of(row)) visit(arc.col, arc.cost);
  }

  Offer best_offer(int row, const double* price, double floor) const {
    const std::span<const Arc> arcs = of(row);
    if (arcs.empty()) return {0, kInfinity, kInfinity, kInfinity};
    BestTwo found(floor);
    size_t k = 0;
    for (; k + 1 < arcs.size(); k += 2) {
      found.add(BestTwo::Pair{arcs[k].cost, arcs[k + 1].cost},
                BestTwo::Pair{price[arcs[k].col], price[arcs[k + 1].col]});
    }
    const Arc& last = arcs.back();  // added here if it is the odd one out
    found.add(BestTwo::Pair{k < arcs.size() ? last.cost : kInfinity, kInfinity},
              BestTwo::Pair{price[last.col], 0});
    const Arc& best = arcs[found.place()];
    return {best.col, best.cost, found.best(), found.second()};
  }

  void prefetch_place(int row) const { __builtin_prefetch(row_start_ + row); }

  void prefetch_row(int row) const {
    const char* first = reinterpret_cast<const char*>(arcs_ + row_start_[row]);
    for (int line = 0; line < kLinesAhead; ++line) __builtin_prefetch(first + kCacheLine * line);
  }

  int64_t list_length() const { return list_length_; }
  static int64_t scan_work() { return 0; }
  static int64_t work() { return 0; }

 private:
  // 16 arcs. The processor follows a longer row by itself.
  static constexpr int kLinesAhead = 3;

  const int64_t* row_start_;
  const Arc* arcs_;
  int64_t list_length_;
};

}  // namespace allotter::one_to_one
