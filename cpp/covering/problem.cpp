#include "covering/problem.hpp"

#include <algorithm>
#include <numeric>

namespace allotter::covering {

Lists Lists::transposed(int item_count) const {
  Lists result{std::vector<int>(item_count + 1), std::vector<int>(items.size())};
  for (int item : items) ++result.starts[item];
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
  for (int list = size() - 1; list >= 0; --list) {
    for (int item : (*this)[list]) result.items[--result.starts[item]] = list;
  }
  return result;
}

Cost Problem::cost_of(std::span<const int> sets) const {
  Cost total = 0;
  for (int set : sets) total = capped_sum(total, costs[set]);
  return total;
}

bool Problem::has_cover() const {
  for (int element = 0; element < element_count(); ++element) {
    if (count(holders[element]) < demands[element]) return false;
  }
  return true;
}

std::vector<int> Problem::sets_except(std::span<const int> excluded) const {
  std::vector<int> sets;
  sets.reserve(set_count());
  auto next = excluded.begin();
  for (int set = 0; set < set_count(); ++set) {
    if (next != excluded.end() && *next == set) {
      ++next;
    } else {
      sets.push_back(set);
    }
  }
  return sets;
}

Solution Problem::solution(std::span<const int> cover) const {
  Solution whole{taken, capped_sum(spent, cost_of(cover))};
  for (int set : cover) whole.sets.push_back(names[set]);
  return whole;
}

std::vector<int> Problem::needs_after(std::span<const int> sets) const {
  std::vector<int> needs = demands;
  for (int set : sets) {
    for (int element : members[set]) --needs[element];
  }
  return needs;
}

Problem Problem::restricted(std::span<const int> open, std::span<const int> chosen,
                            std::span<const int> needs) const {
  Problem rest;
  rest.taken = taken;
  for (int set : chosen) rest.taken.push_back(names[set]);
  rest.spent = capped_sum(spent, cost_of(chosen));

  std::vector<int> renumbered(element_count(), -1);
  rest.demands.reserve(element_count());
  rest.prices.reserve(element_count());
  for (int element = 0; element < element_count(); ++element) {
    if (needs[element] <= 0) continue;
    renumbered[element] = rest.element_count();
    rest.demands.push_back(needs[element]);
    rest.prices.push_back(prices[element]);
  }

  size_t most_entries = 0;
  for (int set : open) most_entries += members[set].size();
  auto& items = rest.members.items;
  items.resize(most_entries);
  rest.members.starts.reserve(open.size() + 1);
  rest.costs.reserve(open.size());
  rest.names.reserve(open.size());
  int end = 0;
  for (int set : open) {
    for (int element : members[set]) {
      items[end] = renumbered[element];
      end += renumbered[element] >= 0;
    }
    if (end == rest.members.starts.back()) continue;
    rest.members.starts.push_back(end);
    rest.costs.push_back(costs[set]);
    rest.names.push_back(names[set]);
  }
  items.resize(end);
  rest.holders = rest.members.transposed(rest.element_count());
  return rest;
}

void Problem::drop_spares(std::vector<int>& cover, std::span<const int> kept) const {
  std::vector<int> needs = needs_after(cover);
  std::ranges::sort(
      cover, [&](int a, int b) { return costs[a] != costs[b] ? costs[a] > costs[b] : a > b; });
  size_t end = 0;
  for (int set : cover) {
    if (std::ranges::all_of(members[set], [&](int element) { return needs[element] < 0; }) &&
        !std::ranges::binary_search(kept, set)) {
      for (int element : members[set]) ++needs[element];
    } else {
      cover[end++] = set;
    }
  }
  cover.resize(end);
}

}  // namespace allotter::covering
