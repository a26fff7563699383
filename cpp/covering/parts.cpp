#include "covering/parts.hpp"

#include <algorithm>

namespace allotter::covering {

std::vector<Part> lesser_parts(const Problem& problem) {
  std::vector<Part> parts;
  std::vector<int> renumbered(problem.element_count(), -1);
  std::vector<char> seen(problem.set_count());
  for (int first = 0; first < problem.set_count(); ++first) {
    if (seen[first]) continue;
    auto& [part, sets] = parts.emplace_back();
    seen[first] = true;
    sets.push_back(first);
    for (int next = 0; next < count(sets); ++next) {
      for (int element : problem.members[sets[next]]) {
        if (renumbered[element] < 0) {
          renumbered[element] = part.element_count();
          part.demands.push_back(problem.demands[element]);
          part.prices.push_back(problem.prices[element]);
          for (int set : problem.holders[element]) {
            if (!seen[set]) sets.push_back(set);
            seen[set] = true;
          }
        }
        part.members.items.push_back(renumbered[element]);
      }
      part.members.close_list();
      part.costs.push_back(problem.costs[sets[next]]);
      part.names.push_back(next);
    }
    // There and back again puts each list in rising order.
    part.holders = part.members.transposed(part.element_count());
    part.members = part.holders.transposed(part.set_count());
  }
  std::ranges::stable_sort(parts, {}, [](const Part& part) { return part.problem.entry_count(); });
  if (!parts.empty()) parts.pop_back();
  return parts;
}

}  // namespace allotter::covering
