#include "assignment/k_best/pruning.hpp"

#include <algorithm>

namespace allotter::k_best {

std::vector<int32_t> strong_components(const Arcs& arcs, Interrupt& interrupt) {
  constexpr int32_t kNone = -1;
  const auto nodes = static_cast<int32_t>(arcs.start.size() - 1);
  // `place` is a node's index in `open`, and `lowest` the least index that it is known to reach.
  std::vector<int32_t> component(nodes, kNone), place(nodes, kNone), lowest(nodes), open, path;
  std::vector<int64_t> next_arc = arcs.start;
  const auto enter = [&](int32_t node) {
    place[node] = lowest[node] = static_cast<int32_t>(open.size());
    open.push_back(node);
    path.push_back(node);
  };
  for (int32_t root = 0; root < nodes; ++root) {
    if (place[root] == kNone) enter(root);
    while (!path.empty()) {
      interrupt.tick(1);
      const int32_t node = path.back();
      if (next_arc[node] == arcs.start[node + 1]) {
        path.pop_back();
        if (lowest[node] < place[node]) continue;
        for (; std::ssize(open) > place[node]; open.pop_back()) component[open.back()] = node;
      } else if (const int32_t head = arcs.heads[next_arc[node]]; place[head] == kNone) {
        enter(head);  // the arc is looked at again on the way back
      } else {
        if (component[head] == kNone) lowest[node] = std::min(lowest[node], lowest[head]);
        ++next_arc[node];
      }
    }
  }
  return component;
}

}  // namespace allotter::k_best
