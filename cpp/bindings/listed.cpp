// Passes over compressed rows that take NumPy many steps.
#include <algorithm>

#include "bindings/arrays.hpp"
#include "bindings/checks.hpp"

namespace allotter::bindings::for_listed {
namespace {

// Whether these are compressed rows of this shape, each with rising columns.
bool are_sorted_rows(int64_t rows, int64_t cols, InputVector<int64_t> starts,
                     InputVector<int32_t> columns) {
  return is_compressed(rows, cols, as_span(starts), as_span(columns), Order::rising);
}

// Where each pair stands among sorted rows, or -1.
nb::object places(InputVector<int64_t> starts, InputVector<int32_t> columns,
                  InputVector<int64_t> rows, InputVector<int64_t> cols) {
  const int64_t height = static_cast<int64_t>(starts.size()) - 1;
  require(rows.size() == cols.size() && all_below(as_span(rows), height) &&
              divides(as_span(starts), height, columns.size()),
          "a pair is out of range");
  const auto found = new_vector<int64_t>(rows.size());
  for (size_t k = 0; k < rows.size(); ++k) {
    const int64_t col = cols.data()[k], *ends = starts.data() + rows.data()[k];
    int64_t at = ends[0];
    // With no branch on the comparison, which could not be predicted.
    for (int64_t left = ends[1] - at; left > 1; left -= left / 2) {
      at += (columns.data()[at + left / 2] <= col) * (left / 2);
    }
    found.data[k] = at < ends[1] && columns.data()[at] == col ? at : -1;
  }
  return found.array;
}

[[gnu::cold]] void bind(nb::module_& module) {
  module.def("are_sorted_rows", are_sorted_rows);
  module.def("places", places);
}

const Submodule registered("listed", bind);

}  // namespace
}  // namespace allotter::bindings::for_listed
