// The transportation problem: the smaller of the two totals is sent, at the least cost.
#pragma once

#include <span>
#include <vector>

#include "assignment/transport/source.hpp"

namespace allotter::transport {

struct Task {
  std::span<const int64_t> supply, demand;  // each total is under 2^61
  std::span<const double> first_prices;     // of the columns; they only choose the first pairs
  double ceiling;                           // dearer pairs count as forbidden
  double dearest;                           // no other cost's size is above this
  bool integers;
  bool is_careful;  // float costs count to 2^-91 of `dearest`, and not to the prices' rounding
};

// Where not all can be sent, the most that can is, and the prices mean nothing. Otherwise two
// prices add up to at most their pair's cost, and to just that where it is used. The larger side's
// are at most 0, and are 0 where some is left.
struct Plan {
  std::vector<int64_t> rows, cols, amounts;
  std::vector<double> row_prices, col_prices;
};

Plan solve(Source& costs, const Task& task, Interrupt& interrupt);

}  // namespace allotter::transport
