#include "bindings/arrays.hpp"

#include "assignment/one_to_one/small/solve.hpp"
#include "bindings/threads.hpp"

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#include <numpy/arrayobject.h>

#include <algorithm>

namespace allotter::bindings {
namespace {

bool has_numpy() { return PyArray_API || into_python(_import_array) >= 0; }

void load_numpy() {
  if (!has_numpy()) throw nb::python_error();
}

PyArrayObject* array_of(nb::handle object) {
  return reinterpret_cast<PyArrayObject*>(object.ptr());
}

// The last two axes of a plain ndarray that has `axes` of them.
std::optional<Matrix> last_matrix(nb::handle object, int axes) {
  load_numpy();
  if (!PyArray_CheckExact(object.ptr())) return {};
  auto* array = array_of(object);
  if (PyArray_NDIM(array) != axes || !PyArray_ISBEHAVED_RO(array)) return {};
  const npy_intp *shape = PyArray_DIMS(array) + axes - 2,
                 *steps = PyArray_STRIDES(array) + axes - 2;
  if (std::max(shape[0], shape[1]) > one_to_one::kLargestSide) return {};
  const auto size = PyArray_ITEMSIZE(array);
  const bool is_float = PyArray_TYPE(array) == NPY_DOUBLE || PyArray_TYPE(array) == NPY_FLOAT;
  if (!is_float && !(PyArray_ISSIGNED(array) && size >= 4)) return {};
  const CellType type = is_float ? (size == 8 ? CellType::float64 : CellType::float32)
                                 : (size == 8 ? CellType::int64 : CellType::int32);
  return Matrix{PyArray_BYTES(array),       type,     static_cast<int>(shape[0]),
                static_cast<int>(shape[1]), steps[0], steps[1]};
}

// A new reference to a plain ndarray, or null. NPY_NOTYPE leaves the type to the object.
PyObject* convert(nb::handle object, int type, int flags) {
  return into_python([&] {
    PyArray_Descr* const wanted = type == NPY_NOTYPE ? nullptr : PyArray_DescrFromType(type);
    flags |= NPY_ARRAY_ALIGNED | NPY_ARRAY_ENSUREARRAY;
    return PyArray_FromAny(object.ptr(), wanted, 0, 0, flags, nullptr);
  });
}

// Such a list needs no search for its type, which would add a tenth to a small solve.
bool begins_with_float(PyObject* object) {
  for (int axis = 0; axis < 2 && PyList_CheckExact(object) && PyList_GET_SIZE(object) > 0; ++axis) {
    object = PyList_GET_ITEM(object, 0);
  }
  return PyFloat_CheckExact(object);
}

bool fits_int64(nb::handle contiguous_uint64) {
  auto* const array = array_of(contiguous_uint64);
  const std::span values(static_cast<const uint64_t*>(PyArray_DATA(array)), PyArray_SIZE(array));
  uint64_t bits = 0;
  for (const uint64_t value : values) bits |= value;
  return bits <= INT64_MAX;
}

}  // namespace

bool UntypedVector::load(nb::handle object, Scalar scalar, bool may_convert) noexcept {
  constexpr int kTypes[] = {NPY_BOOL, NPY_UINT8, NPY_INT32, NPY_INT64, NPY_DOUBLE};
  const int type = kTypes[static_cast<int>(scalar)];
  if (!has_numpy()) return PyErr_Clear(), false;
  PyArrayObject* const given = array_of(object);
  if (!PyArray_Check(object.ptr()) || PyArray_NDIM(given) != 1) return false;
  if (PyArray_EquivTypenums(PyArray_TYPE(given), type) && PyArray_ISCARRAY_RO(given)) {
    array_ = nb::borrow(object);
  } else if (may_convert && PyArray_ISNUMBER(given) && !PyArray_ISCOMPLEX(given)) {
    array_ = nb::steal(convert(object, type, NPY_ARRAY_C_CONTIGUOUS | NPY_ARRAY_FORCECAST));
    if (!array_) return PyErr_Clear(), false;
  } else {
    return false;
  }
  data_ = PyArray_DATA(array_of(array_));
  size_ = PyArray_DIM(array_of(array_), 0);
  return true;
}

std::optional<Matrix> as_matrix(nb::handle array) { return last_matrix(array, 2); }

std::optional<std::vector<Matrix>> as_matrices(nb::handle array) {
  const auto first = last_matrix(array, 3);
  if (!first) return {};
  std::vector<Matrix> matrices(PyArray_DIM(array_of(array), 0), *first);
  for (ptrdiff_t k = 0; k < std::ssize(matrices); ++k) {
    matrices[k].cells += k * PyArray_STRIDE(array_of(array), 0);
  }
  return matrices;
}

int axis_count(nb::handle object) {
  load_numpy();
  return PyArray_Check(object.ptr()) ? PyArray_NDIM(array_of(object)) : -1;
}

nb::object to_numbers(nb::handle object, bool force) {
  load_numpy();
  const int type = begins_with_float(object.ptr()) ? NPY_DOUBLE : NPY_NOTYPE;
  const nb::object found = checked(convert(object, type, 0));
  auto* const array = array_of(found);
  if (type == NPY_DOUBLE) return found;
  if (PyArray_ISINTEGER(array) && PyArray_ITEMSIZE(array) == 8) {
    if (PyArray_ISSIGNED(array)) return checked(convert(found, NPY_INT64, 0));
    const nb::object wide = checked(convert(found, NPY_UINT64, NPY_ARRAY_C_CONTIGUOUS));
    if (!fits_int64(wide)) return wide;
    return checked(PyArray_View(array_of(wide), PyArray_DescrFromType(NPY_INT64), nullptr));
  }
  // A list may hold text or objects that convert one by one, though an array of them would not.
  const bool is_safe = PyArray_CanCastSafely(PyArray_TYPE(array), NPY_DOUBLE);
  return checked(
      convert(is_safe ? nb::handle(found) : object, NPY_DOUBLE, force ? NPY_ARRAY_FORCECAST : 0));
}

std::pair<int64_t, int64_t> shape_of(nb::handle array) {
  return {PyArray_DIM(array_of(array), 0), PyArray_DIM(array_of(array), 1)};
}

nb::object copy_array(nb::handle array) {
  return checked(into_python([&] { return PyArray_NewCopy(array_of(array), NPY_CORDER); }));
}

template <class T>
NewVector<T> new_vector(size_t size) {
  load_numpy();
  constexpr int type = std::is_same_v<T, double> ? NPY_DOUBLE
                       : sizeof(T) == 8          ? NPY_INT64
                                                 : NPY_INT32;
  npy_intp length = static_cast<npy_intp>(size);
  nb::object array = checked(PyArray_SimpleNew(1, &length, type));
  T* const data = static_cast<T*>(PyArray_DATA(array_of(array)));
  return {std::move(array), data};
}

template <class T>
std::span<const T> values_of(nb::handle object) {
  auto* array = reinterpret_cast<PyArrayObject*>(object.ptr());
  return {static_cast<const T*>(PyArray_DATA(array)), static_cast<size_t>(PyArray_DIM(array, 0))};
}

template std::span<const int64_t> values_of(nb::handle);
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

one_to_one::Status run_dense(const Matrix& matrix, const one_to_one::Terms& terms,
                             const one_to_one::Answer& answer, int threads) {
  // About 25 x 25. A smaller solve is over before another thread could make use of the GIL.
  constexpr int64_t kCellsWorthReleasing = 600;
  if (threads == 0) threads = usual_threads(one_to_one::is_small(matrix));
  const auto solve = [&](Interrupt& interrupt) {
    return one_to_one::solve_dense(matrix, terms, answer, threads, interrupt);
  };
  if (int64_t{matrix.rows} * matrix.cols >= kCellsWorthReleasing) return without_gil(solve);
  Interrupt never;
  return solve(never);
}

}  // namespace allotter::bindings
