// The whole search: reductions and prices at the root, then rounds of branch and bound and of
// heuristics, until a proof, the deadline, or the point at which a MIP solver is the better bet.
// The parts are those of Beasley (1987), but the bounds are Lagrangian throughout, with no simplex.
//
// Without a deadline, every decision follows counted work, and threads only share out tasks that
// are fixed beforehand. So the cover is the same on every run and for any number of threads.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "covering/problem.hpp"
#include "covering/record.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::covering {

struct Settings {
  double seconds;
  int threads;
  Cost hand_over_below;  // the other engine is exact only for totals under this
  Report report;         // if set, is called on the caller's thread when either bound moves
};

struct Outcome {
  std::vector<int> cover;  // in rising order, with no set to spare
  Cost bound;
  std::optional<Problem> rest;  // set on a hand-over: it holds `cover`, and an optimal cover
};

// `problem` has a cover, and `start` is one or is empty. `forced` is in rising order.
Outcome search(const Problem& problem, std::span<const int> forced, std::span<const int> start,
               const Settings& settings, Interrupt& interrupt);

}  // namespace allotter::covering
