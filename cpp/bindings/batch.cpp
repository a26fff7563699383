#include "assignment/batch/batch.hpp"

#include <stdexcept>

#include "bindings/arrays.hpp"

namespace allotter::bindings::for_batch {
namespace {

// Whatever is no plain matrix gets one without cells.
std::vector<Matrix> matrices_of(nb::handle problems) {
  if (auto layers = as_matrices(problems)) return std::move(*layers);
  std::vector<Matrix> matrices(nb::len(problems));
  if (nb::isinstance<nb::tuple>(problems)) {
    const auto items = nb::borrow<nb::tuple>(problems);
    for (size_t k = 0; k < items.size(); ++k) {
      if (const auto matrix = as_matrix(items[k])) matrices.at(k) = *matrix;
    }
  }
  return matrices;
}

nb::tuple solve(nb::handle problems, bool maximize, bool partial, double toll, int threads) {
  if (!(toll > -one_to_one::kInfinity)) throw std::invalid_argument("the cost_limit is no number");
  const one_to_one::Terms terms{maximize ? -1.0 : 1.0, partial, toll};
  const std::vector<Matrix> matrices = matrices_of(problems);
  const auto table = new_vector<int64_t>(matrices.size() * sizeof(batch::Entry) / sizeof(int64_t));
  auto* const entries = reinterpret_cast<batch::Entry*>(table.data);
  const batch::Room room = batch::lay_out(matrices, entries);
  const auto rows = new_vector<int32_t>(room.pairs), cols = new_vector<int32_t>(room.pairs);
  const auto costs = new_vector<int64_t>(room.pairs);
  const auto prices = new_vector<double>(room.prices);
  const batch::Answers answers{entries, rows.data, cols.data, costs.data, prices.data};
  without_gil([&](Interrupt& interrupt) {
    batch::solve(matrices, terms, answers, std::max(threads, 1), interrupt);
  });
  return nb::make_tuple(table.array, rows.array, cols.array, costs.array, prices.array);
}

nb::tuple draw(nb::handle source, int64_t work, int64_t overhead, bool copy, nb::callable other) {
  if (!PyIter_Check(source.ptr())) throw nb::type_error("an iterator is required");
  nb::list drawn;
  while (work > 0) {
    nb::object problem = nb::steal(into_python([&] { return PyIter_Next(source.ptr()); }));
    if (!problem && PyErr_Occurred()) throw nb::python_error();
    if (!problem) break;
    if (const auto matrix = as_matrix(problem)) {
      drawn.append(copy ? copy_array(problem) : problem);
      work -= int64_t{matrix->rows} * matrix->cols + overhead;
    } else {
      const nb::object held_and_work = call_python(other, nb::make_tuple(problem, copy));
      drawn.append(held_and_work[0]);
      work -= nb::cast<int64_t>(held_and_work[1]);
    }
    drop(std::move(problem));
    raise_pending_signal();
  }
  return nb::tuple(drawn);
}

[[gnu::cold]] void bind(nb::module_& module) {
  module.def("solve", solve);
  module.def("draw", draw);
}

const Submodule registered("batch", bind);

}  // namespace
}  // namespace allotter::bindings::for_batch
