#pragma once

#include <span>

#include "covering/meter.hpp"
#include "covering/pricing.hpp"
#include "covering/record.hpp"

namespace allotter::covering {

// What is left of the caller's problem. If any cover beats the record, an optimal one is in here.
class Root {
 public:
  // Iterations in a round of pricing: few, since it is repeated after each better cover.
  static constexpr int kQuick = 30;

  // Gives the record a first cover, even after the deadline.
  Root(const Problem& whole, std::span<const int> forced, Record& record, Meter& meter);

  // Reduces, prices and narrows the problem for as long as that pays. Afterwards the record is
  // proved, or the problem has elements.
  void tighten(Meter& meter, int iterations = kQuick);

  // Chooses sets that some optimal cover of the problem has, and tightens what is left.
  void take(std::vector<int> sets, Meter& meter);

  const Problem& problem() const { return problem_; }
  const Valuation& valuation() const { return valuation_; }

  // The problem, widened just enough to hold the record's cover too.
  Problem with_record() const;

 private:
  const Problem& whole_;
  Record& record_;
  Problem problem_;
  Pricing pricing_;
  Valuation valuation_;
  bool reduced_ = false;
};

}  // namespace allotter::covering
