// The fixed model that the flow kernels share: the allowed pairs, and the limits around them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace allotter::flow {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr int64_t kUnbounded = std::numeric_limits<int64_t>::max();
// A prime near 2^32 over the golden ratio: its multiples spread evenly.
inline constexpr uint32_t kGoldenStride = 2654435761;

// One row's pairs. A pair is known by `at`, its place in the row.
struct RowPairs {
  const double* costs;
  const int32_t* columns;  // null in a matrix
  int64_t offset;          // of the row among all pairs
  int32_t size;

  int32_t column(int32_t at) const { return columns ? columns[at] : at; }
};

// A matrix in C order, or CSR. A cost of infinity forbids its pair, and none is NaN.
struct Pairs {
  int32_t rows = 0;
  int32_t cols = 0;
  const double* costs = nullptr;
  const int64_t* starts = nullptr;  // null in a matrix
  const int32_t* columns = nullptr;

  int64_t size() const { return starts ? starts[rows] : int64_t{rows} * cols; }

  RowPairs row(int32_t row) const {
    if (!starts) return {costs + int64_t{row} * cols, nullptr, int64_t{row} * cols, cols};
    const int64_t offset = starts[row];
    return {costs + offset, columns + offset, offset,
            static_cast<int32_t>(starts[row + 1] - offset)};
  }
};

// Nodes are the rows, then the columns, then the groups, and last a root that is both source and
// sink. Without the pairs they form a tree: a member's parent is its group or the root. A node
// other than the root carries between `low` and `high` pairs.
struct Network {
  Pairs pairs;
  std::span<const int32_t> parent;
  std::span<const int64_t> low;
  std::span<const int64_t> high;
  bool groups_hold_rows = false;

  int32_t col_node(int32_t col) const { return pairs.rows + col; }
  int32_t first_hub() const { return pairs.rows + pairs.cols; }
  int32_t root() const { return static_cast<int32_t>(parent.size()); }
  int32_t nodes() const { return root() + 1; }

  bool on_row_side(int32_t node) const {
    return node < pairs.rows || (groups_hold_rows && node >= first_hub());
  }

  // Where each column's slots begin, if it has one for each pair that it can carry and `extra`.
  std::vector<int64_t> column_slots(int extra) const {
    std::vector<int64_t> begin(pairs.cols + 1, pairs.starts ? 0 : pairs.rows);
    if (pairs.starts) {
      for (const int32_t col : std::span(pairs.columns, pairs.size())) ++begin[col + 1];
    }
    begin[0] = 0;
    for (int32_t col = 0; col < pairs.cols; ++col) {
      begin[col + 1] = begin[col] + std::min(begin[col + 1], high[col_node(col)]) + extra;
    }
    return begin;
  }
};

// The children of each hub: a group, or the root.
class Children {
 public:
  explicit Children(const Network& network)
      : first_hub_(network.first_hub()),
        begin_(network.nodes() - first_hub_ + 1),
        nodes_(network.root()) {
    for (const int32_t hub : network.parent) ++begin_[hub - first_hub_];
    for (size_t hub = 1; hub < begin_.size(); ++hub) begin_[hub] += begin_[hub - 1];
    for (int32_t node = network.root(); node-- > 0;) {
      nodes_[--begin_[network.parent[node] - first_hub_]] = node;
    }
  }

  std::span<const int32_t> of(int32_t hub) const {
    const int32_t* begin = &begin_[hub - first_hub_];
    return std::span(nodes_).subspan(begin[0], begin[1] - begin[0]);
  }

 private:
  int32_t first_hub_;
  std::vector<int32_t> begin_;
  std::vector<int32_t> nodes_;
};

// First in, first out, and holds a node at most once.
class NodeQueue {
 public:
  explicit NodeQueue(int32_t nodes) : ring_(nodes + 1), waiting_(nodes) {}

  bool empty() const { return front_ == back_; }

  void push(int32_t node) {
    if (waiting_[node]) return;
    waiting_[node] = true;
    ring_[back_] = node;
    if (++back_ == ring_.size()) back_ = 0;
  }

  // The node that is this many places from the front, or -1.
  int32_t ahead(size_t places) const {
    const size_t size = back_ + (back_ < front_ ? ring_.size() : 0) - front_, at = front_ + places;
    return places >= size ? -1 : ring_[at < ring_.size() ? at : at - ring_.size()];
  }

  int32_t pop() {
    const int32_t node = ring_[front_];
    if (++front_ == ring_.size()) front_ = 0;
    waiting_[node] = false;
    return node;
  }

 private:
  std::vector<int32_t> ring_;
  std::vector<uint8_t> waiting_;
  size_t front_ = 0;
  size_t back_ = 0;
};

}  // namespace allotter::flow
