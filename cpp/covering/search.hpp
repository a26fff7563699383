#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "covering/problem.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::covering {

struct Settings {
  double seconds;
  int threads;
  Cost hand_over_below;  // the other engine is exact only for totals under this
  // If set, is called on the caller's thread with the best cover and bound when either moves.
  std::function<void(const std::vector<int>&, Cost)> report;
};

struct Outcome {
  std::vector<int> cover;  // in rising order, with no set to spare
  Cost bound;
  // Set when the search hands over. If any cover is cheaper than `cover`, a best one is in here.
  std::optional<Problem> rest;
};

// `problem` has a cover, and `forced` is in rising order.
Outcome search(const Problem& problem, std::span<const int> forced, const Settings& settings,
               Interrupt& interrupt);

}  // namespace allotter::covering
