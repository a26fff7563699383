// The `Rows` of a sparse matrix (see engine/market.hpp): signed costs beside their columns.
#pragma once

#include <algorithm>
#include <memory>
#include <span>

#include "assignment/one_to_one/engine/market.hpp"

namespace allotter::one_to_one {

struct [[gnu::packed, gnu::aligned(4)]] Arc {
  double cost;
  int32_t col;
};

class Arcs {
 public:
  static constexpr bool kComplete = true;

  Arcs(const int64_t* row_start, const Arc* arcs) : row_start_(row_start), arcs_(arcs) {}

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
    double best = kInfinity, second = kInfinity;
    size_t at = 0;
    for (size_t k = 0; k < arcs.size(); ++k) {
      const double value = arcs[k].cost + greater(price[arcs[k].col], floor);
      at ^= (at ^ k) & -static_cast<size_t>(value < best);
      second = lesser(second, greater(best, value));
      best = lesser(best, value);
    }
    return {arcs[at].col, arcs[at].cost, best, second};
  }

  // Each step needs what the one before fetched: the row's place, its arcs, their prices.
  void prefetch(std::span<const int> queue, size_t at, const double*) const {
    if (at + 16 >= queue.size()) return;
    __builtin_prefetch(row_start_ + queue[at + 16]);
    const char* first = reinterpret_cast<const char*>(arcs_ + row_start_[queue[at + 8]]);
    for (int line = 0; line < 3; ++line) __builtin_prefetch(first + 64 * line);
  }

  static int64_t scan_work() { return 0; }
  static int64_t work() { return 0; }

 private:
  static double lesser(double a, double b) { return a < b ? a : b; }
  static double greater(double a, double b) { return a > b ? a : b; }

  const int64_t* row_start_;
  const Arc* arcs_;
};

}  // namespace allotter::one_to_one
