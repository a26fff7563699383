#include "bindings/arrays.hpp"

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#include <numpy/arrayobject.h>

#include <algorithm>

namespace allotter::bindings {
namespace {

void load_numpy() {
  if (!PyArray_API && _import_array() < 0) throw nb::python_error();
}

}  // namespace

std::optional<one_to_one::Matrix> as_matrix(nb::handle object) {
  using one_to_one::CellType;
  load_numpy();
  if (!PyArray_CheckExact(object.ptr())) return {};
  auto* array = reinterpret_cast<PyArrayObject*>(object.ptr());
  if (PyArray_NDIM(array) != 2 || !PyArray_ISBEHAVED_RO(array)) return {};
  const npy_intp rows = PyArray_DIM(array, 0), cols = PyArray_DIM(array, 1);
  if (std::max(rows, cols) > one_to_one::kLargestSide) return {};
  const auto size = PyArray_ITEMSIZE(array);
  const bool is_float = PyArray_TYPE(array) == NPY_DOUBLE || PyArray_TYPE(array) == NPY_FLOAT;
  if (!is_float && !(PyArray_ISSIGNED(array) && size >= 4)) return {};
  const CellType type = is_float ? (size == 8 ? CellType::float64 : CellType::float32)
                                 : (size == 8 ? CellType::int64 : CellType::int32);
  return one_to_one::Matrix{PyArray_BYTES(array),     type,
                            static_cast<int>(rows),   static_cast<int>(cols),
                            PyArray_STRIDE(array, 0), PyArray_STRIDE(array, 1)};
}

template <class T>
NewVector<T> new_vector(size_t size) {
  load_numpy();
  constexpr int type = std::is_same_v<T, double> ? NPY_DOUBLE
                       : sizeof(T) == 8          ? NPY_INT64
                                                 : NPY_INT32;
  npy_intp length = static_cast<npy_intp>(size);
  PyObject* array = PyArray_SimpleNew(1, &length, type);
  if (!array) throw nb::python_error();
  return {nb::steal(array), static_cast<T*>(PyArray_DATA(reinterpret_cast<PyArrayObject*>(array)))};
}

template NewVector<double> new_vector(size_t);
template NewVector<int64_t> new_vector(size_t);
template NewVector<int32_t> new_vector(size_t);

std::pair<nb::object, nb::object> pair_arrays(const int32_t* col_of_row, int row_count) {
  const size_t pairs = row_count - std::count(col_of_row, col_of_row + row_count, -1);
  auto rows = new_vector<int64_t>(pairs), cols = new_vector<int64_t>(pairs);
  for (int row = 0, k = 0; row < row_count; ++row) {
    if (col_of_row[row] < 0) continue;
    rows.data[k] = row;
    cols.data[k++] = col_of_row[row];
  }
  return {std::move(rows.array), std::move(cols.array)};
}

one_to_one::Status run_dense(const one_to_one::Matrix& matrix, const one_to_one::Goal& goal,
                             const one_to_one::Answer& answer, int threads) {
  constexpr int64_t kCellsWorthReleasing = 600;
  const auto solve = [&](Interrupt& interrupt) {
    return one_to_one::solve_dense(matrix, goal, answer, threads, interrupt);
  };
  if (int64_t{matrix.rows} * matrix.cols >= kCellsWorthReleasing) return without_gil(solve);
  Interrupt never;
  return solve(never);
}

}  // namespace allotter::bindings
