#include "covering/search.hpp"

#include <algorithm>
#include <limits>

#include "covering/greedy.hpp"

namespace allotter::covering {

Outcome search(const Problem& problem, std::span<const int> forced, const Settings& settings,
               Interrupt& interrupt) {
  Meter meter(interrupt, std::numeric_limits<double>::infinity());
  std::vector<int> open;
  for (int set = 0; set < problem.set_count(); ++set) {
    if (problem.costs[set] < kMostCost && !std::ranges::binary_search(forced, set))
      open.push_back(set);
  }
  Problem rest = problem.restricted(open, forced, problem.needs_after(forced));
  std::vector<int> cover = rest.taken;
  for (int set : greedy_cover(rest, std::vector<float>(rest.element_count()), meter)) {
    cover.push_back(rest.names[set]);
  }
  std::ranges::sort(cover);
  if (settings.report) settings.report(cover, rest.spent);
  if (problem.cost_of(cover) == rest.spent) return {cover, rest.spent, {}};
  return {cover, rest.spent, rest};
}

}  // namespace allotter::covering
