// Budgeted maximum coverage by branch and bound. The bound prices the elements, which leaves a
// knapsack (Galvão and ReVelle, 1996); the prices follow the volume algorithm (Barahona and Anbil,
// 2000), whose averages also guide the rounding and the branching.
#pragma once

#include <functional>

#include "covering/meter.hpp"
#include "covering/problem.hpp"

namespace allotter::covering {

struct Purchase {
  Lists members;
  std::vector<Cost> costs;    // from 1 up
  std::vector<Cost> weights;  // from 1 up, and under kMostCost in all
  Cost budget;
  Cost step;  // a smaller gain does not count
};

struct Bought {
  std::vector<int> sets;
  Cost covered = 0;
  Cost bound = 0;
  std::vector<int> useful;  // a better choice has only these sets
};

// Goes on from the affordable sets in `start`. It ends unproved after `most_work`, or at the
// meter's deadline. `report` is called when the best choice or the bound moves.
Bought buy_most(const Purchase& purchase, std::span<const int> start, int64_t most_work,
                const std::function<void(const Bought&)>& report, Meter& meter);

}  // namespace allotter::covering
