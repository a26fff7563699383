// Small matrices, on which setting up lists would cost more than Jonker-Volgenant takes in all.
#pragma once

#include "assignment/one_to_one/problem.hpp"

namespace allotter::one_to_one {

// The copy of a larger matrix, at 800 kB here, no longer stays in a second-level cache.
constexpr int64_t kMostSmallCells = 320 * 320;

inline bool is_small(const Matrix& matrix) {
  return int64_t{matrix.rows} * matrix.cols <= kMostSmallCells;
}

// Takes some milliseconds at worst. Status::range may only mean that the large solver is needed.
Status solve_small(const Matrix& matrix, const Terms& terms, const Answer& answer);

}  // namespace allotter::one_to_one
