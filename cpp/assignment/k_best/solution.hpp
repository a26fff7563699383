// An assignment with the prices that prove it the best of its part.
//
// Each spare column counts as held by an imaginary row that takes any column at no cost, which
// makes the problem square. Those rows are all alike, so the spare columns share one price and
// count as one node, the pool. Node r is the column that row r holds, and the pool comes last.
#pragma once

#include <limits>
#include <type_traits>

#include "assignment/k_best/murty.hpp"

namespace allotter::k_best {

// Integer sums stay under 2**100 + 2**64 * rows * rows, whatever the costs.
template <class Cost>
using Sum = std::conditional_t<std::is_integral_v<Cost>, __int128, double>;

template <class Cost>
constexpr Sum<Cost> kNever = std::numeric_limits<double>::infinity();
template <>
inline constexpr __int128 kNever<int64_t> = __int128{1} << 126;

// A row's price is the cost of its pair less its column's price.
template <class Cost>
struct Solution {
  std::vector<int32_t> col;      // by row
  std::vector<Cost> cost;        // by row
  std::vector<Sum<Cost>> price;  // by node, and at most the pool's
};

}  // namespace allotter::k_best
