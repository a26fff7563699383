// The ranking of assignments by partitions (Murty, 1968). Each part is solved from its parent's
// prices with one augmenting path (Miller, Stone and Cox, 1997). Unlike there, rows are fixed in
// their own order, a search is given up once it cannot make the list, and the pairs that no longer
// can are pruned.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/interrupt.hpp"

namespace allotter::k_best {

// Leaves room for sums of costs in 128 bits: see solution.hpp.
constexpr double kLargestIntegerPrice = 0x1p100;

// The allowed pairs, row by row, with no more rows than columns. An entry is an index into `costs`.
template <class Cost>
struct Graph {
  int32_t rows, cols;
  std::span<const int64_t> row_start;   // rows + 1 entries
  std::span<const int32_t> entry_cols;  // empty if each row has every column, in order
  std::span<const Cost> costs;          // to minimise; infinity forbids its pair

  int32_t col(int32_t row, int64_t entry) const {
    return entry_cols.empty() ? static_cast<int32_t>(entry - row_start[row]) : entry_cols[entry];
  }
};

// Up to `count` assignments, best first, each as a column for every row. The first has the entries
// `best`, and must be optimal. `col_prices` are its dual values, finite and under 2**100 for
// integers; where they are wrong, they are mended at the price of time.
template <class Cost>
std::vector<int32_t> rank(const Graph<Cost>& graph, std::span<const int64_t> best,
                          std::span<const double> col_prices, int64_t count, Interrupt& interrupt);

}  // namespace allotter::k_best
