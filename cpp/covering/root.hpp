#pragma once

#include <span>

#include "covering/meter.hpp"
#include "covering/pricing.hpp"
#include "covering/record.hpp"

namespace allotter::covering {

// What is left of the caller's problem. If any cover beats the record, an optimal one is in here.
class Root {
 public:
  static constexpr Effort kQuick{.rounds = 30,
                                 .iterations = 30,
                                 .patience = 3,
                                 .first_step = 0.5f,
                                 .last_step = 0.1f,
                                 .decay = 0.3f,
                                 .little = 1};
  static constexpr Effort kThorough{.rounds = 30,
                                    .iterations = 50,
                                    .patience = 10,
                                    .first_step = 0.3f,
                                    .last_step = 0.02f,
                                    .decay = 0.5f,
                                    .little = 0.1f};

  // Gives the record a first cover, even after the deadline.
  Root(const Problem& whole, std::span<const int> forced, Record& record, Meter& meter);

  // Reduces, prices and narrows the problem for as long as that pays. Afterwards the record is
  // proved, or the problem has elements.
  void tighten(const Effort& effort, Meter& meter);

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
