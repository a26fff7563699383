// The least-cost flow under any mix of limits, by cost scaling (Goldberg and Tarjan, 1990) with an
// auction for each phase. Unlike there, epsilon seldom falls all the way: once few mistakes can be
// left, an exact proof mends them.
#pragma once

#include "assignment/flow/proof.hpp"

namespace allotter::flow {

struct Cheapest {
  std::vector<int64_t> rows;  // of each used pair, in order
  std::vector<int64_t> cols;
  std::vector<double> potentials;  // of each node, with the root's at 0
  std::vector<double> rests;       // what those doubles leave out
};

// Each pair that is made earns `toll`. The limits must have a solution. Costs are under 2^900 in
// magnitude, and integral ones under 2^63.
Cheapest cheapest_flow(const Network& network, double toll, const WeightRange& range,
                       Interrupt& interrupt);

}  // namespace allotter::flow
