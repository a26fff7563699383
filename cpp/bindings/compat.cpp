// The dense drop-ins. The messages of their errors are their owners', since callers match on them.
#include <algorithm>
#include <string>

#include "assignment/model/cells.hpp"
#include "bindings/arrays.hpp"
#include "bindings/fastcall.hpp"

namespace allotter::bindings::for_compat {
namespace {

using namespace one_to_one;

// Functions of allotter.compat that take over where the kernel declines. They are never released.
nb::handle finish_linear_sum_assignment, finish_lapjv;

nb::object finish(nb::handle function, const nb::tuple& arguments) {
  if (!function) throw std::runtime_error("import this function from allotter.compat");
  return call_python(function, arguments);
}

bool read_flag(PyObject* given, bool otherwise) {
  const int truth = given ? into_python([&] { return PyObject_IsTrue(given); }) : otherwise;
  if (truth < 0) throw nb::python_error();
  return truth;
}

// For a 2-D array from to_numbers(). None if it is uint64, which the kernel cannot read.
std::optional<Matrix> matrix_of(nb::handle numbers) {
  if (const auto [rows, cols] = shape_of(numbers); std::max(rows, cols) > kLargestSide) {
    throw std::invalid_argument("the costs have over " + std::to_string(kLargestSide) +
                                " rows or columns");
  }
  return as_matrix(numbers);
}

nb::object linear_sum_assignment(PyObject* const* given, Py_ssize_t count, PyObject* keywords) {
  static const Parameters<2> parameters("linear_sum_assignment", {"cost_matrix", "maximize"});
  const auto values = parameters.read(given, count, keywords);
  const bool maximize = read_flag(values[1], false);
  nb::object costs = nb::borrow(values[0]);
  auto matrix = as_matrix(costs);
  if (!matrix) {
    costs = to_numbers(costs, false);
    if (const int axes = axis_count(costs); axes != 2) {
      throw std::invalid_argument("expected a matrix (2-D array), got a " + std::to_string(axes) +
                                  " array");
    }
    matrix = matrix_of(costs);
    if (!matrix) return finish(finish_linear_sum_assignment, nb::make_tuple(costs, maximize));
  }
  const AnswerMemory memory(matrix->rows, matrix->cols);
  const Terms terms{.sign = maximize ? -1.0 : 1.0, .needs_prices = false, .takes_any_spread = true};
  const Status status = run_dense(*matrix, terms, memory.answer, 0);
  if (status == Status::invalid) {
    throw std::invalid_argument("matrix contains invalid numeric entries");
  }
  if (status == Status::infeasible) throw std::invalid_argument("cost matrix is infeasible");
  if (status == Status::range) {
    return finish(finish_linear_sum_assignment, nb::make_tuple(costs, maximize));
  }
  const auto [rows, cols] = pair_arrays(memory.answer.col_of_row, matrix->rows);
  return nb::make_tuple(rows, cols);
}

// Pairwise, over eight lanes: the order of NumPy's sum, so that a total equals it to the last bit.
double sum_pairwise(const double* terms, int count) {
  constexpr int kLongestBlock = 128;  // NumPy's
  if (count > kLongestBlock) {
    const int half = count / 2 & -8;
    return sum_pairwise(terms, half) + sum_pairwise(terms + half, count - half);
  }
  double lanes[8] = {};
  int at = 0;
  for (; at + 8 <= count; at += 8) {
    for (int lane = 0; lane < 8; ++lane) lanes[lane] += terms[at + lane];
  }
  double sum = ((lanes[0] + lanes[1]) + (lanes[2] + lanes[3])) +
               ((lanes[4] + lanes[5]) + (lanes[6] + lanes[7]));
  for (; at < count; ++at) sum += terms[at];
  return sum;
}

nb::object lap_result(const Matrix& matrix, const Answer& answer, bool with_total) {
  const auto col_of_row = new_vector<int32_t>(matrix.rows);
  const auto row_of_col = new_vector<int32_t>(matrix.cols);
  std::fill_n(row_of_col.data, matrix.cols, -1);
  double* const paid = answer.row_price;  // nobody reads the prices
  int pairs = 0;
  for (int row = 0; row < matrix.rows; ++row) {
    const int col = col_of_row.data[row] = answer.col_of_row[row];
    if (col < 0) continue;
    row_of_col.data[col] = row;
    paid[pairs++] = cell(matrix, row, col);
  }
  if (!with_total) return nb::make_tuple(col_of_row.array, row_of_col.array);
  return nb::make_tuple(sum_pairwise(paid, pairs), col_of_row.array, row_of_col.array);
}

// The most allowed pairs at the least cost, then forbidden ones to fill the smaller side.
Status solve_with_forbidden_pairs(const Matrix& matrix, const Answer& answer) {
  const Status status = run_dense(matrix, {.partial = true, .needs_prices = false}, answer, 0);
  if (status != Status::solved) return status;
  std::vector<bool> taken(matrix.cols);
  for (int row = 0; row < matrix.rows; ++row) {
    if (answer.col_of_row[row] >= 0) taken[answer.col_of_row[row]] = true;
  }
  for (int row = 0, col = 0; row < matrix.rows; ++row) {
    while (col < matrix.cols && taken[col]) ++col;
    if (col < matrix.cols && answer.col_of_row[row] < 0) answer.col_of_row[row] = col++;
  }
  return status;
}

// lap reads its flags as integers, and so refuses None and text.
bool read_lap_flag(PyObject* given, bool otherwise) {
  if (given && !PyBool_Check(given) && !PyNumber_Check(given)) {
    PyErr_SetString(PyExc_TypeError, "an integer is required");
    throw nb::python_error();
  }
  return read_flag(given, otherwise);
}

// To lap, NaN is no cost_limit.
double read_cost_limit(PyObject* given) {
  const double cost_limit =
      given ? into_python([&] { return PyFloat_AsDouble(given); }) : kInfinity;
  if (cost_limit == -1 && PyErr_Occurred()) throw nb::python_error();
  return cost_limit < kInfinity ? cost_limit : kInfinity;
}

nb::object lapjv(PyObject* const* given, Py_ssize_t count, PyObject* keywords) {
  static const Parameters<4> parameters("lapjv",
                                        {"cost", "extend_cost", "cost_limit", "return_cost"});
  const auto values = parameters.read(given, count, keywords);
  const bool extend = read_lap_flag(values[1], false), with_total = read_lap_flag(values[3], true);
  const double cost_limit = read_cost_limit(values[2]);
  nb::object costs = nb::borrow(values[0]);
  auto matrix = as_matrix(costs);
  if (!matrix) {
    if (axis_count(costs) < 0) {
      PyErr_Format(PyExc_TypeError,
                   "Argument 'cost' has incorrect type (expected numpy.ndarray, got %s)",
                   Py_TYPE(costs.ptr())->tp_name);
      throw nb::python_error();
    }
    if (axis_count(costs) != 2) throw std::invalid_argument("2-dimensional array expected");
    costs = to_numbers(costs, true);
    matrix = matrix_of(costs);
  }
  if (const auto [rows, cols] = shape_of(costs); rows != cols && !extend) {
    throw std::invalid_argument(
        "Square cost array expected. If cost is intentionally non-square, pass extend_cost=True.");
  }
  if (!matrix) return finish(finish_lapjv, nb::make_tuple(costs, cost_limit, with_total));
  const AnswerMemory memory(matrix->rows, matrix->cols);
  const Terms terms{.partial = cost_limit < kInfinity,
                    .toll = cost_limit,
                    .needs_prices = false,
                    .takes_any_spread = true};
  Status status = cost_limit == -kInfinity
                      ? no_pairs(matrix->rows, matrix->cols, terms, memory.answer)
                      : run_dense(*matrix, terms, memory.answer, 0);
  if (status == Status::infeasible) status = solve_with_forbidden_pairs(*matrix, memory.answer);
  if (status == Status::solved) return lap_result(*matrix, memory.answer, with_total);
  return finish(finish_lapjv, nb::make_tuple(costs, cost_limit, with_total));
}

constexpr const char* kLinearSumAssignmentDoc =
    R"(linear_sum_assignment(cost_matrix, maximize=False)
--

Matches the whole smaller side of a matrix at the least total cost, as SciPy's function does.

Args:
    cost_matrix: A 2-D array-like. `inf` forbids a pair (`-inf` with `maximize`).
    maximize: Look for the greatest total.

Returns:
    The rows of the pairs, ascending, and their columns: two int64 arrays.

Raises:
    ValueError: The costs are no matrix, hold NaN or an infinity of the wrong sign, or allow no
        full matching.
    TypeError: The costs cannot safely be cast to float64.)";

constexpr const char* kLapjvDoc =
    R"(lapjv(cost, extend_cost=False, cost_limit=math.inf, return_cost=True)
--

Matches rows with columns at the least total cost, as lap's function does.

Args:
    cost: A 2-D ndarray. `inf` and NaN forbid a pair.
    extend_cost: Allow a matrix that is not square.
    cost_limit: Find the least sum of `cost - cost_limit`, so that a pair is made only where that
        pays. Without it the whole smaller side is matched, by forbidden pairs if need be: the
        total is then not finite.
    return_cost: If False, leave the total out.

Returns:
    `(total, x, y)`. The int32 arrays `x` and `y` hold each row's column and each column's row,
    or -1 for none.)";

[[gnu::cold]] void bind(nb::module_& module) {
  define_fastcall<linear_sum_assignment>(module, "allotter.compat", "linear_sum_assignment",
                                         kLinearSumAssignmentDoc);
  define_fastcall<lapjv>(module, "allotter.compat", "lapjv", kLapjvDoc);
  module.def("register", [](nb::callable for_linear_sum_assignment, nb::callable for_lapjv) {
    finish_linear_sum_assignment = for_linear_sum_assignment.release();
    finish_lapjv = for_lapjv.release();
  });
}

const Submodule registered("compat", bind);

}  // namespace
}  // namespace allotter::bindings::for_compat
