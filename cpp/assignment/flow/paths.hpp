// The whole of an easy flow, by successive shortest paths (Jewell, 1958), one row's unit at a time.
// Unlike there, a unit may also go without a pair, at the price of the toll. The minimums and the
// number of pairs are bonuses that outweigh all costs, in exact integers. So it needs no maximum
// flow first.
#pragma once

#include <optional>

#include "assignment/flow/network.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::flow {

// Two prices add up to at most the cost of an unused pair, and to at least that of a used one.
struct Priced {
  std::vector<int64_t> rows, cols;  // of each used pair, in order
  std::vector<double> row_prices, col_prices;
};

// Minimises `sign * cost`, less the toll for each pair. With no toll, the most pairs come first.
// `costs` stand in for the network's, whose groups hold columns. Nothing where the paths grow long,
// a minimum cannot be met, or the numbers do not fit 128 bits.
template <class Cell>
std::optional<Priced> by_paths(const Network& network, const Cell* costs, int sign,
                               std::optional<double> toll, Interrupt& interrupt);

}  // namespace allotter::flow
