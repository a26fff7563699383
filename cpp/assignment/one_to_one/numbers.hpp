// The numeric range of a problem, and whether float64 was enough for its answer.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>

#include "assignment/one_to_one/problem.hpp"

namespace allotter::one_to_one {

// Sums of 2^31 costs under this stay finite.
constexpr double kLargestMagnitude = 0x1p900;
// With integer costs and prices under this, no sum that a search forms passes 2^53.
constexpr double kLargestExact = 0x1p50;
// The share of a value that a few roundings can change: 8 times that of one.
constexpr double kRounding = 0x1p-50;
// From here on, float64 no longer tells neighbouring integers apart.
constexpr double kIntegersMerge = 0x1p53;

// Lowering unused costs by a smaller factor is not worth another solve.
constexpr double kWorthLowering = 64;

// Costs in a sample: enough to show any value that is common, and few beside one read of them all.
constexpr size_t kSampleSize = 128;

// Of the costs that count: not the forbidden ones, a filler, or those past a toll.
struct CostRange {
  double lowest;
  double highest;

  double magnitude() const { return std::max(std::abs(lowest), std::abs(highest)); }

  bool suits_float64(bool integers) const {
    if (integers) return magnitude() < kLargestExact;
    return magnitude() < kLargestMagnitude && (magnitude() > 1 / kLargestMagnitude || !magnitude());
  }
};

// Whether float64 could take a cost for the toll, or the toll for it.
inline bool may_merge_with_toll(CellType type, const Terms& terms) {
  return type == CellType::int64 && terms.partial && kIntegersMerge <= std::abs(terms.toll) &&
         terms.toll < kInfinity;
}

// The largest power of two that divides the number; +inf for 0.
inline double grain_of(double number) {
  const double size = std::abs(number);
  const auto bits = std::bit_cast<uint64_t>(size);
  if (bits == 0) return kInfinity;
  return bits << 12 == 0 ? size : size - std::bit_cast<double>(bits & (bits - 1));
}

inline double round_up(double number, double grain) {
  return std::abs(number) < grain * 0x1p52 ? std::ceil(number / grain) * grain : number;
}

// The numbers in a solved problem.
struct Magnitudes {
  std::span<const double> paid;    // the costs of the answer's pairs
  std::span<const double> others;  // any sample of the costs
  double lowest;                   // of all costs
  double largest_price;            // by magnitude
  bool integers;
};

// Status::solved, unless large numbers may have swamped a difference that matters.
Status judge(const Magnitudes& numbers, const Terms& terms);

}  // namespace allotter::one_to_one
