#pragma once

#include <vector>

#include "covering/problem.hpp"

namespace allotter::covering {

// Sets that share no element with the others, as a problem of their own.
struct Part {
  Problem problem;
  std::vector<int> sets;  // each one's index in the problem that was split
};

// The connected parts of a problem in which no set is empty, smallest first, without the largest.
std::vector<Part> lesser_parts(const Problem& problem);

}  // namespace allotter::covering
