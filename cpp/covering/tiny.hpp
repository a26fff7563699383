#pragma once

#include "covering/problem.hpp"
#include "covering/record.hpp"

namespace allotter::covering {

// Branch and bound on bit masks, for up to 64 sets and 64 elements with demands of 1: there it can
// finish before prices would begin to pay. It gives up after a few thousand nodes, and leaves any
// other problem alone.
void try_tiny(const Problem& problem, Record& record);

}  // namespace allotter::covering
