// The fixed model of a set cover problem, apart from any search state.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace allotter::covering {

// Whole units. The best cover costs less than kMostCost, which as a set's cost rules it out.
using Cost = int64_t;
constexpr Cost kMostCost = Cost{1} << 60;

// Sums stop at twice kMostCost, so that adding two of them cannot overflow.
inline Cost capped_sum(Cost a, Cost b) { return a + b < 2 * kMostCost ? a + b : 2 * kMostCost; }

template <class Container>
int count(const Container& items) {
  return static_cast<int>(items.size());
}

// Lists of indices, end to end.
struct Lists {
  std::vector<int> starts{0};
  std::vector<int> items;

  int size() const { return count(starts) - 1; }
  std::span<const int> operator[](int list) const {
    return {items.data() + starts[list], items.data() + starts[list + 1]};
  }
  void close_list() { starts.push_back(count(items)); }

  // For each item below `item_count`, the lists that hold it, in rising order.
  Lists transposed(int item_count) const;
};

// A cover of the caller's problem, or by default none.
struct Solution {
  std::vector<int> sets;
  Cost total = 4 * kMostCost;
};

// The caller's problem, or what is left of it once the sets in `taken` are chosen.
struct Problem {
  Lists members;  // by set
  Lists holders;  // by element; the caller's own problem does without
  std::vector<Cost> costs;
  std::vector<int> demands;
  std::vector<float> prices;  // by element: the best known Lagrange multipliers
  std::vector<int> names;     // each set's index in the caller's problem, as in `taken`
  std::vector<int> taken;
  Cost spent = 0;

  int set_count() const { return count(costs); }
  int element_count() const { return count(demands); }
  int entry_count() const { return count(members.items); }
  Cost cost_of(std::span<const int> sets) const;

  bool has_cover() const;

  // `excluded` is in rising order, and so is the result.
  std::vector<int> sets_except(std::span<const int> excluded) const;

  // `cover` and `taken` together.
  Solution solution(std::span<const int> cover) const;

  // What each element still needs once `sets` are chosen.
  std::vector<int> needs_after(std::span<const int> sets) const;

  // Chooses `chosen`, and keeps the elements with positive `needs`, in order, and those of `open`
  // that hold any of them.
  Problem restricted(std::span<const int> open, std::span<const int> chosen,
                     std::span<const int> needs) const;

  // Drops from a cover the sets that it can spare, dearest first, except those in `kept`.
  void drop_spares(std::vector<int>& cover, std::span<const int> kept = {}) const;
};

}  // namespace allotter::covering
