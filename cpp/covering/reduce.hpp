// Reductions by dominance, as in Beasley (1987). Unlike there, they allow for demands, and the
// tests between two sets or two elements stop at a budget, so some may be missed.
#pragma once

#include <optional>

#include "covering/meter.hpp"
#include "covering/problem.hpp"

namespace allotter::covering {

// A smaller problem with the same least total, or nothing where `problem` has no cover. Takes the
// sets that are free or cannot be avoided, and drops the sets and elements that others dominate.
std::optional<Problem> reduce(Problem problem, Meter& meter);

}  // namespace allotter::covering
