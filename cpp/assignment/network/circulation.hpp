// The cheapest circulation within each arc's bounds. It serves the networks that have more layers
// than assignment/flow allows.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "runtime/interrupt.hpp"

namespace allotter::network {

// Fewer than 2^31 arcs, whose bounds add up to less than 2^62.
struct Graph {
  int32_t nodes;
  std::span<const int32_t> tails, heads;
  std::span<const int64_t> low, high;
};

struct Circulation {
  std::vector<int64_t> flows;
  std::vector<double> reduced_costs;  // rounded, but with their exact signs
};

// Nothing if the bounds cannot be met. Floats are finite, and count down to 2^-90 of the largest.
template <class Number>
std::optional<Circulation> cheapest_circulation(const Graph& graph, std::span<const Number> costs,
                                                Interrupt& interrupt);

}  // namespace allotter::network
