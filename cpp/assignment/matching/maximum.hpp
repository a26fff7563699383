// Maximum matching without costs: phases of depth-first searches with look-ahead (Pothen and Fan,
// 1990). Unlike theirs, it can start from any matching, and leaves the walk along a row to the
// graph, which may take 64 columns at a time. The last phase finds nothing, and so marks the
// contested columns.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "runtime/interrupt.hpp"

namespace allotter::matching {

struct Matching {
  int pairs = 0;
  std::vector<int> owner;  // of each column, or -1
  // The columns that more rows compete for than can be served. It is the same set for every
  // maximum matching (Dulmage and Mendelsohn, 1958).
  std::vector<char> contested;
};

// Extends the matching in `owner`, whose columns take_free() must not give.
//
// `Graph` keeps two sets of columns, and a place in each row for each:
//   take_free(row)     a column of the row that it has not given before, or -1
//   visit_next(row)    likewise since begin_phase(), for a row given to enter(row); or -1
//   visited(col)
template <class Graph>
Matching maximum_matching(Graph& graph, int rows, std::vector<int> owner, Interrupt& interrupt) {
  Matching matching;
  std::vector<int> unmatched(rows), path;
  std::iota(unmatched.begin(), unmatched.end(), 0);
  for (const int row : owner) {
    if (row >= 0) unmatched[row] = -1;
  }
  matching.pairs = static_cast<int>(std::erase(unmatched, -1));

  // `path` holds columns; the search stands at the owner of the last.
  const auto augment_from = [&](int root) {
    path.clear();
    for (int row = root, col;;) {
      if ((col = graph.take_free(row)) >= 0) {
        for (path.push_back(col); const int step : path) std::swap(root, owner[step]);
        return true;
      }
      graph.enter(row);
      while ((col = graph.visit_next(row)) < 0) {
        if (path.empty()) return false;
        path.pop_back();
        row = path.empty() ? root : owner[path.back()];
      }
      path.push_back(col);
      row = owner[col];
      interrupt.tick(graph.step_work());
    }
  };
  for (size_t found = 1; found > 0; matching.pairs += static_cast<int>(found)) {
    graph.begin_phase();
    found = std::erase_if(unmatched, augment_from);
  }
  const int cols = static_cast<int>(owner.size());
  matching.contested.resize(cols);
  for (int col = 0; col < cols; ++col) matching.contested[col] = graph.visited(col);
  matching.owner = std::move(owner);
  return matching;
}

}  // namespace allotter::matching
