// Good prices for a whole problem, however wide, after Caprara, Fischetti and Toth (1999): the
// ascent runs on a core of promising sets, which is chosen again each time that all sets are
// priced. Unlike theirs, a core keeps the better part of the last, and elements may have demands.
#pragma once

#include <optional>
#include <vector>

#include "covering/meter.hpp"
#include "covering/problem.hpp"
#include "covering/relaxation.hpp"

namespace allotter::covering {

// Whether the problem has so many sets that a core pays: it has several for each element, and
// choosing it takes a pass over all.
inline bool is_wide(const Problem& problem) {
  constexpr int kSetsPerElement = 8, kFewSets = 200;
  return problem.set_count() > kSetsPerElement * problem.element_count() + kFewSets;
}

// Sets the first prices: each element's least cost, when a set's cost is shared among its elements.
void share_costs(Problem& problem);

// Each element's holders of least reduced cost, `spare` more than it needs, in rising order.
std::vector<int> core_sets(const Problem& problem, const Valuation& valuation, int spare,
                           Meter& meter);

// What is left of the problem for covers that cost less than `cutoff`, by reduced-cost fixing.
// Nothing where there is no such cover.
std::optional<Problem> narrowed(const Problem& problem, const Valuation& valuation, Cost cutoff,
                                Meter& meter);

Valuation valuation_of(const Problem& problem, Meter& meter);

// The ascent runs in rounds. Its step falls after each round that gains little.
struct Effort {
  int rounds, iterations, patience;
  float first_step, last_step, decay;
  float little;  // a gain under this share of the gap, times the step
};

class Pricing {
 public:
  // Improves `problem.prices`. Stops once the bound reaches `cutoff`.
  Valuation improve(Problem& problem, Cost cutoff, const Effort& effort, Meter& meter);

  // For each set, nearly its value in the LP's solution.
  const std::vector<float>& usage() const { return usage_; }

 private:
  Relaxation relaxation_;
  std::vector<float> usage_;
};

}  // namespace allotter::covering
