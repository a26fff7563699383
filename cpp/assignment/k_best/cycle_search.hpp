// Dijkstra's search on reduced costs for the cheapest way to move one row off its column.
#pragma once

#include <algorithm>
#include <functional>
#include <utility>

#include "assignment/k_best/solution.hpp"

namespace allotter::k_best {

template <class Cost>
class CycleSearch {
  using Value = Sum<Cost>;

 public:
  CycleSearch(int32_t rows, int32_t cols, Interrupt& interrupt)
      : interrupt_(interrupt), pool_(rows), node_of_(cols, pool_), nodes_(rows + 1) {}

  void load(const Solution<Cost>& solution) {
    for (const int32_t col : held_.col) node_of_[col] = pool_;
    held_ = solution;
    for (int32_t row = 0; row < pool_; ++row) node_of_[held_.col[row]] = row;
    interrupt_.tick(pool_);
  }

  // What is loaded, at today's prices.
  const Solution<Cost>& solution() const { return held_; }

  // The least that the total rises if `row` takes neither its column nor a banned one, and the
  // rows under `fixed` keep theirs; or `bound`, if that is no more. `banned` is sorted.
  Value run(const Graph<Cost>& graph, int32_t row, int32_t fixed, std::span<const int32_t> banned,
            Value bound) {
    for (const int32_t node : reached_) nodes_[node].distance = kNever<Cost>;
    reached_.clear();
    queue_.clear();
    start_ = row;
    fixed_ = fixed;
    length_ = bound;
    scan(graph, row, [&](int32_t node, Value reduced, int32_t col, Cost cost) {
      if (reduced < length_ && node != row && !std::ranges::binary_search(banned, col)) {
        reach(node, {reduced, row, col, cost});
      }
    });
    while (!queue_.empty() && queue_.front().first < length_) {
      std::pop_heap(queue_.begin(), queue_.end(), std::greater{});
      const auto [distance, node] = queue_.back();
      queue_.pop_back();
      if (distance == nodes_[node].distance) leave(graph, node, distance);
    }
    return length_;
  }

  // Makes the last search's shortest paths cost nothing. No other reduced cost falls under 0.
  void lower_prices() {
    for (const int32_t node : reached_) {
      held_.price[node] -= std::max<Value>(length_ - nodes_[node].distance, 0);
    }
  }

  // The solution that the last search found. It must have beaten its bound.
  Solution<Cost> augmented() {
    lower_prices();
    Solution<Cost> result = held_;
    int32_t node = start_;
    do {
      const Step& step = nodes_[node];
      if (step.from != pool_) {
        result.col[step.from] = step.col;
        result.cost[step.from] = step.cost;
        result.price[step.from] = held_.price[node];
      }
      node = step.from;
    } while (node != start_);
    return result;
  }

 private:
  // How a node was reached: row `from` takes the column `col` at `cost`, or else the pool does.
  struct Step {
    Value distance = kNever<Cost>;
    int32_t from = 0, col = 0;
    Cost cost = 0;
  };

  template <class Visit>
  void scan(const Graph<Cost>& graph, int32_t row, Visit&& visit) {
    const Value row_price = held_.cost[row] - held_.price[row];
    const int64_t begin = graph.row_start[row], end = graph.row_start[row + 1];
    for (int64_t entry = begin; entry < end; ++entry) {
      const int32_t col = graph.col(row, entry), node = node_of_[col];
      visit(node, graph.costs[entry] - held_.price[node] - row_price, col, graph.costs[entry]);
    }
    interrupt_.tick(end - begin + 1);
  }

  // Rounding can make a reduced cost negative. It counts as 0, so that no node is left twice.
  void leave(const Graph<Cost>& graph, int32_t from, Value distance) {
    const auto step = [&](int32_t node, Value reduced, int32_t col, Cost cost) {
      if (distance + reduced >= length_) return;
      reach(node, {distance + std::max<Value>(reduced, 0), from, col, cost});
    };
    if (from != pool_) return scan(graph, from, step);
    for (int32_t row = fixed_; row < pool_; ++row)
      step(row, held_.price[pool_] - held_.price[row], 0, 0);
    interrupt_.tick(pool_);
  }

  void reach(int32_t node, const Step& step) {
    if (node < fixed_ || !(step.distance < nodes_[node].distance)) return;
    if (nodes_[node].distance == kNever<Cost>) reached_.push_back(node);
    nodes_[node] = step;
    if (node == start_) {
      length_ = step.distance;
    } else {
      queue_.emplace_back(step.distance, node);
      std::push_heap(queue_.begin(), queue_.end(), std::greater{});
    }
  }

  Interrupt& interrupt_;
  const int32_t pool_;
  Solution<Cost> held_;
  std::vector<int32_t> node_of_;  // by column
  std::vector<Step> nodes_;

  int32_t start_ = 0, fixed_ = 0;
  Value length_ = 0;
  std::vector<int32_t> reached_;
  std::vector<std::pair<Value, int32_t>> queue_;
};

}  // namespace allotter::k_best
