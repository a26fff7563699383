#pragma once

#include <span>
#include <vector>

#include "covering/meter.hpp"
#include "covering/problem.hpp"

namespace allotter::covering {

// A cover with no set to spare, for a problem that has one. Takes the set with the best score each
// time: Chvatal's rule where all prices are 0, and else Fisher and Kedia's, on reduced costs.
std::vector<int> greedy_cover(const Problem& problem, std::span<const float> prices, Meter& meter);

}  // namespace allotter::covering
