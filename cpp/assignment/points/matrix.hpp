// All the distances between two clouds, on vectors.
#pragma once

#include "assignment/points/cloud.hpp"
#include "simd/dispatch.hpp"

namespace allotter::points {

constexpr int kTile = 32;  // columns

struct MatrixKernels {
  // Writes each row's distances to `count` columns, at most kTile, whose coordinates are given axis
  // by axis in runs of kTile. For `arc` they are the squared chords.
  void (*fill)(Cloud rows, Metric metric, const double* tile, int count, double* cells,
               ptrdiff_t width);
};

ALLOTTER_DISPATCH(MatrixKernels, matrix_kernels)

}  // namespace allotter::points
