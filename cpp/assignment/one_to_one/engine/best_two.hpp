// The two least of a list of values, taken two at a time.
//
// Which of two values is less cannot be predicted, and compilers turn scalar comparisons into
// branches. They leave these 16-byte vectors alone, which every instruction set has.
#pragma once

#include <cstdint>

#include "assignment/one_to_one/problem.hpp"

namespace allotter::one_to_one {

class BestTwo {
 public:
  typedef double Pair __attribute__((vector_size(16)));

  explicit BestTwo(double floor) : floor_{floor, floor} {}

  void add(Pair costs, Pair prices) {
    const Pair values = costs + greater(prices, floor_);
    // Places only grow, so the latest improvement has the greatest.
    const auto improved = reinterpret_cast<Bits>(values < best_);
    place_ = greater(place_, reinterpret_cast<Pair>(reinterpret_cast<Bits>(next_) & improved));
    next_ += 2;
    second_ = lesser(second_, greater(values, best_));
    best_ = lesser(values, best_);
  }

  double best() const { return lesser(best_, swapped(best_))[0]; }
  double second() const {
    return lesser(greater(best_, swapped(best_)), lesser(second_, swapped(second_)))[0];
  }
  // Of the best, counted from 0.
  int place() const {
    return static_cast<int>((swapped(best_) < best_ ? swapped(place_) : place_)[0]);
  }

 private:
  typedef int64_t Bits __attribute__((vector_size(16)));

  static Pair lesser(Pair a, Pair b) { return a < b ? a : b; }
  static Pair greater(Pair a, Pair b) { return a > b ? a : b; }
  static Pair swapped(Pair a) { return Pair{a[1], a[0]}; }

  Pair floor_;
  Pair best_{kInfinity, kInfinity};
  Pair second_{kInfinity, kInfinity};
  Pair place_{0, 0};
  Pair next_{0, 1};
};

}  // namespace allotter::one_to_one
