#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>

#include <cmath>
#include <optional>
#include <stdexcept>

#include "assignment/flow/cheapest.hpp"
#include "assignment/flow/max_flow.hpp"
#include "assignment/flow/paths.hpp"
#include "bindings/arrays.hpp"
#include "bindings/checks.hpp"
#include "bindings/support.hpp"

namespace allotter::bindings::for_flow {
namespace {

// A network whose indices have been checked, and the arrays that it points into.
template <class Cell>
struct Checked {
  Checked(int32_t rows, int32_t cols, InputVector<Cell> costs,
          std::optional<InputVector<int64_t>> starts, std::optional<InputVector<int32_t>> columns,
          InputVector<int32_t> parent, InputVector<int64_t> low, InputVector<int64_t> high,
          bool groups_hold_rows)
      : costs(costs), starts(starts), columns(columns), parent(parent), low(low), high(high) {
    require(rows >= 0 && cols >= 0 && size_t(rows) + size_t(cols) <= parent.size() &&
                parent.size() < size_t{INT32_MAX} - 2,
            "the shape does not fit the nodes");
    network = {{rows, cols}, as_span(parent), as_span(low), as_span(high), groups_hold_rows};
    if constexpr (std::is_same_v<Cell, double>) network.pairs.costs = costs.data();
    if (starts) check_sparse_pairs();
    require(network.pairs.size() == int64_t(costs.size()), "each pair needs one cost");
    check_limits();
  }

  void check_sparse_pairs() {
    flow::Pairs& pairs = network.pairs;
    require(columns && columns->size() == costs.size() &&
                is_compressed(pairs.rows, pairs.cols, as_span(*starts), as_span(*columns),
                              Order::rising),
            "the compressed rows are malformed");
    pairs.starts = starts->data();
    pairs.columns = columns->data();
  }

  void check_limits() const {
    require(low.size() == parent.size() && high.size() == parent.size(), "each node needs limits");
    for (int32_t node = 0; node < network.root(); ++node) {
      const int32_t hub = network.parent[node];
      const bool may_have_group =
          node < network.first_hub() && network.on_row_side(node) == network.groups_hold_rows;
      require(hub == network.root() ||
                  (may_have_group && hub >= network.first_hub() && hub < network.root()),
              "a parent must be a group or the root");
      const int64_t most = node < network.first_hub() ? INT32_MAX : INT64_MAX / 4;
      require(0 <= network.low[node] && network.low[node] <= network.high[node] &&
                  network.high[node] <= most,
              "a limit is out of range");
    }
  }

