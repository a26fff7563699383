#include <nanobind/stl/optional.h>

#include <stdexcept>

#include "assignment/matching/witness.hpp"
#include "assignment/model/cells.hpp"
#include "assignment/one_to_one/small/solve.hpp"
#include "bindings/arrays.hpp"
#include "bindings/checks.hpp"
#include "bindings/clouds.hpp"

namespace allotter::bindings::for_one_to_one {
namespace {

using namespace one_to_one;
using matching::Witness;

Terms terms_of(bool maximize, std::optional<double> cost_limit) {
  const double sign = maximize ? -1 : 1;
  if (cost_limit && !(sign * *cost_limit > -kInfinity))
    throw std::invalid_argument("the cost_limit is no number");
  return {sign, cost_limit.has_value(), cost_limit ? sign * *cost_limit : kInfinity};
}

// (rows, cols, row prices, column prices), or the status as a number.
template <class Solve>
nb::object outcome(int rows, int cols, double sign, Solve&& solve) {
  const std::unique_ptr<int32_t[]> col_of_row(new int32_t[rows]);
  const auto row_prices = new_vector<double>(rows), col_prices = new_vector<double>(cols);
  const Status status = solve(Answer{col_of_row.get(), row_prices.data, col_prices.data});
  if (status != Status::solved) return nb::int_(static_cast<int>(status));
  for (int row = 0; row < rows; ++row) row_prices.data[row] = sign * row_prices.data[row] + 0.0;
  for (int col = 0; col < cols; ++col) col_prices.data[col] = sign * col_prices.data[col] + 0.0;
  const auto [pair_rows, pair_cols] = pair_arrays(col_of_row.get(), rows);
  return nb::make_tuple(pair_rows, pair_cols, row_prices.array, col_prices.array);
}

nb::object dense(nb::handle costs, bool maximize, std::optional<double> cost_limit, int threads,
                 Witness* witness) {
  const auto matrix = as_matrix(costs);
  if (!matrix) return nb::none();
  const Terms terms = terms_of(maximize, cost_limit);
  return outcome(matrix->rows, matrix->cols, terms.sign, [&](const Answer& answer) {
    const Status status = run_dense(*matrix, terms, answer, std::max(threads, 0));
    if (status == Status::infeasible && witness) {
      without_gil([&](Interrupt& interrupt) {
        // The solver for small matrices leaves no matching behind.
        if (is_small(*matrix)) find_cover(*matrix, as_cover(answer), interrupt);
        find_witness(*matrix, as_cover(answer), *witness, interrupt);
      });
    }
    return status;
  });
}

// The plain call on a small array: what `dense` gives and the pairs' costs, or None.
nb::object plain(nb::handle costs, bool maximize, int threads) {
  const nb::object found = dense(costs, maximize, {}, threads, nullptr);
  if (!nb::isinstance<nb::tuple>(found)) return nb::none();
  const Matrix matrix = *as_matrix(costs);
  const auto rows = values_of<int64_t>(found[0]), cols = values_of<int64_t>(found[1]);
  return with_cell_type(matrix.type, [&](auto zero) -> nb::object {
    using Cell = decltype(zero);
    const auto paid =
        new_vector<std::conditional_t<std::is_integral_v<Cell>, int64_t, double>>(rows.size());
    for (size_t k = 0; k < rows.size(); ++k) paid.data[k] = cell_as<Cell>(matrix, rows[k], cols[k]);
    return nb::make_tuple(found[0], found[1], paid.array, found[2], found[3]);
  });
}

template <class Cost>
nb::object sparse(int cols, InputVector<int64_t> starts, InputVector<int32_t> indices,
                  InputVector<Cost> costs, bool maximize, std::optional<double> cost_limit,
                  Witness* witness) {
  const int64_t rows = static_cast<int64_t>(starts.size()) - 1;
  require(costs.size() == indices.size() &&
              is_compressed(rows, cols, as_span(starts), as_span(indices), Order::any),
          "the compressed rows are malformed");
  if (std::max<int64_t>(rows, cols) > kLargestSide)
    return nb::int_(static_cast<int>(Status::range));
  const SparseMatrix matrix{
      static_cast<int>(rows), cols,
      starts.data(),          indices.data(),
      costs.data(),           std::is_same_v<Cost, double> ? CellType::float64 : CellType::int64};
  const Terms terms = terms_of(maximize, cost_limit);
  return outcome(matrix.rows, cols, terms.sign, [&](const Answer& answer) {
    return without_gil([&](Interrupt& interrupt) {
      const Status status = solve_sparse(matrix, terms, answer, interrupt);
      if (status == Status::infeasible && witness)
        find_witness(matrix, as_cover(answer), *witness, interrupt);
      return status;
    });
  });
}

nb::object between(GivenClouds given, bool maximize, std::optional<double> cost_limit,
                   int threads) {
  const points::Clouds clouds = as_clouds(given, maximize);
  const Terms terms = terms_of(maximize, cost_limit);
  return outcome(clouds.rows.count, clouds.cols.count, terms.sign, [&](const Answer& answer) {
    return without_gil([&](Interrupt& interrupt) {
      return solve_points(clouds, terms, answer, std::max(threads, 1), interrupt);
    });
  });
}

[[gnu::cold]] void bind(nb::module_& module) {
  nb::class_<Witness>(module, "Witness")
      .def("__init__", [](Witness* self, bool rows,
                          bool cols) { new (self) Witness{rows, cols, false, {}, {}}; })
      .def_ro("of_rows", &Witness::of_rows)
      .def("members", [](const Witness& self) { return to_numpy(self.members); })
      .def("offered", [](const Witness& self) { return to_numpy(self.offered); });
  module.def("solve_plain", plain);
  module.def("solve_points", between, nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  module.def("solve_dense", dense, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(),
             nb::arg().none());
  module.def("solve_sparse_floats", sparse<double>, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg(), nb::arg().none(), nb::arg().none());
  module.def("solve_sparse_integers", sparse<int64_t>, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg(), nb::arg().none(), nb::arg().none());
}

const Submodule registered("one_to_one", bind);

}  // namespace
}  // namespace allotter::bindings::for_one_to_one
