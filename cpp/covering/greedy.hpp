// Greedy covers (Chvatal, 1979), scored on the reduced costs that the problem's prices give (Fisher
// and Kedia, 1990). A score is brought up to date only when it comes to the top.
#pragma once

#include <vector>

#include "covering/meter.hpp"
#include "covering/problem.hpp"

namespace allotter::covering {

// A cover with no set to spare, for a problem that has one.
std::vector<int> greedy_cover(const Problem& problem, Meter& meter);

// A poorer cover, in linear time: each element in turn takes the holders with the least cost for
// their size.
std::vector<int> hasty_cover(const Problem& problem);

}  // namespace allotter::covering
