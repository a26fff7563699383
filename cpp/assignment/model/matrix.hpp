// Views of the caller's costs, dense or sparse.
#pragma once

#include <cstddef>
#include <cstdint>

namespace allotter {

enum class CellType { float64, float32, int64, int32 };

// Any strides, in bytes. Cells are aligned to their own size.
struct Matrix {
  const char* cells;
  CellType type;
  int rows;
  int cols;
  ptrdiff_t row_stride;
  ptrdiff_t col_stride;
};

// Compressed rows, checked by the caller: indices in range, and no pair twice.
struct SparseMatrix {
  int rows;
  int cols;
  const int64_t* row_start;
  const int32_t* col;
  const void* costs;
  CellType type;
};

}  // namespace allotter
