// The least-cost flow in any network, by the primal network simplex method. Trees are strongly
// feasible (Cunningham, 1976), so it cannot cycle. The entering arc is the best of a block
// (Grigoriadis, 1986). All arithmetic is in integers.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "assignment/network/tree.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::network {

using Wide = __int128;

template <class Amount>
struct Link {
  Amount flow, capacity;
  int32_t arc;
  bool points_up;

  Link turned() const { return {flow, capacity, arc, !points_up}; }
  Amount room(bool upwards) const { return upwards == points_up ? capacity - flow : flow; }
  void push(bool upwards, Amount amount) { flow += upwards == points_up ? amount : -amount; }
};

// `Cost` must hold 8 times `dearest` times the nodes. Arcs may be added between solves.
template <class Cost, class Amount>
class Simplex {
 public:
  static constexpr Amount kUnlimited = Amount{1} << (8 * sizeof(Amount) - 2);

  // A node sends its supply, or takes it if that is negative. No cost's size is above `dearest`.
  Simplex(std::span<const Amount> supplies, Cost dearest)
      : tree_(static_cast<int32_t>(supplies.size())),
        potentials_(supplies.size() + 1),
        most_drift_(detour(dearest)) {
    for (int32_t node = 0; node < tree_.root(); ++node) {
      const bool sends = supplies[node] >= 0;
      tree_[node].link = {sends ? supplies[node] : -supplies[node], kUnlimited, kArtificial, sends};
      potentials_[node] = sends ? 0 : detour(dearest);
    }
  }

  // Goes on from another's tree, with the costs that cost_of(tail, head) gives.
  template <class Other, class CostOf>
  Simplex(Simplex<Other, Amount>&& other, Cost dearest, CostOf&& cost_of)
      : tree_(std::move(other.tree_)),
        potentials_(other.potentials_.size()),
        most_drift_(detour(dearest)),
        capacities_(std::move(other.capacities_)),
        states_(std::move(other.states_)) {
    arcs_.reserve(other.arcs_.size());
    for (const auto& arc : other.arcs_) {
      arcs_.push_back({arc.tail, arc.head, cost_of(arc.tail, arc.head)});
    }
    for (int32_t node = tree_.next(tree_.root()); node != tree_.root(); node = tree_.next(node)) {
      const Link& link = tree_[node].link;
      const Cost cost = link.arc != kArtificial ? arcs_[link.arc].cost
                        : link.points_up        ? 0
                                                : detour(dearest);
      potentials_[node] = potentials_[tree_[node].parent] + (link.points_up ? -cost : cost);
    }
  }

  // For a start near the optimum, before any solve. The tail of each of these unlimited arcs sends
  // all its supply along it. No tail is a head or stands twice. `guess` gives the other nodes'
  // potentials, from -`dearest` to 0.
  template <class Guess>
  void start_from(std::span<const int32_t> arcs, Guess&& guess) {
    for (const int32_t arc : arcs) {
      const auto [tail, head, cost] = arcs_[arc];
      const Amount flow = tree_[tail].link.flow;
      tree_.move(tail, tail, head, tree_.root(), {flow, kUnlimited, arc, true});
      states_[arc] = kStill;
      Link& link = tree_[head].link;
      link.push(true, flow);
      if (link.flow < 0 || (link.flow == 0 && !link.points_up))
        link = {-link.flow, kUnlimited, kArtificial, true};
    }
    for (int32_t node = tree_.next(tree_.root()); node != tree_.root(); node = tree_.next(node)) {
      const Link& link = tree_[node].link;
      potentials_[node] = link.arc == kArtificial
                              ? guess(node) + (link.points_up ? 0 : most_drift_)
                              : potentials_[tree_[node].parent] - arcs_[link.arc].cost;
    }
  }

  size_t arc_count() const { return arcs_.size(); }
  Cost potential(int32_t node) const { return potentials_[node]; }

  // Calls visit(tail, head, flow). With no capacities, no other arc has any flow.
  template <class Visit>
  void for_each_in_tree(Visit&& visit) const {
    for (int32_t node = 0; node < tree_.root(); ++node) {
      const Link& link = tree_[node].link;
      if (link.arc != kArtificial) visit(arcs_[link.arc].tail, arcs_[link.arc].head, link.flow);
    }
  }

