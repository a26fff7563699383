#include "covering/tree.hpp"

#include <algorithm>
#include <utility>

namespace allotter::covering {

Tree::Tree(Problem problem, Cost ceiling)
    : problem_(std::move(problem)), ceiling_(ceiling), lanes_(1) {
  Node root;
  root.open = problem_.sets_except({});
  root.spent = root.bound = problem_.spent;
  for (int element = 0; element < problem_.element_count(); ++element) {
    root.needs.push_back({element, problem_.demands[element], problem_.prices[element]});
  }
  lanes_[0].nodes.push_back(std::move(root));
}

std::vector<Lane*> Tree::deal(Cost best, int width, History& history) {
  ceiling_ = std::min(ceiling_, best);
  stored_ = 0;
  lanes_.resize(std::max(count(lanes_), width));
  for (Lane& lane : lanes_) {
    for (const Lesson& lesson : lane.lessons) history.learn(lesson);
    lane.lessons.clear();
    std::erase_if(lane.nodes, [&](const Node& node) { return node.bound >= ceiling_; });
    for (const Node& node : lane.nodes) {
      stored_ += node.open.capacity() + node.taken.capacity() + 3 * node.needs.capacity();
    }
  }
  std::vector<Lane*> busy;
  for (Lane& lane : lanes_) {
    if (lane.nodes.empty()) {
      // Take the node that leaves the most to decide, as it is likely to last the longest.
      Lane* giver = nullptr;
      for (Lane& other : lanes_) {
        if (other.nodes.size() > 1 &&
            (!giver || other.nodes.front().spent < giver->nodes.front().spent)) {
          giver = &other;
        }
      }
      if (!giver) continue;
      lane.nodes.push_back(std::move(giver->nodes.front()));
      giver->nodes.pop_front();
    }
    busy.push_back(&lane);
  }
  return busy;
}

Cost Tree::bound() const {
  Cost least = ceiling_;
  for (const Lane& lane : lanes_) {
    for (const Node& node : lane.nodes) least = std::min(least, node.bound);
  }
  return least;
}

}  // namespace allotter::covering
