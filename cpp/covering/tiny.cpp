#include "covering/tiny.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>

namespace allotter::covering {
namespace {

using Mask = uint64_t;
constexpr int kBits = 64;
// Beyond this, its weak bound is likely to cost more than prices would.
constexpr int kMostNodes = 3000;

Mask first_bits(int bits) { return bits == kBits ? ~Mask{0} : (Mask{1} << bits) - 1; }

// Numbers the sets by rising cost, so that the lowest bit of a mask is its cheapest set.
struct Enumeration {
  std::array<Mask, kBits> members{}, holders{};
  std::array<Cost, kBits> costs{};
  Cost best_total;
  Mask best = 0;
  int nodes = 0;

  void visit(Mask uncovered, Mask open, Mask chosen, Cost spent) {
    if (!uncovered) {
      best_total = spent;
      best = chosen;
      return;
    }
    if (++nodes > kMostNodes) return;

    // Elements that share no holder each need a set of their own.
    Cost bound = spent;
    Mask shared = 0, fewest = open;
    int least = kBits;
    for (Mask rest = uncovered; rest; rest &= rest - 1) {
      const Mask options = holders[std::countr_zero(rest)] & open;
      if (!options) return;
      if (!(options & shared)) {
        if ((bound += costs[std::countr_zero(options)]) >= best_total) return;
        shared |= options;
      }
      if (const int size = std::popcount(options); size < least) least = size, fewest = options;
    }
    for (; fewest; fewest &= fewest - 1) {
      const int set = std::countr_zero(fewest);
      if (spent + costs[set] >= best_total) return;
      open ^= Mask{1} << set;
      visit(uncovered & ~members[set], open, chosen | Mask{1} << set, spent + costs[set]);
    }
  }
};

}  // namespace

void try_tiny(const Problem& problem, Record& record) {
  const int width = problem.set_count(), height = problem.element_count();
  if (record.proved() || width > kBits || height > kBits || height == 0) return;
  if (std::ranges::max(problem.demands) > 1) return;

  std::vector<int> order = problem.sets_except({});
  std::ranges::sort(order, {}, [&](int set) { return std::pair(problem.costs[set], set); });
  Enumeration search{.best_total = record.total()};
  for (int rank = 0; rank < width; ++rank) {
    search.costs[rank] = problem.costs[order[rank]];
    for (int element : problem.members[order[rank]]) {
      search.members[rank] |= Mask{1} << element;
      search.holders[element] |= Mask{1} << rank;
    }
  }
  search.visit(first_bits(height), first_bits(width), 0, problem.spent);

  std::vector<int> cover;
  for (Mask rest = search.best; rest; rest &= rest - 1)
    cover.push_back(order[std::countr_zero(rest)]);
  if (!cover.empty()) record.offer(problem.solution(cover));
  if (search.nodes <= kMostNodes) record.raise_bound(record.total());
}

}  // namespace allotter::covering
