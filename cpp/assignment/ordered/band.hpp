// The dynamic programme for an order-keeping assignment of m rows to n columns. It is that of
// sequence alignment (Needleman and Wunsch, 1970), but only columns may be skipped, so it keeps to
// a band and its rows can be done in vectors.
//
// Row i can only take a column i + k with 0 <= k < width = n - m + 1, and the shift k never falls
// from one row to the next. With best[k] the least total of the rows so far whose last shift is at
// most k, the next row's best is the running minimum of best[k] + cost[k]. One bit a cell records
// where that minimum falls, which is enough to find the pairs again.
#pragma once

#include <cstdint>

#include "simd/dispatch.hpp"

namespace allotter::ordered {

// What the rows so far have shown of sign * cost.
struct Seen {
  double least;
  double finest;  // the least magnitude other than 0
  bool has_nan;
  double peak;  // the largest finite magnitude; only with a stand-in, which it leaves out
};

// With NaN as the filler, every cost counts as it is.
struct StandIn {
  double filler;
  int64_t whole_filler;  // the same, among integers
  double weight;         // in place of sign * filler
};

// `best` has 8 entries, and `falls` one byte, for every 8 cells of the row or part of 8.
template <class Cost>
using AddRow = void (*)(const Cost* costs, int64_t width, int sign, StandIn stand_in, double* best,
                        uint8_t* falls, Seen& seen);

struct BandKernels {
  AddRow<double> doubles;
  AddRow<float> floats;
  AddRow<int64_t> integers;  // rounded to doubles
};

ALLOTTER_DISPATCH(BandKernels, band_kernels)

}  // namespace allotter::ordered
