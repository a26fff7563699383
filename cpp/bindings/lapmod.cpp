// The usual case of compat.lapmod in one call, since checks in NumPy outlast a small solve.
#include <algorithm>

#include "bindings/arrays.hpp"
#include "bindings/checks.hpp"

namespace allotter::bindings::for_lapmod {
namespace {

using namespace one_to_one;

// Up to here the dense kernel is no slower, and it breaks ties as in lapjv.
constexpr int kMostRowsSolvedDensely = 32;

struct Rows {
  std::span<const double> costs;
  std::span<const int64_t> starts;
  std::span<const int64_t> cols;

  int64_t size() const { return std::ssize(starts) - 1; }
};

bool is_usual(const Rows& rows, double cost_bound) {
  const auto& [costs, starts, cols] = rows;
  if (rows.size() < 1 || rows.size() > kLargestSide || costs.size() != cols.size()) return false;
  return is_compressed(rows.size(), rows.size(), starts, cols, Order::rising) &&
         std::ranges::all_of(costs, [&](double cost) { return cost >= 0 && cost < cost_bound; });
}

Status solve_rows(const Rows& rows, const Answer& answer) {
  const int size = static_cast<int>(rows.size());
  const Terms terms{.needs_prices = false};
  if (size > kMostRowsSolvedDensely) {
    return without_gil([&](Interrupt& interrupt) {
      const std::vector<int32_t> cols(rows.cols.begin(), rows.cols.end());
      const SparseMatrix matrix{
          size, size, rows.starts.data(), cols.data(), rows.costs.data(), CellType::float64};
      return solve_sparse(matrix, terms, answer, interrupt);
    });
  }
  std::vector<double> cells(size * size, kInfinity);
  for (int row = 0; row < size; ++row) {
    for (int64_t at = rows.starts[row]; at < rows.starts[row + 1]; ++at) {
      cells[row * size + rows.cols[at]] = rows.costs[at];
    }
  }
  constexpr ptrdiff_t kCell = sizeof(double);
  const auto* const bytes = reinterpret_cast<const char*>(cells.data());
  return run_dense({bytes, CellType::float64, size, size, size * kCell, kCell}, terms, answer, 1);
}

nb::object solve_usual(InputVector<double> costs, InputVector<int64_t> starts,
                       InputVector<int64_t> cols, double cost_bound) {
  const Rows rows{as_span(costs), as_span(starts), as_span(cols)};
  if (!is_usual(rows, cost_bound)) return nb::none();
  const AnswerMemory memory(rows.size(), rows.size());
  if (solve_rows(rows, memory.answer) != Status::solved) return nb::none();
  const auto col_of_row = new_vector<int32_t>(rows.size());
  const auto row_of_col = new_vector<int32_t>(rows.size());
  const auto used = new_vector<int64_t>(rows.size());
  const int64_t* const first = cols.data();
  for (int row = 0; row < rows.size(); ++row) {
    const int col = col_of_row.data[row] = memory.answer.col_of_row[row];
    row_of_col.data[col] = row;
    used.data[row] =
        std::lower_bound(first + rows.starts[row], first + rows.starts[row + 1], col) - first;
  }
  return nb::make_tuple(used.array, col_of_row.array, row_of_col.array);
}

[[gnu::cold]] void bind(nb::module_& module) { module.def("solve_usual", solve_usual); }

const Submodule registered("lapmod", bind);

}  // namespace
}  // namespace allotter::bindings::for_lapmod
