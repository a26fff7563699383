// Reading single cells, whatever their type.
#pragma once

#include "assignment/model/matrix.hpp"

namespace allotter {
namespace {  // also compiled for each instruction set

// Calls `visit` with a zero of the C++ type.
template <class Visit>
inline auto with_cell_type(CellType type, Visit&& visit) {
  switch (type) {
    case CellType::float64:
      return visit(double{});
    case CellType::float32:
      return visit(float{});
    case CellType::int64:
      return visit(int64_t{});
    default:
      return visit(int32_t{});
  }
}

inline bool is_integer(CellType type) { return type == CellType::int64 || type == CellType::int32; }

inline ptrdiff_t cell_size(CellType type) {
  return type == CellType::float64 || type == CellType::int64 ? 8 : 4;
}

template <class T>
inline T cell_as(const Matrix& matrix, ptrdiff_t row, ptrdiff_t col) {
  return *reinterpret_cast<const T*>(matrix.cells + row * matrix.row_stride +
                                     col * matrix.col_stride);
}

inline double cell(const Matrix& matrix, ptrdiff_t row, ptrdiff_t col) {
  return with_cell_type(matrix.type, [&](auto zero) {
    return static_cast<double>(cell_as<decltype(zero)>(matrix, row, col));
  });
}

inline Matrix transposed(const Matrix& matrix) {
  return {matrix.cells, matrix.type,       matrix.cols,
          matrix.rows,  matrix.col_stride, matrix.row_stride};
}

}  // namespace
}  // namespace allotter
