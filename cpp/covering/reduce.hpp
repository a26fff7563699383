#pragma once

#include <optional>

#include "covering/meter.hpp"
#include "covering/problem.hpp"

namespace allotter::covering {

// A smaller problem with the same least total, or nothing where `problem` has no cover. Takes the
// sets that are free or cannot be avoided, and drops the sets and elements that others dominate.
std::optional<Problem> reduce(Problem problem, Meter& meter);

}  // namespace allotter::covering
