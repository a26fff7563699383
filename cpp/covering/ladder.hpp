// The ceilings of successive trees, as in iterative deepening (Korf, 1985). Unlike there, the step
// follows the growth of the trees.
//
// A tree that only looks under a low ceiling is small. It finds the optimum or raises the bound to
// its ceiling, and its size tells how fast the trees grow. As each is several times the last, all
// the lower ones together cost little.
#pragma once

#include <algorithm>
#include <cmath>

#include "covering/problem.hpp"

namespace allotter::covering {

// Within 0.09 of log2(1 + work), and the same on every platform.
inline double bits(double work) {
  int exponent;
  const double fraction = std::frexp(1 + std::max(work, 0.0), &exponent);
  return exponent + 2 * fraction - 2;
}

class Ladder {
 public:
  explicit Ladder(double first_step = 1) : step_(first_step) {}

  Cost next_ceiling(Cost bound, Cost best) {
    const double step = std::max(1.0, std::round(step_));
    floor_ = bound;
    ceiling_ = best - bound <= kLastStep * step ? best : bound + static_cast<Cost>(step);
    return ceiling_;
  }

  void add_work(double work) { work_ += work; }

  // The tree under the last ceiling is complete.
  void climb() {
    step_ = (ceiling_ - floor_) *
            std::clamp(kWantedDoublings / doublings(), 1 / kMostChange, kMostChange);
    last_rate_ = rate();
    last_work_ = std::max(work_, last_work_);
    work_ = 0;
    floor_ = ceiling_;
  }

  // Of the present tree.
  double work() const { return work_; }

  // A guess at log2 of the work that proves `best`.
  double proof_bits(Cost best) const {
    return bits(last_work_) + std::max(last_rate_, rate()) * (best - floor_);
  }

  // Whether the present tree has grown out of all proportion to the last.
  bool is_stuck() const { return doublings() > kStuckDoublings; }

 private:
  // From tree to tree. With fewer the lower trees add up, and with more the last one overshoots.
  static constexpr double kWantedDoublings = 3;
  // 16 times the growth that was aimed at.
  static constexpr double kStuckDoublings = 7;
  // Trees never count as shrinking, since the step is divided by their growth.
  static constexpr double kLeastDoublings = 0.5;
  // Of the step, by one tree's evidence, which is noisy.
  static constexpr double kMostChange = 2;
  // In steps. A ceiling that near the best cover would leave a last tree of almost the same size.
  static constexpr double kLastStep = 1.5;
  // Work. Any smaller tree is mostly overhead, and tells nothing.
  static constexpr double kSmallestTree = 3e5;

  double doublings() const { return std::max(bits(work_) - bits(last_work_), kLeastDoublings); }
  double rate() const { return ceiling_ > floor_ ? doublings() / (ceiling_ - floor_) : 0; }

  double step_;
  double work_ = 0;
  double last_work_ = kSmallestTree;
  double last_rate_ = 0;  // doublings for each unit of cost
  Cost floor_ = 0, ceiling_ = 0;
};

}  // namespace allotter::covering
