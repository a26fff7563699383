// The order that forbidden pairs force on prices, by strong components (Tarjan, 1972). The search
// has no recursion, and ranks the components as it closes them.
//
// Let a column point to those that its owner may also take. A pair that leaves a component is in no
// maximum matching, so its column has to be priced out of reach. Along a chain of components, as
// when each job must come before its deadline, an auction would find that out one bid at a time.
#pragma once

#include <algorithm>
#include <vector>

#include "assignment/matching/maximum.hpp"

namespace allotter::matching {

// A column's rank is above that of each column that points to it from another component. It is 0
// for a column that some maximum matching leaves free. `graph.next(row, at)` gives the row's next
// column from the place `at`, which starts at 0, or -1.
template <class Graph>
std::vector<int> rank_columns(const Graph& graph, const Matching& matching, Interrupt& interrupt) {
  const int cols = static_cast<int>(matching.owner.size());
  const int unseen = 0, closed = cols + 1, spare = cols + 1;
  // `height` is the longest chain of components below a column, or `spare` if it ends in a free
  // one.
  std::vector<int> low(cols, unseen), height(cols), open;
  for (int col = 0; col < cols; ++col) {
    if (matching.owner[col] < 0) height[col] = spare;
    if (matching.owner[col] < 0 || matching.contested[col]) low[col] = closed;
  }
  struct Visit {
    int col, order, at;
  };
  std::vector<Visit> path;
  const auto enter = [&](int col) {
    open.push_back(col);
    path.push_back({col, low[col] = static_cast<int>(open.size()), 0});
    interrupt.tick(graph.step_work());
  };
  const auto learn = [&](int col, int from) {
    low[col] = std::min(low[col], low[from]);
    height[col] = std::max(height[col], std::min(height[from] + (low[from] == closed), spare));
  };
  for (int root = 0; root < cols; ++root) {
    if (low[root] == unseen) enter(root);
    while (!path.empty()) {
      const int col = path.back().col;
      int next;
      while ((next = graph.next(matching.owner[col], path.back().at)) >= 0 && low[next] != unseen) {
        learn(col, next);
      }
      if (next >= 0) {
        enter(next);
        continue;
      }
      for (const int order = path.back().order; low[col] == order; open.pop_back()) {
        height[open.back()] = height[col];
        low[open.back()] = closed;
      }
      path.pop_back();
      if (!path.empty()) learn(path.back().col, col);
    }
  }
  int top = 0;
  for (const int each : height) top = each < spare ? std::max(top, each) : top;
  for (int& each : height) each = each < spare ? top + 1 - each : 0;
  return height;
}

}  // namespace allotter::matching
