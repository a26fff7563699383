// The LP's bound, and for sparse problems one above it, by relax-and-cut (Lucena, 1992). The cuts
// are rank inequalities: if some neighbouring elements take k sets to cover, then a cover has k of
// the sets that hold any of them. That is just one more element, with a demand of k.
#pragma once

#include "covering/pricing.hpp"
#include "covering/record.hpp"
#include "covering/saddle.hpp"

namespace allotter::covering {

class Cutter {
 public:
  // `problem` is priced, and holds an optimal cover if any beats the record.
  explicit Cutter(const Problem& problem) : plain_(problem), cut_(problem), saddle_(problem) {}

  // One round of pricing and of new cuts. Raises the record's bound.
  void run(Record& record, Meter& meter);

  // Whether the last rounds have gained little.
  bool has_stalled() const;

  bool has_cuts() const { return cut_.element_count() > plain_.element_count(); }

  // The problem with its cuts, if they have closed a good part of the gap.
  const Problem* strengthened() const;

 private:
  Problem plain_, cut_;  // the cuts follow the plain elements
  Saddle saddle_;
  std::vector<double> values_;  // of each round
  double gap_ = 0;
};

}  // namespace allotter::covering
