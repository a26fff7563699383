// The vector passes of the solver for small matrices.
#pragma once

#include "assignment/one_to_one/problem.hpp"
#include "simd/dispatch.hpp"

namespace allotter::one_to_one {

// A private copy of the costs, with rows <= cols, and room to solve it. Each row is padded with
// +inf to `stride`, a multiple of 8, which is also the length of every other array.
struct Workspace {
  int rows;
  int cols;
  int stride;
  double* cost;
  double* price;
  double* distance;
  double* open_price;  // the price, or +inf once a search has settled the column
  double* penalty;     // 0 for a free column, else +inf
  double* settled_at;
  int64_t* from_row;
  int32_t* owner;
  int32_t* held;
  int32_t* waiting;
  int32_t* settled;
};

struct SmallKernels {
  Extent (*copy)(const Matrix& matrix, double sign, const Workspace& work);
  double (*highest_under)(const Workspace& work, double cut);
  // Lowers to `cap` each cost above it and at most `cut`.
  void (*clamp)(const Workspace& work, double cap, double cut);
  // Fills `held` and `price`. Gives Status::range for costs on which it would be slow.
  Status (*solve)(const Workspace& work);
};

ALLOTTER_DISPATCH(SmallKernels, small_kernels)

}  // namespace allotter::one_to_one
