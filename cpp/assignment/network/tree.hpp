// A rooted spanning tree in preorder, as the network simplex method keeps its basis (Barr, Glover
// and Klingman, 1979). A subtree is a run of the preorder, so moving one relinks only its stem.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace allotter::network {

template <class T>
void permute(std::vector<T>& items, std::span<const int32_t> places) {
  std::vector<T> moved(items.size());
  for (size_t k = 0; k < items.size(); ++k) moved[places[k]] = items[k];
  items.swap(moved);
}

// `Link` is what a node holds of the arc to its parent. Its `turned()` gives it to the other end.
template <class Link>
class Tree {
 public:
  struct Node {
    int32_t parent;
    int32_t size;  // of the subtree
    Link link;
  };

  // A star: node `count` is the root, and the parent of all others.
  explicit Tree(int32_t count)
      : nodes_(count + 1, Node{count, 1, {}}),
        next_(count + 1),
        previous_(count + 1),
        last_(count + 1) {
    for (int32_t node = 0; node <= count; ++node) {
      chain(node, node == count ? 0 : node + 1);
      last_[node] = node;
    }
    nodes_[count] = {-1, count + 1, {}};
    last_[count] = previous_[count];
  }

  Node& operator[](int32_t node) { return nodes_[node]; }
  const Node& operator[](int32_t node) const { return nodes_[node]; }
  int32_t root() const { return static_cast<int32_t>(nodes_.size()) - 1; }

  // The preorder is a ring.
  int32_t next(int32_t node) const { return next_[node]; }

  // Visits a subtree, or all that is `outside` it. From both ends at once: each step waits on a
  // load.
  template <class Visit>
  void for_each(int32_t top, bool outside, Visit&& visit) const {
    const int32_t *next = next_.data(), *previous = previous_.data();
    int32_t front = outside ? next[last_[top]] : top, back = outside ? previous[top] : last_[top];
    int32_t left = outside ? root() + 1 - nodes_[top].size : nodes_[top].size;
    for (; left > 1; left -= 2, front = next[front], back = previous[back])
      visit(front), visit(back);
    if (left) visit(front);
  }

  // The root must keep its number.
  void renumber(std::span<const int32_t> numbers) {
    for (Node& node : nodes_) node.parent = node.parent < 0 ? -1 : numbers[node.parent];
    permute(nodes_, numbers);
    for (std::vector<int32_t>* links : {&next_, &previous_, &last_}) {
      for (int32_t& node : *links) node = numbers[node];
      permute(*links, numbers);
    }
  }

  // Cuts off the subtree of `top`, and hangs it below `parent` by its node `hook`. `apex` is the
  // lowest node above both `parent` and `top`.
  void move(int32_t top, int32_t hook, int32_t parent, int32_t apex, Link link) {
    const int32_t size = nodes_[top].size, before = previous_[top], old_last = last_[top];
    chain(before, next_[old_last]);
    replace_last(nodes_[top].parent, old_last, before);
    resize(nodes_[top].parent, apex, -size);

    const int32_t last = reroot(top, hook, parent, link);
    for (int32_t node = top; node != parent; node = nodes_[node].parent) last_[node] = last;

    chain(last, next_[parent]);
    chain(parent, hook);
    replace_last(parent, parent, last);
    resize(parent, apex, size);
  }

 private:
  void chain(int32_t first, int32_t second) { next_[first] = second, previous_[second] = first; }

  void replace_last(int32_t node, int32_t old_last, int32_t last) {
    for (; node >= 0 && last_[node] == old_last; node = nodes_[node].parent) last_[node] = last;
  }

  void resize(int32_t node, int32_t apex, int32_t change) {
    for (; node != apex; node = nodes_[node].parent) nodes_[node].size += change;
  }

  // Each node of the stem becomes the last child of the one that was below it, and brings what
  // stood before and after that one. Gives the last node of the new order.
  int32_t reroot(int32_t top, int32_t hook, int32_t parent, Link link) {
    const int32_t whole = nodes_[top].size;
    int32_t last = last_[hook], before = previous_[hook], after = next_[last], size = whole;
    for (int32_t node = hook;;) {
      const Node old = nodes_[node];
      nodes_[node] = {parent, size, link};
      if (node == top) return last;
      const int32_t above = old.parent, its_last = last_[above], its_before = previous_[above];
      const bool has_later = its_last != last_[node];
      const int32_t its_after = has_later ? next_[its_last] : after;
      chain(last, above);
      if (has_later) chain(before, after);
      last = has_later ? its_last : before;
      before = its_before, after = its_after;
      parent = node, size = whole - old.size, link = old.link.turned(), node = above;
    }
  }

  std::vector<Node> nodes_;
  std::vector<int32_t> next_, previous_;
  std::vector<int32_t> last_;  // of each subtree
};

}  // namespace allotter::network
