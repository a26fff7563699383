// The flow kernels' scans of a whole row, in vector instructions.
#pragma once

#include <cstdint>

#include "simd/dispatch.hpp"

namespace allotter::flow {

inline constexpr int kSieveLanes = 32;

struct RowToSift {
  const double* costs;
  const int32_t* columns;  // null if the row has every column
  const double* potentials;
  int32_t size;
};

struct Sifted {
  int32_t count;
  double bound;  // no pair left out has a lower value, and none picked a higher one
};

struct Sieve {
  // Writes each pair's cost plus potential to `values`, and the places of about `wanted` of the
  // least to `places`: at least one, unless all are infinite. Ties are taken from `start` on. Both
  // arrays need room for the row and kSieveLanes more. Every instruction set gives the same result.
  Sifted (*sift)(RowToSift row, int32_t wanted, int32_t start, double* values, int32_t* places);

  // Sets a bit for each cost that is at most `ceiling`, and clears the others of its word.
  void (*mark)(const double* costs, int32_t size, double ceiling, uint64_t* bits);

  // least[k] = min(least[k], costs[k]), where that cost is above `floor`.
  void (*lower)(const double* costs, int32_t size, double floor, double* least);
};

ALLOTTER_DISPATCH(Sieve, sieve)

}  // namespace allotter::flow
