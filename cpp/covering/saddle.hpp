// The LP relaxation by the primal-dual hybrid gradient method, with diagonal steps (Pock and
// Chambolle, 2011), reflected and anchored between restarts (Lu and Yang, 2024). It takes longer
// than the ascent to get near, and then gets much nearer, with the LP's solution too. It only
// proposes prices.
#pragma once

#include <vector>

#include "covering/meter.hpp"
#include "covering/problem.hpp"

namespace allotter::covering {

class Saddle {
 public:
  explicit Saddle(const Problem& problem);

  // Goes on from `problem.prices`, and replaces them. The sets are always the same.
  void run(Problem& problem, int iterations, Meter& meter);

  const std::vector<float>& usage() const { return usage_; }

 private:
  std::vector<float> usage_;
  float balance_;  // how far prices move, for each step of the usage
};

}  // namespace allotter::covering
