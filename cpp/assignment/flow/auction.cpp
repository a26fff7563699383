#include "assignment/flow/auction.hpp"

#include <cmath>
#include <stdexcept>

#include "assignment/flow/heap.hpp"
#include "runtime/prefetch.hpp"

namespace allotter::flow {

namespace {

// In first epsilons. A longer step ends a bidding war sooner, and lets a huge cost further into the
// potentials.
constexpr double kLongestStep = 64;
// A first run that needs more steps than this for each node has too small an epsilon. Growing it
// sooner or faster shortens that run, and leaves more runs to do.
constexpr int64_t kStepsBeforeGrowth = 2;
constexpr double kEpsilonRise = 4;
// With fewer epsilons than this between the costs that are bid for, growth is seldom the cure.
constexpr double kEpsilonsPerSpread = 32;
// With fewer, the lists stay in cache and fetching ahead only costs time.
constexpr int32_t kNodesWorthPrefetching = 1 << 14;

}  // namespace

Auction::Auction(Ledger& ledger, double spread)
    : ledger_(ledger),
      network_(ledger.network),
      spread_(spread),
      excess_(network_.nodes()),
      active_(network_.nodes()),
      heaps_(network_.nodes() - network_.first_hub()),
      enlisted_(network_.root()) {
  for (int32_t node = 0; node < network_.root(); ++node) {
    const int64_t inflow = network_.on_row_side(node) ? network_.low[node] : -network_.low[node];
    excess_[node] += inflow;
    excess_[network_.parent[node]] -= inflow;
  }
}

int64_t Auction::run(double epsilon) {
  const bool is_first = longest_step_ == 0;
  epsilon_ = epsilon;
  longest_step_ = std::max(longest_step_, kLongestStep * epsilon);
  steps_ = bids_ = 0;
  next_growth_ = is_first ? kStepsBeforeGrowth * int64_t{network_.nodes()} : kUnbounded;
  const bool is_large = network_.nodes() > kNodesWorthPrefetching;
  reopen();
  while (!active_.empty()) {
    if (is_large) prefetch();
    const int32_t node = active_.pop();
    if (node < network_.pairs.rows) {
      discharge_row(node);
    } else if (node < network_.first_hub()) {
      discharge_col(node - network_.pairs.rows);
    } else {
      discharge_hub(node);
    }
    ledger_.interrupt.tick(16);
    if (++steps_ > next_growth_) grow_epsilon();
  }
  return bids_;
}

// A large problem waits for memory: fetch what the next rows in line will read, a step at a time.
void Auction::prefetch() const {
  const auto row_at = [&](size_t places) {
    const int32_t node = active_.ahead(places);
    return node < network_.pairs.rows ? node : -1;
  };
  if (const int32_t row = row_at(kPlaceAhead); row >= 0) {
    __builtin_prefetch(&ledger_.shortlists[row]);
    __builtin_prefetch(&ledger_.room[row]);
    __builtin_prefetch(&ledger_.potential[row]);
    __builtin_prefetch(&excess_[row]);
  }
  if (const int32_t row = row_at(kListAhead); row >= 0) {
    __builtin_prefetch(ledger_.shortlists[row].candidates);
    __builtin_prefetch(ledger_.shortlists[row].candidates + 4);
  }
}

void Auction::grow_epsilon() {
  if (kEpsilonsPerSpread * epsilon_ > most_taken_ - least_taken_) ++patience_;
  next_growth_ += kStepsBeforeGrowth * patience_ * network_.nodes();
  if (kEpsilonRise * epsilon_ > spread_) return;
  epsilon_ *= kEpsilonRise;
  longest_step_ *= kEpsilonRise;
}

// Undoes all that breaks the potential conditions at the new epsilon.
void Auction::reopen() {
  for (Holds& holds : ledger_.holds) holds.size = 0;
  for (auto& heap : heaps_) heap.clear();
  std::ranges::fill(enlisted_, false);
  for (int32_t row = 0; row < network_.pairs.rows; ++row) reopen_row(row);
  for (const Holds& holds : ledger_.holds) build_heap(holds.all());
  for (int32_t node = 0; node < network_.root(); ++node) {
    if (node >= network_.pairs.rows && ledger_.potential[node] > value_up(node) + epsilon_) {
      send_up(node, ledger_.room[node].up);
    }
    const int64_t room = ledger_.room[node].down;
    if (room == 0) continue;
    const double key = ledger_.potential[node] - ledger_.cost_up(node);
    if (ledger_.potential[network_.parent[node]] > key + epsilon_) {
      send_down(node, room);
    } else {
      enlist(node);
    }
  }
  for (int32_t node = 0; node < network_.nodes(); ++node) add_excess(node, 0);
}

void Auction::reopen_row(int32_t row) {
  Shortlist& list = ledger_.shortlists[row];
  double worst = -kInfinity;
  for (const Candidate& candidate : list.taken()) worst = std::max(worst, ledger_.value(candidate));
  if (ledger_.room[row].down > 0) {
    worst = std::max(worst, ledger_.cost_up(row) + ledger_.potential[network_.parent[row]]);
  }
  if (worst == -kInfinity) return;
  const auto best_open = [&] {
    double best = value_up(row);
    for (const Candidate& candidate : list.open()) best = std::min(best, ledger_.value(candidate));
    return best;
  };
  double best = best_open();
  if (list.threshold < best && list.threshold + epsilon_ < worst) {
    ledger_.refresh(row);
    best = best_open();
  }
  const double level = ledger_.potential[row] = bid_level(worst, std::min(best, list.threshold));
  for (int32_t slot = list.used; slot-- > 0;) {
    const Candidate candidate = list.candidates[slot];
    if (ledger_.value(candidate) <= level) {
      Holds& holds = ledger_.holds[candidate.col];
      holds.slots[holds.size++] = {level - candidate.cost, row, candidate.at};
    } else {
      std::swap(list.candidates[slot], list.candidates[--list.used]);
      ++excess_[row];
      --excess_[network_.col_node(candidate.col)];
    }
  }
  ledger_.interrupt.tick(list.size);
}

void Auction::add_excess(int32_t node, int64_t amount) {
  if ((excess_[node] += amount) > 0) active_.push(node);
}

void Auction::send_up(int32_t node, int64_t amount) {
  ledger_.room[node].up -= amount;
  ledger_.room[node].down += amount;
  excess_[node] -= amount;
  add_excess(network_.parent[node], amount);
  enlist(node);
}

void Auction::send_down(int32_t node, int64_t amount) {
  ledger_.room[node].up += amount;
  ledger_.room[node].down -= amount;
  excess_[network_.parent[node]] -= amount;
  add_excess(node, amount);
}

void Auction::enlist(int32_t node) {
  if (enlisted_[node]) return;
  enlisted_[node] = true;
  auto& heap = heaps_[network_.parent[node] - network_.first_hub()];
  heap.emplace_back();
  sift_up(std::span(heap), {ledger_.potential[node] - ledger_.cost_up(node), node});
}

double Auction::value_up(int32_t node) const {
  if (ledger_.room[node].up == 0) return kInfinity;
  return ledger_.cost_up(node) + ledger_.potential[network_.parent[node]];
}

// A step is bounded, so that a huge cost that nobody takes never gets into the potentials. It is
// also never lost to rounding.
double Auction::bid_level(double best, double next) const {
  const double level = std::min(next, best + longest_step_);
  return level + std::max(epsilon_, std::abs(level) * kRounding);
}

void Auction::bid(int32_t row, int32_t slot) {
  Shortlist& list = ledger_.shortlists[row];
  const Candidate candidate = list.candidates[slot];
  std::swap(list.candidates[slot], list.candidates[list.used++]);
  least_taken_ = std::min(least_taken_, candidate.cost);
  most_taken_ = std::max(most_taken_, candidate.cost);
  ++bids_;
  --excess_[row];
  const double potential = ledger_.col_potential[candidate.col];
  const double key = std::max(ledger_.potential[row] - candidate.cost,
                              potential + std::abs(potential) * kRounding);
  Holds& holds = ledger_.holds[candidate.col];
  ++holds.size;
  sift_up(holds.all(), {key, row, candidate.at});
  if (++excess_[network_.col_node(candidate.col)] >= 0) discharge_col(candidate.col);
}

void Auction::discharge_row(int32_t row) {
  Shortlist& list = ledger_.shortlists[row];
  // Only the units that it has now: those that bounce back wait for their turn.
  if (excess_[row] <= 0) return;
  double best, second;
  int32_t best_slot = -1;
  const double up = value_up(row);
  for (bool is_fresh = false;; is_fresh = true) {
    best = second = kInfinity;
    for (int32_t slot = list.used; slot < list.size; ++slot) {
      const double value = ledger_.value(list.candidates[slot]);
      second = std::min(second, std::max(value, best));
      best_slot = value < best ? slot : best_slot;
      best = std::min(best, value);
    }
    if (is_fresh || std::min(best, up) <= list.threshold) break;
    ledger_.refresh(row);
  }
  if (up <= best) {
    if (up == kInfinity) throw std::invalid_argument("a row has too few pairs for its minimum");
    const int64_t amount = std::min(excess_[row], ledger_.room[row].up);
    const bool has_room_left = amount < ledger_.room[row].up;
    ledger_.potential[row] = bid_level(up, has_room_left ? up : std::min(best, list.threshold));
    send_up(row, amount);
  } else if (excess_[row] == 1) {
    ledger_.potential[row] = bid_level(best, std::min({second, up, list.threshold}));
    bid(row, best_slot);
  } else {
    bid_for_many(row, std::min(up, list.threshold));
  }
  add_excess(row, 0);
}

// Bids at once for as many of the best candidates as the row needs, of those worth `bound` or less.
void Auction::bid_for_many(int32_t row, double bound) {
  Shortlist& list = ledger_.shortlists[row];
  const auto open = list.open();
  const auto value = [&](const Candidate& candidate) { return ledger_.value(candidate); };
  const auto good_end = std::partition(open.begin(), open.end(), [&](const Candidate& candidate) {
    return value(candidate) <= bound;
  });
  const auto end = open.begin() + std::min<int64_t>(excess_[row], good_end - open.begin());
  if (end < good_end) {
    std::ranges::nth_element(open.begin(), end, good_end, {}, value);
    bound = value(*end);
  }
  ledger_.potential[row] =
      bid_level(value(*std::ranges::max_element(open.begin(), end, {}, value)), bound);
  ledger_.interrupt.tick(std::ssize(open));
  // A bid that bounces back becomes the first open candidate, and the next bid swaps it away.
  const int32_t first = list.used, count = end - open.begin();
  for (int32_t slot = first; slot < first + count; ++slot) bid(row, slot);
}

// Also raises the potential as far as it can go, so that the next bidder sees what a place costs.
void Auction::discharge_col(int32_t col) {
  const int32_t node = network_.col_node(col);
  Holds& holds = ledger_.holds[col];
  while (excess_[node] >= 0) {
    const double lowest_bid = holds.size > 0 ? holds.slots[0].key : kInfinity;
    const double up = value_up(node), level = std::min(lowest_bid, up);
    if (level == kInfinity) return;
    ledger_.potential[node] = std::max(ledger_.potential[node], level);
    if (excess_[node] == 0) return;
    if (up <= lowest_bid) {
      send_up(node, std::min(excess_[node], ledger_.room[node].up));
      continue;
    }
    const Hold loser = holds.slots[0];
    drop_top(holds.all());
    --holds.size;
    --excess_[node];
    ledger_.release(loser.row, loser.at);
    add_excess(loser.row, 1);
  }
}

void Auction::discharge_hub(int32_t hub) {
  auto& heap = heaps_[hub - network_.first_hub()];
  double& potential = ledger_.potential[hub];
  while (excess_[hub] > 0) {
    ledger_.interrupt.tick(16);
    double down = kInfinity;
    if (!heap.empty()) {
      const Child top = heap[0];
      const double key = ledger_.potential[top.node] - ledger_.cost_up(top.node);
      if (key > top.key) {
        sift_down(std::span(heap), 0, {key, top.node});
        continue;
      }
      down = key + std::max(epsilon_,
                            (std::abs(key) + std::abs(ledger_.potential[top.node])) * kRounding);
    }
    const double up = hub == network_.root() ? kInfinity : value_up(hub);
    if (std::min(up, down) == kInfinity) throw std::invalid_argument("the limits do not add up");
    potential = std::max(potential, std::min(up, down));
    if (up <= down) {
      send_up(hub, std::min(excess_[hub], ledger_.room[hub].up));
      continue;
    }
    const int32_t child = heap[0].node;
    send_down(child, std::min(excess_[hub], ledger_.room[child].down));
    if (ledger_.room[child].down > 0) continue;
    enlisted_[child] = false;
    drop_top(std::span(heap));
    heap.pop_back();
  }
}

}  // namespace allotter::flow
