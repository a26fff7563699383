#include "assignment/network/circulation.hpp"

#include "assignment/network/simplex.hpp"

namespace allotter::network {
namespace {

constexpr int kWideBits = 91;  // with 31 for the nodes and 3 for Simplex, under 127

// A cost is a whole number of 2^exponent, and at most `dearest` of those.
struct Grid {
  int exponent = 0;
  Wide dearest = 0;

  Wide count(int64_t cost) const { return cost; }
  Wide count(double cost) const { return static_cast<Wide>(std::ldexp(cost, -exponent)); }
};

Grid grid_for(std::span<const int64_t> costs) {
  Grid grid;
  for (const Wide cost : costs) grid.dearest = std::max({grid.dearest, cost, -cost});
  return grid;
}

Grid grid_for(std::span<const double> costs) {
  double largest = 0;
  bool are_whole = true;
  for (const double cost : costs) {
    largest = std::max(largest, std::abs(cost));
    are_whole &= cost == std::trunc(cost);
  }
  Grid grid;
  if (!are_whole || largest > 0x1p62) grid.exponent = std::ilogb(largest) + 1 - kWideBits;
  grid.dearest = grid.count(largest);
  return grid;
}

// Neighbouring arcs are alike, and a block of them would offer little choice.
std::vector<int32_t> interleaved(size_t count) {
  const auto stride = static_cast<size_t>(std::sqrt(static_cast<double>(count))) | 1;
  std::vector<int32_t> order;
  order.reserve(count);
  for (size_t first = 0; first < stride; ++first) {
    for (size_t arc = first; arc < count; arc += stride) order.push_back(static_cast<int32_t>(arc));
  }
  return order;
}

template <class Cost, class Number>
std::optional<Circulation> circulate(const Graph& graph, std::span<const Number> costs, Grid grid,
                                     Interrupt& interrupt) {
  std::vector<int64_t> supplies(graph.nodes);
  for (size_t arc = 0; arc < costs.size(); ++arc) {
    supplies[graph.tails[arc]] -= graph.low[arc];
    supplies[graph.heads[arc]] += graph.low[arc];
  }
  Simplex<Cost, int64_t> simplex(supplies, static_cast<Cost>(grid.dearest));
  const std::vector<int32_t> order = interleaved(costs.size());
  simplex.reserve(order.size());
  for (const int32_t arc : order) {
    simplex.add(graph.tails[arc], graph.heads[arc], static_cast<Cost>(grid.count(costs[arc])),
                graph.high[arc] - graph.low[arc]);
    interrupt.tick(1);
  }
  simplex.solve(interrupt);
  if (!simplex.is_feasible()) return std::nullopt;
  const std::vector<int64_t> flows = simplex.flows();
  Circulation result{std::vector<int64_t>(order.size()), std::vector<double>(order.size())};
  for (size_t at = 0; at < order.size(); ++at) {
    const auto reduced = static_cast<double>(simplex.reduced_cost(at));
    result.flows[order[at]] = flows[at] + graph.low[order[at]];
    result.reduced_costs[order[at]] = grid.exponent ? std::ldexp(reduced, grid.exponent) : reduced;
  }
  return result;
}

}  // namespace

template <class Number>
std::optional<Circulation> cheapest_circulation(const Graph& graph, std::span<const Number> costs,
                                                Interrupt& interrupt) {
  const Grid grid = grid_for(costs);
  const bool is_narrow = (grid.dearest + 1) * (Wide{graph.nodes} + 1) < Wide{1} << 60;
  return is_narrow ? circulate<int64_t>(graph, costs, grid, interrupt)
                   : circulate<Wide>(graph, costs, grid, interrupt);
}

template std::optional<Circulation> cheapest_circulation(const Graph&, std::span<const int64_t>,
                                                         Interrupt&);
template std::optional<Circulation> cheapest_circulation(const Graph&, std::span<const double>,
                                                         Interrupt&);

}  // namespace allotter::network