  InputVector<Cell> costs;
  std::optional<InputVector<int64_t>> starts;
  std::optional<InputVector<int32_t>> columns;
  InputVector<int32_t> parent;
  InputVector<int64_t> low, high;
  flow::Network network;
};

using CheckedNetwork = Checked<double>;

template <class Cell>
nb::object by_paths(int32_t rows, int32_t cols, InputVector<Cell> costs,
                    std::optional<InputVector<int64_t>> starts,
                    std::optional<InputVector<int32_t>> columns, InputVector<int32_t> parent,
                    InputVector<int64_t> low, InputVector<int64_t> high, bool maximize,
                    std::optional<double> cost_limit) {
  const auto lows = as_span(low), highs = as_span(high);
  if (!std::ranges::equal(lows, highs, std::less_equal{})) return nb::none();
  const Checked<Cell> checked(rows, cols, costs, starts, columns, parent, low, high, false);
  const auto found = without_gil([&](Interrupt& interrupt) {
    return flow::by_paths(checked.network, costs.data(), maximize ? -1 : 1, cost_limit, interrupt);
  });
  if (!found) return nb::none();
  return nb::make_tuple(copied(found->rows), copied(found->cols), copied(found->row_prices),
                        copied(found->col_prices));
}

auto max_flow(const CheckedNetwork& checked, bool explain) {
  const flow::Network& network = checked.network;
  require(!network.groups_hold_rows, "groups must hold columns");
  std::vector<int64_t> loads(network.root());
  std::vector<uint8_t> reached;
  std::vector<int32_t> crowded;
  without_gil([&](Interrupt& interrupt) {
    flow::MaxFlow flow(network, interrupt);
    flow.fill(std::numeric_limits<double>::max());
    for (int32_t node = 0; node < network.root(); ++node) loads[node] = flow.load(node);
    reached = flow.cut();
    if (explain) crowded = flow.crowded_rows();
  });
  return std::tuple(to_numpy(std::move(loads)), to_numpy(std::move(reached)),
                    to_numpy(std::move(crowded)));
}

auto least_ceiling(const CheckedNetwork& checked, int64_t target) {
  require(!checked.network.groups_hold_rows && target > 0, "groups must hold columns");
  auto ceiling = without_gil([&](Interrupt& interrupt) {
    return flow::MaxFlow(checked.network, interrupt).least_ceiling(target);
  });
  return std::pair(ceiling.cost, to_numpy(std::move(ceiling.cut)));
}

auto cheapest_flow(const CheckedNetwork& checked, std::pair<double, double> toll,
                   std::pair<double, double> span, bool integral,
                   std::optional<InputVector<int64_t>> exact) {
  require(std::isfinite(toll.first + span.second - span.first), "the range must be finite");
  require(!exact || (integral && exact->size() == checked.costs.size()), "exact costs do not fit");
  const flow::WeightRange range{std::min(span.first, toll.first), std::max(span.second, toll.first),
                                integral, exact ? exact->data() : nullptr, toll.second};
  auto result = without_gil([&](Interrupt& interrupt) {
    return flow::cheapest_flow(checked.network, toll.first, range, interrupt);
  });
  return std::tuple(to_numpy(std::move(result.rows)), to_numpy(std::move(result.cols)),
                    to_numpy(std::move(result.potentials)), to_numpy(std::move(result.rests)));
}

// Closes each pair whose reduced weight is further than `blur` from 0. Gives the closed pairs, and
// the places of those under 0 that were open.
nb::tuple settle_pairs(const CheckedNetwork& checked, InputVector<double> potentials, double blur) {
  const flow::Pairs& pairs = checked.network.pairs;
  require(potentials.size() >= size_t(pairs.rows) + pairs.cols, "each member needs a potential");
  std::vector<uint8_t> closed(pairs.size());
  std::vector<int64_t> chosen;
  without_gil([&](Interrupt& interrupt) {
    const double* of_cols = potentials.data() + pairs.rows;
    for (int32_t row = 0; row < pairs.rows; ++row) {
      const flow::RowPairs line = pairs.row(row);
      const double level = potentials.data()[row];
      uint8_t* const is_closed = closed.data() + line.offset;
      const auto reduced = [&](int32_t at) {
        return of_cols[line.column(at)] - level + line.costs[at];
      };
      int gains = 0;
      for (int32_t at = 0; at < line.size; ++at) {
        const double weight = reduced(at);
        is_closed[at] = std::abs(weight) > blur, gains |= weight < -blur;
      }
      for (int32_t at = 0; gains && at < line.size; ++at) {
        if (reduced(at) < -blur) chosen.push_back(line.offset + at);
      }
      interrupt.tick(line.size + 1);
    }
  });
  return nb::make_tuple(to_numpy(std::move(closed)), to_numpy(std::move(chosen)));
}

[[gnu::cold]] void bind(nb::module_& module) {
  using namespace nb::literals;
  const auto define = [&](const char* name, auto function) {
    module.def(name, function, "rows"_a, "cols"_a, "costs"_a, "starts"_a.none(), "columns"_a.none(),
               "parent"_a, "low"_a, "high"_a, "maximize"_a, "cost_limit"_a.none());
  };
  define("by_paths_floats", by_paths<double>), define("by_paths_integers", by_paths<int64_t>);
  nb::class_<CheckedNetwork>(module, "Network")
      .def(nb::init<int32_t, int32_t, InputVector<double>, std::optional<InputVector<int64_t>>,
                    std::optional<InputVector<int32_t>>, InputVector<int32_t>, InputVector<int64_t>,
                    InputVector<int64_t>, bool>(),
           "rows"_a, "cols"_a, "costs"_a, "starts"_a.none(), "columns"_a.none(), "parent"_a,
           "low"_a, "high"_a, "groups_hold_rows"_a)
      .def("max_flow", max_flow, "explain"_a)
      .def("settle_pairs", settle_pairs, "potentials"_a, "blur"_a)
      .def("least_ceiling", least_ceiling, "target"_a)
      .def("cheapest_flow", cheapest_flow, "toll"_a, "span"_a, "integral"_a, "exact"_a.none());
}

const Submodule registered("flow", bind);

}  // namespace
}  // namespace allotter::bindings::for_flow
