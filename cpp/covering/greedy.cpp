#include "covering/greedy.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace allotter::covering {

std::vector<int> greedy_cover(const Problem& problem, Meter& meter) {
  std::vector<int> needs = problem.demands;
  int unmet = problem.element_count();

  // Scores only rise as elements are covered, so the heap may hold stale ones.
  using Entry = std::pair<float, int>;
  constexpr float kUseless = 1e38f;
  const auto score = [&](int set) {
    float reduced = static_cast<float>(problem.costs[set]);
    int gain = 0;
    for (int element : problem.members[set]) {
      const bool needed = needs[element] > 0;
      reduced -= problem.prices[element] * needed;
      gain += needed;
    }
    meter.spend(30 + 2 * count(problem.members[set]));
    return gain == 0 ? kUseless : reduced > 0 ? reduced / gain : reduced * gain;
  };
  std::vector<Entry> heap(problem.set_count());
  for (int set = 0; set < problem.set_count(); ++set) heap[set] = {score(set), set};
  std::ranges::make_heap(heap, std::greater{});

  std::vector<int> cover;
  while (unmet > 0) {
    std::ranges::pop_heap(heap, std::greater{});
    const auto [stale, set] = heap.back();
    heap.pop_back();
    const float fresh = score(set);
    if (fresh == kUseless) continue;
    if (fresh > stale && !heap.empty() && fresh > heap.front().first) {
      heap.emplace_back(fresh, set);
      std::ranges::push_heap(heap, std::greater{});
      continue;
    }
    cover.push_back(set);
    for (int element : problem.members[set]) unmet -= --needs[element] == 0;
  }
  problem.drop_spares(cover);
  return cover;
}

std::vector<int> hasty_cover(const Problem& problem) {
  std::vector<float> shares(problem.set_count());
  for (int set = 0; set < problem.set_count(); ++set) {
    shares[set] = static_cast<float>(problem.costs[set]) / count(problem.members[set]);
  }
  std::vector<int> needs = problem.demands, cover;
  std::vector<char> chosen(problem.set_count());
  std::vector<std::pair<float, int>> options;
  for (int element = 0; element < problem.element_count(); ++element) {
    const int need = needs[element];
    if (need <= 0) continue;
    options.clear();
    for (int set : problem.holders[element]) {
      if (!chosen[set]) options.emplace_back(shares[set], set);
    }
    std::ranges::nth_element(options, options.begin() + need - 1);
    for (const auto& [share, set] : std::span(options).first(need)) {
      chosen[set] = true;
      cover.push_back(set);
      for (int member : problem.members[set]) --needs[member];
    }
  }
  return cover;
}

}  // namespace allotter::covering
