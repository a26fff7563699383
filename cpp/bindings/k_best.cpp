#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "assignment/k_best/murty.hpp"
#include "bindings/checks.hpp"
#include "bindings/support.hpp"

namespace allotter::bindings::for_k_best {
namespace {

template <class Cost>
void check(const k_best::Graph<Cost>& graph, std::span<const int64_t> best) {
  const bool dense = graph.entry_cols.empty();
  require(dense ? divides(graph.row_start, graph.rows, graph.costs.size())
                : graph.entry_cols.size() == graph.costs.size() &&
                      is_compressed(graph.rows, graph.cols, graph.row_start, graph.entry_cols,
                                    Order::any),
          "the compressed rows are malformed");
  std::vector<bool> taken(graph.cols);
  for (int32_t row = 0; row < graph.rows; ++row) {
    const int64_t begin = graph.row_start[row], end = graph.row_start[row + 1];
    require(!dense || end - begin == graph.cols, "a dense row needs every column");
    require(begin <= best[row] && best[row] < end && !taken[graph.col(row, best[row])],
            "the best assignment must give each row a column of its own");
    taken[graph.col(row, best[row])] = true;
  }
}

template <class Cost>
auto rank(InputVector<int64_t> row_start, InputVector<int32_t> cols, InputVector<Cost> costs,
          InputVector<int64_t> best, InputVector<double> col_prices, int64_t count) {
  require(0 < best.size() && best.size() <= col_prices.size() && col_prices.size() < INT32_MAX,
          "there must be a row, and at least as many columns as rows");
  const double most = std::is_integral_v<Cost> ? k_best::kLargestIntegerPrice : INFINITY;
  require(std::ranges::all_of(as_span(col_prices), [&](double p) { return std::abs(p) < most; }),
          "a price is out of range");
  const k_best::Graph<Cost> graph{static_cast<int32_t>(best.size()),
                                  static_cast<int32_t>(col_prices.size()), as_span(row_start),
                                  as_span(cols), as_span(costs)};
  check(graph, as_span(best));
  return to_numpy(without_gil([&](Interrupt& interrupt) {
    return k_best::rank(graph, as_span(best), as_span(col_prices), count, interrupt);
  }));
}

[[gnu::cold]] void bind(nb::module_& module) {
  module.def("rank", rank<int64_t>);
  module.def("rank", rank<double>);
}

const Submodule registered("k_best", bind);

}  // namespace
}  // namespace allotter::bindings::for_k_best