  // Drops the empty arcs that do not touch `hub`, but for fewer than `count` of least reduced cost.
  void keep_cheapest(size_t count, int32_t hub) {
    std::vector<Cost> reduced(arcs_.size());
    for (size_t arc = 0; arc < arcs_.size(); ++arc) reduced[arc] = reduced_cost(arc);
    std::ranges::nth_element(reduced, reduced.begin() + count);
    std::vector<int32_t> places(arcs_.size());
    int32_t kept = 0;
    for (size_t arc = 0; arc < arcs_.size(); ++arc) {
      const bool is_spared =
          states_[arc] != kEmpty || arcs_[arc].tail == hub || arcs_[arc].head == hub;
      if (!is_spared && reduced_cost(arc) >= reduced[count]) continue;
      arcs_[kept] = arcs_[arc], capacities_[kept] = capacities_[arc], states_[kept] = states_[arc];
      places[arc] = kept++;
    }
    arcs_.resize(kept), capacities_.resize(kept), states_.resize(kept);
    for (int32_t node = 0; node < tree_.root(); ++node) {
      if (int32_t& arc = tree_[node].link.arc; arc != kArtificial) arc = places[arc];
    }
    cursor_ = 0;
  }

  void reserve(size_t count) { arcs_.reserve(count), capacities_.reserve(count); }

  void add(int32_t tail, int32_t head, Cost cost, Amount capacity = kUnlimited) {
    arcs_.push_back({tail, head, cost});
    capacities_.push_back(capacity);
    states_.push_back(capacity > 0 ? kEmpty : kStill);
  }

  void solve(Interrupt& interrupt) {
    block_ = std::max<size_t>(kLeastBlock, std::sqrt(static_cast<double>(arcs_.size())));
    std::vector<int32_t> given;  // each node's own number, while they are numbered in preorder
    for (int64_t arc, walked = 0; (arc = entering(interrupt)) >= 0;) {
      const int64_t work = pivot(arc);
      interrupt.tick(work);
      if (tree_.root() < kCachedNodes) continue;
      if ((walked += work) <
          kWalksPerRenumbering * (std::ssize(arcs_) + kArcsPerNode * tree_.root()))
        continue;
      walked = 0;
      number_in_preorder(given);
    }
    if (!given.empty()) renumber(given);
  }

  // Whether the arcs carry all the supplies.
  bool is_feasible() const {
    for (int32_t node = 0; node < tree_.root(); ++node) {
      if (tree_[node].link.arc == kArtificial && tree_[node].link.flow > 0) return false;
    }
    return true;
  }

  std::vector<Amount> flows() const {
    std::vector<Amount> flows(arcs_.size());
    for (size_t arc = 0; arc < arcs_.size(); ++arc) {
      if (states_[arc] == kFull) flows[arc] = capacities_[arc];
    }
    for (int32_t node = 0; node < tree_.root(); ++node) {
      if (const Link& link = tree_[node].link; link.arc != kArtificial) flows[link.arc] = link.flow;
    }
    return flows;
  }

  Cost reduced_cost(size_t arc) const {
    return arcs_[arc].cost + potentials_[arcs_[arc].tail] - potentials_[arcs_[arc].head];
  }

 private:
  template <class, class>
  friend class Simplex;

  static constexpr int32_t kArtificial = -1;  // to or from the root; it never comes back
  static constexpr int8_t kEmpty = 1, kFull = -1, kStill = 0;  // the way that the flow may change
  static constexpr size_t kLeastBlock = 16;
  // Fewer nodes stay in the first-level cache in any order.
  static constexpr int32_t kCachedNodes = 3000;
  // Renumbering takes about a step of a walk for each arc, and this many for each node.
  static constexpr int64_t kArcsPerNode = 10, kWalksPerRenumbering = 12;

  struct Arc {
    int32_t tail, head;
    Cost cost;
  };

  using Link = network::Link<Amount>;

  // What an arc from the root costs: more than any path and any guess.
  Cost detour(Cost dearest) const {
    return (dearest + 1) * static_cast<Cost>(potentials_.size() + 1);
  }

  // A walk along the preorder then mostly stays within a cache line.
  void number_in_preorder(std::vector<int32_t>& given) {
    std::vector<int32_t> numbers(potentials_.size());
    if (given.empty()) std::iota(numbers.begin(), numbers.end(), 0), given = numbers;
    for (int32_t number = 0, node = tree_.root(); number <= tree_.root(); ++number) {
      numbers[node = tree_.next(node)] = number;
    }
    renumber(numbers);
    permute(given, numbers);
  }

