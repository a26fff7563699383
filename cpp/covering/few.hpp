// An exhaustive search on bitsets, for where a few large sets of one cost cover everything: there
// the Lagrangian bound is weak and dear. Each size of cover is tried in turn. It branches on the
// element with the fewest sets left, and finds the last set by intersecting elements' sets.
#pragma once

#include "covering/meter.hpp"
#include "covering/record.hpp"

namespace allotter::covering {

// Leaves any other problem alone, and stops before a size that looks out of reach.
void try_few(const Problem& problem, Record& record, Meter& meter);

}  // namespace allotter::covering
