// Leaves out the pairs that no assignment near the best can use.
#pragma once

#include <memory>

#include "assignment/k_best/solution.hpp"

namespace allotter::k_best {

// A directed graph. The arcs of node v are heads[start[v]] to heads[start[v + 1] - 1].
struct Arcs {
  std::vector<int64_t> start{0};
  std::vector<int32_t> heads;
};

// A number for each node, equal where two lie on a common cycle (Tarjan, 1972).
std::vector<int32_t> strong_components(const Arcs& arcs, Interrupt& interrupt);

template <class Cost>
struct OwnedGraph : Graph<Cost> {
  std::vector<int64_t> own_row_start{0};
  std::vector<int32_t> own_cols;
  std::vector<Cost> own_costs;
};

// Keeps every pair of every assignment whose total is less than `excess` above that of `best`.
// Such an assignment differs from the best by cycles, whose reduced costs add up to its excess.
template <class Cost>
std::shared_ptr<const Graph<Cost>> pruned(const Graph<Cost>& graph, const Solution<Cost>& best,
                                          Sum<Cost> excess, Interrupt& interrupt) {
  const int32_t pool = graph.rows;
  std::vector<int32_t> node_of(graph.cols, pool);
  for (int32_t row = 0; row < graph.rows; ++row) node_of[best.col[row]] = row;

  Arcs arcs;
  std::vector<int64_t> entries;
  for (int32_t row = 0; row < graph.rows; ++row) {
    const Sum<Cost> row_price = best.cost[row] - best.price[row];
    const int64_t begin = graph.row_start[row], end = graph.row_start[row + 1];
    for (int64_t entry = begin; entry < end; ++entry) {
      const int32_t node = node_of[graph.col(row, entry)];
      if (graph.costs[entry] - best.price[node] - row_price < excess) {
        arcs.heads.push_back(node);
        entries.push_back(entry);
      }
    }
    arcs.start.push_back(std::ssize(arcs.heads));
    interrupt.tick(end - begin + 1);
  }
  for (int32_t row = 0; row < graph.rows; ++row) {
    if (best.price[pool] - best.price[row] < excess) arcs.heads.push_back(row);
  }
  arcs.start.push_back(std::ssize(arcs.heads));

  const auto component = strong_components(arcs, interrupt);
  auto kept = std::make_shared<OwnedGraph<Cost>>();
  for (int32_t row = 0; row < graph.rows; ++row) {
    for (int64_t arc = arcs.start[row]; arc < arcs.start[row + 1]; ++arc) {
      if (component[arcs.heads[arc]] != component[row]) continue;
      kept->own_cols.push_back(graph.col(row, entries[arc]));
      kept->own_costs.push_back(graph.costs[entries[arc]]);
    }
    kept->own_row_start.push_back(std::ssize(kept->own_cols));
    interrupt.tick(arcs.start[row + 1] - arcs.start[row]);
  }
  static_cast<Graph<Cost>&>(*kept) = {graph.rows, graph.cols, kept->own_row_start, kept->own_cols,
                                      kept->own_costs};
  return kept;
}

}  // namespace allotter::k_best
