// How the search shares out its work, and when it leaves the problem to a MIP solver.
#pragma once

#include <cstdint>
#include <optional>

#include "covering/problem.hpp"

namespace allotter::covering {

struct Clock {
  double seconds_used;
  double thread_seconds_left;
};

// Where the search stands.
struct Standing {
  int64_t work;
  int64_t work_at_last_cover;
  double proof_bits;  // a guess at log2 of the work that a proof takes
  double gap;         // between the root's bound and the best cover, as a share of the cover
  bool has_cuts;      // of our own
  bool is_cutting;
  bool tree_is_stuck;
  bool tree_is_too_large;
  std::optional<Clock> clock;  // only under a time_limit
};

// The share of all work that should go to heuristics.
double explorer_share(const Standing& standing, const Problem& root);

bool should_hand_over(const Standing& standing, const Problem& root);

}  // namespace allotter::covering