  void renumber(std::span<const int32_t> numbers) {
    tree_.renumber(numbers);
    permute(potentials_, numbers);
    for (Arc& arc : arcs_) arc.tail = numbers[arc.tail], arc.head = numbers[arc.head];
  }

  int64_t entering(Interrupt& interrupt) {
    Cost best = 0;
    int64_t found = -1;
    for (size_t seen = 0; seen < arcs_.size() && found < 0;) {
      const size_t end = std::min(cursor_ + block_, arcs_.size());
      for (size_t arc = cursor_; arc < end; ++arc) {
        if (const Cost change = states_[arc] * reduced_cost(arc); change < best) {
          best = change, found = static_cast<int64_t>(arc);
        }
      }
      seen += end - cursor_;
      cursor_ = end == arcs_.size() ? 0 : end;
      interrupt.tick(static_cast<int64_t>(block_));
    }
    return found;
  }

  // Flow goes down from the apex to `from`, along the arc, and up from `to`. Of the arcs that
  // block it, the last on that way leaves. Gives the work done.
  int64_t pivot(int64_t arc) {
    const bool fills = states_[arc] == kEmpty;
    const int32_t from = fills ? arcs_[arc].tail : arcs_[arc].head;
    const int32_t to = fills ? arcs_[arc].head : arcs_[arc].tail;
    Amount down = capacities_[arc], up = capacities_[arc];
    int32_t down_block = -1, up_block = -1, apex = from, other = to;
    int64_t work = 1;
    for (; apex != other; ++work) {
      if (tree_[apex].size < tree_[other].size) {
        if (const Amount room = tree_[apex].link.room(false); room < down) {
          down = room, down_block = apex;
        }
        apex = tree_[apex].parent;
      } else {
        if (const Amount room = tree_[other].link.room(true); room <= up) {
          up = room, up_block = other;
        }
        other = tree_[other].parent;
      }
    }
    const Amount amount = std::min(down, up);
    if (amount > 0) push(from, apex, false, amount), push(to, apex, true, amount);
    const bool leaves_up = up_block >= 0 && up <= down;
    const int32_t top = leaves_up ? up_block : down_block;
    if (top < 0) {
      states_[arc] = fills ? kFull : kEmpty;
      return work;
    }
    if (const Link& left = tree_[top].link; left.arc != kArtificial) {
      states_[left.arc] = left.flow == 0 ? kEmpty : kFull;
    }
    states_[arc] = kStill;
    const int32_t hook = leaves_up ? to : from;
    const bool points_up = hook == arcs_[arc].tail;
    const Amount flow = fills ? amount : capacities_[arc] - amount;
    const Cost shift = points_up ? -reduced_cost(arc) : reduced_cost(arc);
    tree_.move(top, hook, leaves_up ? from : to, apex,
               {flow, capacities_[arc], static_cast<int32_t>(arc), points_up});
    return work + shift_subtree(hook, shift);
  }

  // Only differences count, so the rest of the tree moves instead if it is smaller.
  int32_t shift_subtree(int32_t top, Cost shift) {
    const int32_t inside = tree_[top].size, outside = tree_.root() + 1 - inside;
    const Cost drift = potentials_[tree_.root()] - shift;
    const bool turns = outside < inside && -most_drift_ <= drift && drift <= most_drift_;
    Cost* potentials = potentials_.data();
    tree_.for_each(top, turns,
                   [=, by = turns ? -shift : shift](int32_t node) { potentials[node] += by; });
    return turns ? outside : inside;
  }

  void push(int32_t node, int32_t apex, bool upwards, Amount amount) {
    for (; node != apex; node = tree_[node].parent) tree_[node].link.push(upwards, amount);
  }

  Tree<Link> tree_;
  std::vector<Cost> potentials_;  // a tree arc's cost is its head's less its tail's
  Cost most_drift_;               // of the root's potential from 0
  std::vector<Arc> arcs_;
  std::vector<Amount> capacities_;
  std::vector<int8_t> states_;
  size_t block_ = 0, cursor_ = 0;
};

}  // namespace allotter::network
