#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "covering/problem.hpp"

namespace allotter::covering {

using Report = std::function<void(const std::vector<int>& cover, Cost bound)>;

// The best cover of the caller's problem so far, and the best bound.
class Record {
 public:
  Record(const Problem& problem, std::span<const int> forced, Report report)
      : problem_(problem), forced_(forced), report_(std::move(report)) {}

  const Solution& best() const { return best_; }
  Cost total() const { return best_.total; }
  Cost bound() const { return bound_; }
  bool proved() const { return bound_ == best_.total; }

  void offer(Solution solution) {
    if (solution.total >= best_.total) return;
    problem_.drop_spares(solution.sets, forced_);
    std::ranges::sort(solution.sets);
    solution.total = problem_.cost_of(solution.sets);
    best_ = std::move(solution);
    moved_ = true;
  }

  // `bound` has to hold only for the covers that beat the best one.
  void raise_bound(Cost bound) {
    bound = std::min(bound, best_.total);
    if (bound <= bound_) return;
    bound_ = bound;
    moved_ = true;
  }

  void publish() {
    if (std::exchange(moved_, false) && report_) report_(best_.sets, bound_);
  }

 private:
  const Problem& problem_;
  std::span<const int> forced_;
  Report report_;
  Solution best_;
  Cost bound_ = 0;
  bool moved_ = false;
};

}  // namespace allotter::covering
