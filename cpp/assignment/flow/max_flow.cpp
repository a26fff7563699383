#include "assignment/flow/max_flow.hpp"

#include <bit>
#include <utility>

namespace allotter::flow {

namespace {
constexpr int32_t kNone = LevelGraph::kNone;

// Counting the doubles in order, and not their sizes, leaves no distribution of costs slow.
int64_t mirrored(int64_t bits) { return bits < 0 ? INT64_MIN - bits : bits; }
int64_t rank_of(double cost) { return mirrored(std::bit_cast<int64_t>(cost)); }
uint64_t doubles_between(double low, double high) { return uint64_t(rank_of(high)) - rank_of(low); }
double ahead(double cost, uint64_t doubles) {
  return std::bit_cast<double>(mirrored(static_cast<int64_t>(rank_of(cost) + doubles)));
}

}  // namespace

MaxFlow::MaxFlow(const Network& network, Interrupt& interrupt)
    : network_(network),
      interrupt_(interrupt),
      children_(network),
      slots_(network.column_slots(1)),
      spare_(network.high.begin(), network.high.end()),
      graph_(network),
      holds_(new Hold[slots_.back()]),
      held_(network.pairs.cols),
      cursor_(network.root()) {
  for (int32_t node = network.pairs.rows; node < network.first_hub(); ++node) {
    if (const int32_t group = network.parent[node]; group != network.root()) {
      spare_[group] = std::max<int64_t>(spare_[group] - network.low[node], 0);
    }
  }
}

void MaxFlow::take(int32_t row, int32_t at) {
  const RowPairs pairs = network_.pairs.row(row);
  const int32_t col = pairs.column(at);
  graph_.toggle(row, at);
  holds_[slots_[col] + held_[col]++] = {row, at};
}

void MaxFlow::release(int32_t col, int32_t slot) {
  Hold& hold = holds(col)[slot];
  graph_.toggle(hold.row, hold.at);
  hold = holds(col).back();
  --held_[col];
}

void MaxFlow::toggle_used() {
  for (int32_t col = 0; col < network_.pairs.cols; ++col) {
    for (const Hold hold : holds(col)) graph_.toggle(hold.row, hold.at);
  }
}

void MaxFlow::open_up_to(double ceiling) {
  ceiling_ = ceiling;
  if (slice_) {
    toggle_used();
    for (const auto [cost, row, at] : *slice_) graph_.set_open(row, at, cost <= ceiling);
    interrupt_.tick(std::ssize(*slice_));
  } else {
    graph_.open_up_to(ceiling, interrupt_);
  }
  toggle_used();
}

void MaxFlow::fill(double ceiling) {
  open_up_to(ceiling);
  fill_greedily();
  for (bool grew = true; grew;) {
    graph_.clear_levels();
    found_.clear();
    for (int32_t row = 0; row < network_.pairs.rows; ++row) {
      if (spare_[row] > 0) found_.push_back(row);
    }
    const size_t sources = found_.size();
    spread(kUnbounded);
    grew = std::ranges::any_of(found_, [&](int32_t node) { return is_sink(node); });
    if (!grew) break;
    for (const int32_t node : found_) cursor_[node] = 0;
    for (const int32_t row : std::span(found_).first(sources)) {
      while (spare_[row] > 0 && augment_from(row)) ++count_;
    }
  }
}

// A column that is found to be full gets a level, which hides it from the rows that follow.
void MaxFlow::fill_greedily() {
  graph_.clear_levels();
  for (int32_t row = 0; row < network_.pairs.rows; ++row) {
    const RowPairs pairs = network_.pairs.row(row);
    for (int32_t at = 0; spare_[row] > 0 && (at = graph_.find(row, at, kNone)) >= 0; ++at) {
      const int32_t node = network_.col_node(pairs.column(at)), group = network_.parent[node];
      const bool needs_group = group != network_.root() && !is_short(node);
      if (spare_[node] == 0 || (needs_group && spare_[group] == 0)) {
        graph_.set_level(node, 0);
        continue;
      }
      take(row, at);
      --spare_[row], --spare_[node], ++count_;
      if (needs_group) --spare_[group];
    }
    interrupt_.tick(pairs.size + 1);
  }
}

// Breadth-first search from the rows in `found_`. False if it gave up after `most_work` steps.
bool MaxFlow::spread(int64_t most_work) {
  for (const int32_t row : found_) graph_.set_level(row, 0);
  int32_t cols_left = network_.pairs.cols;
  for (size_t next = 0; next < found_.size(); ++next) {
    const int32_t node = found_[next];
    const auto visit = [&, level = graph_.level(node) + 1](int32_t to) {
      if (graph_.level(to) >= 0) return false;
      graph_.set_level(to, level);
      found_.push_back(to);
      return true;
    };
    int64_t work = 1;
    if (node < network_.pairs.rows) {
      if (cols_left == 0) continue;
      const RowPairs pairs = network_.pairs.row(node);
      for (int32_t at = 0; (at = graph_.find(node, at, kNone)) >= 0; ++at) {
        cols_left -= visit(network_.col_node(pairs.column(at)));
      }
      work += pairs.size;
    } else if (node < network_.first_hub()) {
      const int32_t group = network_.parent[node];
      if (group != network_.root() && spare_[node] > 0) visit(group);
      for (const Hold hold : holds(node - network_.pairs.rows)) visit(hold.row);
      work += load(node);
    } else {
      for (const int32_t child : children_.of(node)) {
        if (has_surplus(child)) cols_left -= visit(child);
      }
      work += std::ssize(children_.of(node));
    }
    interrupt_.tick(work);
    if ((most_work -= work) < 0) return false;
  }
  return true;
}

// Moves the node's cursor to a way into the next level, and gives its end, or -1.
int32_t MaxFlow::advance(int32_t node) {
  const int32_t level = graph_.level(node) + 1;
  int32_t& cursor = cursor_[node];
  if (node < network_.pairs.rows) {
    const RowPairs pairs = network_.pairs.row(node);
    if (const int32_t at = graph_.find(node, cursor, level); at >= 0) {
      cursor = at;
      return network_.col_node(pairs.column(at));
    }
    interrupt_.tick(pairs.size);
  } else if (node < network_.first_hub()) {
    const int32_t group = network_.parent[node];
    if (group != network_.root() && spare_[node] > 0 && graph_.level(group) == level) return group;
    for (const auto held = holds(node - network_.pairs.rows); cursor < std::ssize(held); ++cursor) {
      if (graph_.level(held[cursor].row) == level) return held[cursor].row;
    }
  } else {
    for (const auto children = children_.of(node); cursor < std::ssize(children); ++cursor) {
      if (graph_.level(children[cursor]) == level && has_surplus(children[cursor]))
        return children[cursor];
    }
  }
  return -1;
}

bool MaxFlow::augment_from(int32_t row) {
  const int32_t rows = network_.pairs.rows;
  path_.assign(1, row);
  while (!is_sink(path_.back())) {
    interrupt_.tick(1);
    if (const int32_t to = advance(path_.back()); to >= 0) {
      path_.push_back(to);
      continue;
    }
    graph_.set_level(path_.back(), kNone);
    path_.pop_back();
    if (path_.empty()) return false;
  }
  --spare_[row];
  --spare_[path_.back()];
  for (size_t step = path_.size() - 1; step > 0; --step) {
    const int32_t from = path_[step - 1], to = path_[step];
    if (from < rows) {
      take(from, cursor_[from]);
    } else if (to < rows) {
      release(from - rows, cursor_[from]);
    } else if (to > from) {
      --spare_[from];
    } else {
      ++spare_[to];
    }
  }
  return true;
}

std::vector<uint8_t> MaxFlow::cut() const {
  std::vector<uint8_t> sides(network_.root());
  for (int32_t node = 0; node < network_.root(); ++node) sides[node] = reached(node);
  return sides;
}

// All that one short row can reach is such a set. Searches start with little work allowed, so
// that a large set does not hide a small one.
std::vector<int32_t> MaxFlow::crowded_rows() {
  graph_.clear_levels();
  // Faster growth takes fewer rounds, and slower growth finds smaller sets. A round may read each
  // pair once, or give each node a first search.
  constexpr int64_t kFirstWork = 16, kWorkGrowth = 8;
  std::vector<int32_t> best;
  for (int64_t most_work = kFirstWork;; most_work *= kWorkGrowth) {
    int64_t budget = network_.pairs.size() + kFirstWork * network_.nodes();
    bool any_short = false;
    for (int32_t row = 0; row < network_.pairs.rows && budget > 0; ++row) {
      if (spare_[row] == 0) continue;
      any_short = true;
      budget -= most_work;
      found_.assign(1, row);
      const bool complete = spread(most_work + network_.pairs.row(row).size);
      for (const int32_t node : found_) graph_.set_level(node, kNone);
      if (!complete) continue;
      std::erase_if(found_, [&](int32_t node) { return node >= network_.pairs.rows; });
      if (best.empty() || found_.size() < best.size()) best = found_;
    }
    if (!best.empty() || !any_short) break;
  }
  std::ranges::sort(best);
  return best;
}

// For each column, the least cost above the ceiling among the rows on the source's side. Costs
// above the slice are left out: no ceiling needs them.
std::vector<double> MaxFlow::least_closed_costs() {
  std::vector<double> least(network_.pairs.cols, kInfinity);
  if (slice_) {
    for (const auto [cost, row, at] : *slice_) {
      double& known = least[network_.pairs.row(row).column(at)];
      known = std::min(known, cost > ceiling_ && reached(row) ? cost : kInfinity);
    }
    return least;
  }
  for (const int32_t row : found_) {
    if (row >= network_.pairs.rows) continue;
    const RowPairs pairs = network_.pairs.row(row);
    if (!pairs.columns) sieve().lower(pairs.costs, pairs.size, ceiling_, least.data());
    for (int32_t at = 0; pairs.columns && at < pairs.size; ++at) {
      double& known = least[pairs.columns[at]];
      if (pairs.costs[at] > ceiling_) known = std::min(known, pairs.costs[at]);
    }
    interrupt_.tick(pairs.size);
  }
  return least;
}

// The least ceiling at which the minimum cut could let `shortage` more pairs through, if each
// column that becomes open to the source's side were to fill up. With those columns, it is a cut
// for that.
Ceiling MaxFlow::widen_cut(int64_t shortage) {
  const std::vector<double> least = least_closed_costs();
  std::vector<std::pair<double, int32_t>> outside;
  for (int32_t col = 0; col < network_.pairs.cols; ++col) {
    const int32_t node = network_.col_node(col);
    if (!reached(node) && network_.high[node] > 0 && least[col] < kInfinity) {
      outside.emplace_back(least[col], node);
    }
  }
  const auto end = outside.begin() + std::min<int64_t>(shortage, std::ssize(outside));
  std::ranges::nth_element(outside, end);
  std::sort(outside.begin(), end);
  Ceiling result{kInfinity, cut()};
  for (int32_t node = network_.pairs.rows; node < network_.first_hub(); ++node) {
    result.cut[node] |= network_.high[node] == 0;
  }
  for (const auto& [cost, node] : outside) {
    if ((shortage -= network_.high[node]) <= 0) {
      result.cost = cost;
      break;
    }
    result.cut[node] = true;
  }
  return result;
}

// Gives the greatest cost that stays in use.
double MaxFlow::release_above(double ceiling) {
  double worst = -kInfinity;
  for (int32_t col = 0; col < network_.pairs.cols; ++col) {
    for (int32_t slot = held_[col]; slot-- > 0;) {
      const Hold hold = holds(col)[slot];
      const double cost = network_.pairs.row(hold.row).costs[hold.at];
      if (cost <= ceiling) {
        worst = std::max(worst, cost);
        continue;
      }
      release(col, slot);
      const int32_t node = network_.col_node(col), group = network_.parent[node];
      if (group != network_.root() && has_surplus(node)) ++spare_[group];
      ++spare_[hold.row], ++spare_[node], --count_;
    }
  }
  return worst;
}

// Climbs from below by Newton's method on cuts. Where that is slow it takes ever longer leaps, but
// never past the middle, and when few pairs are missing, only at every other probe. The flow is
// kept from probe to probe.
Ceiling MaxFlow::least_ceiling(int64_t target) {
  Ceiling low{-kInfinity, {}};
  double high = kInfinity;
  // With so few pairs missing, the next cut is often the last, and a leap would overshoot.
  constexpr int64_t kFew = 4;
  // Faster growth takes fewer leaps, and overshoots by more.
  constexpr uint64_t kGallop = 4;
  uint64_t leap = 1;
  int64_t last_shortage = kUnbounded / 8;
  double failed = -kInfinity, passed = kInfinity;  // the last probe of each kind
  for (bool leaps = false; low.cost < high;) {
    if (slice_) {
      std::erase_if(*slice_,
                    [&](SlicePair pair) { return pair.cost <= failed || pair.cost > passed; });
    } else if (passed < kInfinity) {
      slice_ = narrow_slice(network_.pairs, failed, passed, interrupt_);
    }
    double probe = low.cost;
    if (leaps) {
      leap = kGallop *
             std::min(std::max(leap, doubles_between(failed, low.cost)), UINT64_MAX / kGallop);
      probe = ahead(low.cost, std::min(leap, doubles_between(low.cost, high) / 2));
    }
    release_above(probe);
    fill(probe);
    const int64_t shortage = target - count_;
    (shortage > 0 ? failed : passed) = probe;
    if (2 * shortage <= last_shortage) leap = 1;
    if (shortage > 0) {
      low = widen_cut(shortage);
      leaps = shortage > kFew ? 2 * shortage > last_shortage : !leaps && shortage == last_shortage;
      last_shortage = shortage;
    } else {
      high = release_above(probe);
      leaps = last_shortage > kFew;
    }
  }
  slice_.reset();
  return low;
}

}  // namespace allotter::flow
