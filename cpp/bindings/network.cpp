#include <cmath>

#include "assignment/network/circulation.hpp"
#include "assignment/periods/colouring.hpp"
#include "bindings/checks.hpp"
#include "bindings/support.hpp"

namespace allotter::bindings::for_network {
namespace {

template <class Number>
nb::object circulate(int32_t nodes, InputVector<int32_t> tails, InputVector<int32_t> heads,
                     InputVector<int64_t> low, InputVector<int64_t> high,
                     InputVector<Number> costs) {
  const network::Graph graph{nodes, as_span(tails), as_span(heads), as_span(low), as_span(high)};
  const size_t arcs = costs.size();
  require(tails.size() == arcs && heads.size() == arcs && low.size() == arcs && high.size() == arcs,
          "each arc needs two ends, two bounds and a cost");
  require(0 <= nodes && nodes < INT32_MAX && arcs < INT32_MAX, "the network is too large");
  require(all_below(graph.tails, nodes) && all_below(graph.heads, nodes), "an end is no node");
  double room = 0;
  for (size_t arc = 0; arc < arcs; ++arc) {
    require(0 <= graph.low[arc] && graph.low[arc] <= graph.high[arc], "the bounds are crossed");
    require(std::isfinite(static_cast<double>(costs.data()[arc])), "a cost is not finite");
    room += static_cast<double>(graph.high[arc]);
  }
  require(room < 0x1p61, "the bounds are too large");
  auto found = without_gil([&](Interrupt& interrupt) {
    return network::cheapest_circulation(graph, as_span(costs), interrupt);
  });
  if (!found) return nb::none();
  return nb::make_tuple(to_numpy(std::move(found->flows)),
                        to_numpy(std::move(found->reduced_costs)));
}

auto colour_pairs(InputVector<int64_t> rows, InputVector<int64_t> cols, int64_t periods) {
  require(rows.size() == cols.size() && periods > 0, "each pair needs two members and a period");
  require(all_below(as_span(rows), INT32_MAX) && all_below(as_span(cols), INT32_MAX),
          "a member is out of range");
  return to_numpy(without_gil([&](Interrupt& interrupt) {
    return periods::colour_pairs(as_span(rows), as_span(cols), periods, interrupt);
  }));
}

[[gnu::cold]] void bind(nb::module_& module) {
  module.def("circulate_integers", circulate<int64_t>);
  module.def("circulate_floats", circulate<double>);
  module.def("colour_pairs", colour_pairs);
}

const Submodule registered("network", bind);

}  // namespace
}  // namespace allotter::bindings::for_network
