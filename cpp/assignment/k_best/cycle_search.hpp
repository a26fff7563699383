// Dijkstra's search on reduced costs for the cheapest way to move one row off its column.
//
// Each spare column counts as held by an imaginary row that takes any column at no cost, which
// makes the problem square. Those rows are all alike, so the spare columns share one price, and a
// search treats them as one node: the pool.
#pragma once

#include <algorithm>
#include <functional>
#include <limits>
#include <type_traits>
#include <utility>

#include "assignment/k_best/murty.hpp"

namespace allotter::k_best {

// Integer sums stay under 2**100 + 2**64 * rows * rows, whatever the costs.
template <class Cost>
using Sum = std::conditional_t<std::is_integral_v<Cost>, __int128, double>;

template <class Cost>
constexpr Sum<Cost> kNever = std::numeric_limits<double>::infinity();
template <>
inline constexpr __int128 kNever<int64_t> = __int128{1} << 126;

// An assignment with its prices. A row's price is the cost of its pair less its column's price.
template <class Cost>
struct Solution {
  std::vector<int64_t> entry;    // by row
  std::vector<Sum<Cost>> price;  // of each row's column, at most the pool's
  Sum<Cost> pool_price;
};

// Node r is the column that row r holds, and the last node is the pool.
template <class Cost>
class CycleSearch {
  using Value = Sum<Cost>;

 public:
  CycleSearch(const Graph<Cost>& graph, Interrupt& interrupt)
      : graph_(graph),
        interrupt_(interrupt),
        pool_(graph.rows),
        node_of_(graph.cols, pool_),
        nodes_(graph.rows + 1) {}

  void load(const Solution<Cost>& solution) {
    for (int32_t row = 0; row < std::ssize(entry_); ++row) node_of_[col_of(row)] = pool_;
    entry_ = solution.entry;
    for (int32_t row = 0; row < graph_.rows; ++row) {
      node_of_[col_of(row)] = row;
      nodes_[row].price = solution.price[row];
    }
    nodes_[pool_].price = solution.pool_price;
    interrupt_.tick(graph_.rows);
  }

  // What is loaded, at today's prices.
  Solution<Cost> solution() const {
    Solution<Cost> result{entry_, std::vector<Value>(graph_.rows), nodes_[pool_].price};
    for (int32_t row = 0; row < graph_.rows; ++row) result.price[row] = nodes_[row].price;
    return result;
  }

  // The least that the total rises if `row` takes neither its column nor a banned one, and the
  // rows under `fixed` keep theirs; or `bound`, if that is no more. `banned` is sorted.
  Value run(int32_t row, int32_t fixed, std::span<const int32_t> banned, Value bound) {
    for (const int32_t node : reached_) nodes_[node].distance = kNever<Cost>;
    reached_.clear();
    queue_.clear();
    start_ = row;
    fixed_ = fixed;
    length_ = bound;
    scan(row, [&](int64_t entry, int32_t node, Value reduced) {
      if (reduced < length_ && node != row &&
          !std::binary_search(banned.begin(), banned.end(), graph_.col(row, entry))) {
        reach(node, reduced, row, entry);
      }
    });
    while (!queue_.empty() && queue_.front().first < length_) {
      std::pop_heap(queue_.begin(), queue_.end(), std::greater{});
      const auto [distance, node] = queue_.back();
      queue_.pop_back();
      if (distance == nodes_[node].distance) leave(node, distance);
    }
    return length_;
  }

  // Makes the last search's shortest paths cost nothing. No other reduced cost falls under 0.
  void lower_prices() {
    for (const int32_t node : reached_) {
      nodes_[node].price -= std::max<Value>(length_ - nodes_[node].distance, 0);
    }
  }

  // The solution that the last search found. It must have beaten its bound.
  Solution<Cost> augmented() {
    lower_prices();
    Solution<Cost> result = solution();
    int32_t node = start_;
    do {
      const Node& taken = nodes_[node];
      if (taken.from != pool_) {
        result.entry[taken.from] = taken.entry;
        result.price[taken.from] = taken.price;
      }
      node = taken.from;
    } while (node != start_);
    return result;
  }

 private:
  struct Node {
    Value price = 0, distance = kNever<Cost>;
    int32_t from = 0;   // the row that takes this node's column, or the pool
    int64_t entry = 0;  // with which it does
  };

  int32_t col_of(int32_t row) const { return graph_.col(row, entry_[row]); }

  Value cost(int64_t entry) const { return graph_.costs[entry]; }

  template <class Visit>
  void scan(int32_t row, Visit&& visit) {
    const Value row_price = cost(entry_[row]) - nodes_[row].price;
    const int64_t begin = graph_.row_start[row], end = graph_.row_start[row + 1];
    for (int64_t entry = begin; entry < end; ++entry) {
      const int32_t node = node_of_[graph_.col(row, entry)];
      visit(entry, node, cost(entry) - nodes_[node].price - row_price);
    }
    interrupt_.tick(end - begin + 1);
  }

  // Rounding can make a reduced cost negative. It counts as 0, so that no node is left twice.
  void leave(int32_t from, Value distance) {
    const auto step = [&](int64_t entry, int32_t node, Value reduced) {
      if (distance + reduced >= length_) return;
      reach(node, distance + std::max<Value>(reduced, 0), from, entry);
    };
    if (from != pool_) return scan(from, step);
    for (int32_t row = fixed_; row < graph_.rows; ++row) {
      step(0, row, nodes_[pool_].price - nodes_[row].price);
    }
    interrupt_.tick(graph_.rows);
  }

  void reach(int32_t node, Value distance, int32_t from, int64_t entry) {
    Node& target = nodes_[node];
    if (node < fixed_ || !(distance < target.distance)) return;
    if (target.distance == kNever<Cost>) reached_.push_back(node);
    target = {target.price, distance, from, entry};
    if (node == start_) {
      length_ = distance;
    } else {
      queue_.emplace_back(distance, node);
      std::push_heap(queue_.begin(), queue_.end(), std::greater{});
    }
  }

  const Graph<Cost>& graph_;
  Interrupt& interrupt_;
  const int32_t pool_;
  std::vector<int32_t> node_of_;  // by column
  std::vector<Node> nodes_;
  std::vector<int64_t> entry_;

  int32_t start_ = 0, fixed_ = 0;
  Value length_ = 0;
  std::vector<int32_t> reached_;
  std::vector<std::pair<Value, int32_t>> queue_;
};

}  // namespace allotter::k_best
