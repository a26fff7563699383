// The inner loop of the Lagrangian bound: subgradient ascent with Polyak's step (Held, Wolfe and
// Crowder, 1974), along a direction that keeps part of the last (Camerini, Fratta and Maffioli,
// 1975). Unlike theirs that part is fixed, and a running mean of the sets that pay stands in for
// the LP's solution.
//
// It works in float32 and only proposes prices. Every bound is recomputed from them by
// Relaxation::evaluate, so its rounding can cost time but never correctness.
#pragma once

#include <cstdint>

#include "simd/dispatch.hpp"

namespace allotter::covering {

// Arrays by set or by element are padded to a multiple of this.
constexpr int kPadding = 32;
static constexpr int padded(int size) { return (size + kPadding - 1) / kPadding * kPadding; }

// The cost of padding, and of sets that are out of play.
constexpr float kNever = 1e30f;

struct Pace {
  int iterations;
  float step;    // the first step, as a share of Polyak's
  int patience;  // iterations without a better value, after which the step shrinks
  float memory;  // the share of the old usage that each iteration keeps
  float hope;    // if not 0, gives up once the recent gain, this many times over, would fall short
};

struct Ascent {
  int elements, sets;  // without padding
  const int* starts;
  const int* items;
  // The matrix again, where it is dense enough to pay; else null.
  const uint16_t* masks;   // a padded row for each element: all ones where a set holds it
  const uint8_t* columns;  // a padded row for each set: 1 where it holds an element
  const float* costs;
  const float* needs;

  float* prices;  // in: where to start; out: the best found
  float* usage;   // for each set, a running mean of how often it paid: nearly the LP's solution

  int usage_iterations;  // the iterations that `usage` stands for already

  // Scratch, by element and then by set.
  float *trial, *direction, *held;
  uint8_t* held_bytes;
  uint32_t* priced;
  float* reduced;
  uint16_t* sums;
  int* paying;
};

struct Climb {
  float value;
  int64_t work;
};

struct AscentKernels {
  // Aims at `target`, and stops once the value passes `enough`.
  Climb (*ascend)(const Ascent&, const Pace&, float target, float enough);
};

ALLOTTER_DISPATCH(AscentKernels, ascent_kernels)

}  // namespace allotter::covering
