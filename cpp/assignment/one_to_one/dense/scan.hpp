// The passes over one row of a dense matrix. Each gives the same result on every instruction set.
#pragma once

#include "assignment/one_to_one/problem.hpp"
#include "assignment/one_to_one/shortlist.hpp"
#include "simd/dispatch.hpp"

namespace allotter::one_to_one {

// A longer list needs fewer scans of its row, and makes each bid and each search step dearer.
struct DenseRow {
  const void* cells;
  int length;
  double sign;
};

constexpr int scan_scratch_size(int cols) { return cols / 8 + 64; }

struct RowScans {
  // Among equals, lists columns from `first_tie` on, so that like rows get unlike lists. Widens
  // `extent`, unless that is null.
  void (*shortlist)(DenseRow row, const double* price, int first_tie, double* scratch,
                    Shortlist& list, Extent* extent);
  // Writes the columns where base + cost + price is under `horizon`, and under `label` unless that
  // is null. Returns their count.
  int (*columns_under)(DenseRow row, const double* price, double base, double horizon,
                       const double* label, int32_t* cols);
  // Sets a bit for each cost under `cut`, and returns the highest of those costs.
  double (*mark_under)(DenseRow row, double cut, uint64_t* bits);
  // Writes the columns whose cost is not `usual`, and returns their count.
  int (*others)(DenseRow row, double usual, int32_t* cols);
  // price = max(price, value - min(cost, cap))
  void (*outbid)(DenseRow row, double value, double cap, double* price);
};

struct RowScansByType {
  RowScans of[4];  // by CellType
};

ALLOTTER_DISPATCH(RowScansByType, row_scans)

}  // namespace allotter::one_to_one
