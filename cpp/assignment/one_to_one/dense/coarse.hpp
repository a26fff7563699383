// Starting prices from a smaller problem, for costs with structure (distances, low rank, offsets),
// on which prices have far to go.
//
// As in multiscale optimal transport (Merigot, 2011), like rows are grouped in fours and one stands
// for each group, and the same for columns. Unlike there, no points are given, so rows count as
// alike by their costs at a few columns. A random quarter would do too, but it is lumpy, and the
// prices show it.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "assignment/one_to_one/dense/structure.hpp"

namespace allotter::one_to_one {

using SolveCoarse = std::function<Status(const Matrix&, const Terms&, const Answer&)>;

// For each row and each column: the one that stands for its group.
std::array<std::vector<int32_t>, 2> group_leaders(Scanner& scanner, const UsualCosts& usual);

// Each column's price is the most that one of these rows would pay for it, at these values. Costs
// above `cap` count as that.
std::vector<double> extend_prices(Scanner& scanner, std::span<const int32_t> rows,
                                  std::span<const double> values, double cap);

// Any finite prices are a correct start: these are only meant to be a good one.
std::vector<double> coarse_prices(Scanner& scanner, const Terms& terms, const UsualCosts& usual,
                                  const SolveCoarse& solve);

}  // namespace allotter::one_to_one
