#include "assignment/flow/max_flow.hpp"

#include <cmath>

namespace allotter::flow {

namespace {
constexpr int64_t kNoLimit = std::numeric_limits<int64_t>::max();
}

MaxFlow::MaxFlow(const Network& network, Interrupt& interrupt)
    : network_(network),
      interrupt_(interrupt),
      children_(network),
      slots_(network.column_slots(1)),
      spare_(network.high.begin(), network.high.end()),
      used_(network.pairs.size()),
      holds_(new Hold[slots_.back()]),
      held_(network.pairs.cols),
      level_(network.root()),
      cursor_(network.root()) {}

void MaxFlow::take(int32_t row, int32_t at) {
  const RowPairs pairs = network_.pairs.row(row);
  const int32_t col = pairs.column(at);
  used_[pairs.offset + at] = true;
  holds_[slots_[col] + held_[col]++] = {row, at};
}

void MaxFlow::release(int32_t col, int32_t slot) {
  Hold& hold = holds(col)[slot];
  used_[network_.pairs.row(hold.row).offset + hold.at] = false;
  hold = holds(col).back();
  --held_[col];
}

void MaxFlow::fill(double ceiling) {
  ceiling_ = ceiling;
  fill_greedily();
  for (bool grew = true; grew;) {
    std::ranges::fill(level_, -1);
    found_.clear();
    for (int32_t row = 0; row < network_.pairs.rows; ++row) {
      if (spare_[row] > 0) found_.push_back(row);
    }
    const size_t sources = found_.size();
    spread(kNoLimit);
    grew = std::ranges::any_of(found_, [&](int32_t node) { return is_sink(node); });
    if (!grew) break;
    for (const int32_t node : found_) cursor_[node] = 0;
    for (const int32_t row : std::span(found_).first(sources)) {
      while (spare_[row] > 0 && augment_from(row)) ++count_;
    }
  }
}

// In a matrix, each row goes on from where the last one stopped, past the columns that are full.
void MaxFlow::fill_greedily() {
  int64_t room = 0;
  for (int32_t node = network_.pairs.rows; node < network_.root(); ++node) {
    if (is_sink(node)) room += spare_[node];
  }
  int32_t at = 0;
  for (int32_t row = 0; row < network_.pairs.rows && room > 0; ++row) {
    const RowPairs pairs = network_.pairs.row(row);
    if (pairs.columns) at = 0;
    int32_t step = 0;
    for (; step < pairs.size && spare_[row] > 0; ++step, ++at) {
      if (at == pairs.size) at = 0;
      const int32_t node = network_.col_node(pairs.column(at));
      if (spare_[node] == 0 || !is_open(pairs, at)) continue;
      if (const int32_t group = network_.parent[node]; group != network_.root()) {
        if (spare_[group] == 0) continue;
        --spare_[group];
      }
      take(row, at);
      --spare_[row], --spare_[node], --room, ++count_;
    }
    interrupt_.tick(step + 1);
  }
}

// Breadth-first search from the rows in `found_`. False if it gave up after `most_work` steps.
bool MaxFlow::spread(int64_t most_work) {
  for (const int32_t row : found_) level_[row] = 0;
  int32_t cols_left = network_.pairs.cols;
  for (size_t next = 0; next < found_.size(); ++next) {
    const int32_t node = found_[next];
    const auto visit = [&, level = level_[node] + 1](int32_t to) {
      if (level_[to] >= 0) return false;
      level_[to] = level;
      found_.push_back(to);
      return true;
    };
    int64_t work = 1;
    if (node < network_.pairs.rows) {
      if (cols_left == 0) continue;
      const RowPairs pairs = network_.pairs.row(node);
      for (int32_t at = 0; at < pairs.size; ++at) {
        const int32_t to = network_.col_node(pairs.column(at));
        if (level_[to] < 0 && is_open(pairs, at)) cols_left -= visit(to);
      }
      work += pairs.size;
    } else if (node < network_.first_hub()) {
      const int32_t group = network_.parent[node];
      if (group != network_.root() && spare_[node] > 0) visit(group);
      for (const Hold hold : holds(node - network_.pairs.rows)) visit(hold.row);
      work += load(node);
    } else {
      for (const int32_t child : children_.of(node)) {
        if (load(child) > 0) cols_left -= visit(child);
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
  const int32_t level = level_[node] + 1;
  int32_t& cursor = cursor_[node];
  if (node < network_.pairs.rows) {
    const RowPairs pairs = network_.pairs.row(node);
    for (int32_t at = cursor; at < pairs.size; ++at) {
      const int32_t to = network_.col_node(pairs.column(at));
      if (level_[to] != level || !is_open(pairs, at)) continue;
      cursor = at;
      return to;
    }
    interrupt_.tick(pairs.size);
  } else if (node < network_.first_hub()) {
    const int32_t group = network_.parent[node];
    if (group != network_.root() && spare_[node] > 0 && level_[group] == level) return group;
    for (const auto held = holds(node - network_.pairs.rows); cursor < std::ssize(held); ++cursor) {
      if (level_[held[cursor].row] == level) return held[cursor].row;
    }
  } else {
    for (const auto children = children_.of(node); cursor < std::ssize(children); ++cursor) {
      if (level_[children[cursor]] == level && load(children[cursor]) > 0) return children[cursor];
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
    level_[path_.back()] = -1;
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
  std::ranges::fill(level_, -1);
  std::vector<int32_t> best;
  for (int64_t most_work = 16;; most_work *= 8) {
    int64_t budget = network_.pairs.size() + 16 * int64_t{network_.nodes()};
    bool any_short = false;
    for (int32_t row = 0; row < network_.pairs.rows && budget > 0; ++row) {
      if (spare_[row] == 0) continue;
      any_short = true;
      budget -= most_work;
      found_.assign(1, row);
      const bool complete = spread(most_work + network_.pairs.row(row).size);
      for (const int32_t node : found_) level_[node] = -1;
      if (!complete) continue;
      std::erase_if(found_, [&](int32_t node) { return node >= network_.pairs.rows; });
      if (best.empty() || found_.size() < best.size()) best = found_;
    }
    if (!best.empty() || !any_short) break;
  }
  std::ranges::sort(best);
  return best;
}

// No ceiling below this gives more pairs than the present one.
double MaxFlow::cheapest_across_cut() {
  double least = kInfinity;
  for (const int32_t row : found_) {
    if (row >= network_.pairs.rows) continue;
    const RowPairs pairs = network_.pairs.row(row);
    for (int32_t at = 0; at < pairs.size; ++at) {
      const double cost = pairs.costs[at];
      if (cost < least && cost > ceiling_ && !reached(network_.col_node(pairs.column(at)))) {
        least = cost;
      }
    }
    interrupt_.tick(pairs.size);
  }
  return least;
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
      ++spare_[hold.row], ++spare_[node], --count_;
      if (group != network_.root()) ++spare_[group];
    }
  }
  return worst;
}

// Bisection that keeps the flow from probe to probe, with both ends moved to costs that occur.
Ceiling MaxFlow::least_ceiling(int64_t target) {
  std::vector<uint8_t> narrowest;
  double low = -kInfinity, high = std::numeric_limits<double>::max();
  for (double probe = high; low < high;) {
    release_above(probe);
    fill(probe);
    if (count_ >= target) {
      high = release_above(probe);
    } else {
      low = cheapest_across_cut();
      narrowest = cut();
    }
    probe = std::max(low, std::min(low / 2 + high / 2, std::nextafter(high, low)));
  }
  return {high, narrowest};
}

}  // namespace allotter::flow
