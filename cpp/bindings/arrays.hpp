// NumPy arrays through its C interface, for calls that take a microsecond in all.
#pragma once

#include <optional>

#include "assignment/one_to_one/solve.hpp"
#include "bindings/support.hpp"

namespace allotter::bindings {

// A view of a plain 2-D ndarray that the one-to-one kernels can read as it is.
std::optional<Matrix> as_matrix(nb::handle array);

// The same for each layer of a plain 3-D ndarray.
std::optional<std::vector<Matrix>> as_matrices(nb::handle array);

// Of an ndarray or its subclass, else -1.
int axis_count(nb::handle object);

// A plain ndarray of any array-like: int64 for 64-bit integers, which float64 would round, or
// uint64 if they pass that, and float64 for all else. Only `force` casts an array unsafely.
nb::object to_numbers(nb::handle object, bool force);

// Of a 2-D ndarray.
std::pair<int64_t, int64_t> shape_of(nb::handle array);

// For an ndarray only.
nb::object copy_array(nb::handle array);

template <class T>
struct NewVector {
  nb::object array;
  T* data;
};

// For double, int64_t and int32_t. The values are not set.
template <class T>
NewVector<T> new_vector(size_t size);

template <class T>
nb::object copied(const std::vector<T>& values) {
  const NewVector<T> copy = new_vector<T>(values.size());
  std::copy(values.begin(), values.end(), copy.data);
  return copy.array;
}

// Of an array that new_vector<T> made.
template <class T>
std::span<const T> values_of(nb::handle array);

// Room for a kernel's answer, on the stack for a small problem.
class AnswerMemory {
 public:
  AnswerMemory(size_t rows, size_t cols) {
    const bool near = rows <= kNear && cols <= kNear;
    if (!near) far_cols_.reset(new int32_t[rows]), far_prices_.reset(new double[rows + cols]);
    double* prices = near ? near_prices_ : far_prices_.get();
    answer = {near ? near_cols_ : far_cols_.get(), prices, prices + rows};
  }

  one_to_one::Answer answer;

 private:
  // Members a side. Beside a larger solve, two allocations no longer count.
  static constexpr size_t kNear = 128;
  int32_t near_cols_[kNear];
  double near_prices_[2 * kNear];
  std::unique_ptr<int32_t[]> far_cols_;
  std::unique_ptr<double[]> far_prices_;
};

// The int64 arrays of the matched rows and of their columns.
std::pair<nb::object, nb::object> pair_arrays(const int32_t* col_of_row, int rows);

// Releases the GIL, unless that would cost a good part of the solve.
one_to_one::Status run_dense(const Matrix& matrix, const one_to_one::Terms& terms,
                             const one_to_one::Answer& answer, int threads);

}  // namespace allotter::bindings
