#include "assignment/points/matrix.hpp"

#include "simd/doubles.hpp"

namespace allotter::points::ALLOTTER_TARGET {
namespace {

using namespace allotter::ALLOTTER_TARGET;

template <bool kSquares>
void fill_tile(Cloud rows, bool takes_root, const double* tile, int count, double* cells,
               ptrdiff_t width) {
  constexpr int kParts = kTile / kWidth;
  const double* own = rows.coordinates;
  for (int row = 0; row < rows.count; ++row, cells += width) {
    Doubles sums[kParts] = {};
    for (int axis = 0; axis < rows.dims; ++axis, ++own) {
#pragma GCC unroll 16
      for (int part = 0; part < kParts; ++part) {
        const Doubles step = *own - load_doubles(tile + axis * kTile + part * kWidth);
        sums[part] += kSquares ? step * step : greater(step, -step);
      }
    }
    double spare[kTile], *const to = count == kTile ? cells : spare;
#pragma GCC unroll 16
    for (int part = 0; part < kParts; ++part) {
      store(to + part * kWidth, takes_root ? square_root(sums[part]) : sums[part]);
    }
    for (int col = 0; count < kTile && col < count; ++col) cells[col] = spare[col];
  }
}

void fill(Cloud rows, Metric metric, const double* tile, int count, double* cells,
          ptrdiff_t width) {
  const auto run = metric == Metric::cityblock ? fill_tile<false> : fill_tile<true>;
  run(rows, metric == Metric::euclidean, tile, count, cells, width);
}

}  // namespace

extern const MatrixKernels matrix_kernels{fill};

}  // namespace allotter::points::ALLOTTER_TARGET
