// The most pairs under the maximums, by blocking flows (Dinic, 1970). Unlike there, a phase follows
// paths of every length, and pairs are never stored as arcs: only the used ones lead back from a
// column.
#pragma once

#include <memory>

#include "assignment/flow/level_graph.hpp"
#include "assignment/flow/slice.hpp"

namespace allotter::flow {

struct Ceiling {
  double cost;
  std::vector<uint8_t> cut;  // the source's side of a cut that too few cheaper pairs cross
};

// Groups must hold columns. The only minimums read are those of grouped columns: their groups keep
// those places for them, so that a column's pairs up to its minimum go straight to the sink.
class MaxFlow {
 public:
  MaxFlow(const Network& network, Interrupt& interrupt);

  // Makes the flow a maximum one among the pairs that cost at most `ceiling`. The flow so far must
  // have no dearer pair, and the ceiling is not infinity.
  void fill(double ceiling);

  // The least ceiling at which there are `target` pairs. Infinite if there is none. `target` > 0.
  Ceiling least_ceiling(int64_t target);

  int64_t load(int32_t node) const { return network_.high[node] - spare_[node]; }

  // Whether the node is on the source's side of the least minimum cut. Valid after fill().
  bool reached(int32_t node) const { return graph_.level(node) >= 0; }

  std::vector<uint8_t> cut() const;

  // A small set of rows that cannot all reach their maximums. Valid once, after fill().
  std::vector<int32_t> crowded_rows();

 private:
  struct Hold {
    int32_t row;
    int32_t at;
  };

  bool is_sink(int32_t node) const {
    return node >= network_.pairs.rows && spare_[node] > 0 &&
           (network_.parent[node] == network_.root() || is_short(node));
  }
  bool is_short(int32_t col_node) const { return load(col_node) < network_.low[col_node]; }
  bool has_surplus(int32_t col_node) const { return load(col_node) > network_.low[col_node]; }
  std::span<Hold> holds(int32_t col) const { return {&holds_[slots_[col]], size_t(held_[col])}; }

  void take(int32_t row, int32_t at);
  void release(int32_t col, int32_t slot);
  void toggle_used();
  void open_up_to(double ceiling);
  void fill_greedily();
  bool spread(int64_t most_work);
  int32_t advance(int32_t node);
  bool augment_from(int32_t row);
  std::vector<double> least_closed_costs();
  Ceiling widen_cut(int64_t shortage);
  double release_above(double ceiling);

  const Network& network_;
  Interrupt& interrupt_;
  const Children children_;
  const std::vector<int64_t> slots_;
  double ceiling_ = 0;
  int64_t count_ = 0;
  std::vector<int64_t> spare_;
  LevelGraph graph_;            // a level is the number of steps from a row with room
  std::optional<Slice> slice_;  // holds each pair that a later ceiling may open or close
  std::unique_ptr<Hold[]> holds_;
  std::vector<int32_t> held_;
  std::vector<int32_t> cursor_;  // a node's first way out that may still reach a sink
  std::vector<int32_t> found_;
  std::vector<int32_t> path_;
};

}  // namespace allotter::flow
