#include "assignment/flow/proof.hpp"

#include <cmath>
#include <utility>

namespace allotter::flow {

namespace {

// The largest cost in use gets this many bits of units, which is 3 more than its double has.
constexpr int kCostBits = 55;
// Those last bits and a few roundings more: an arc that is off by this many units holds.
constexpr Wide kFloatSlack = 128;
// That cost counts as at least this share of the largest number, so levels start under 2^114,
constexpr double kLeastShare = 0x1p-56;
// and as at least this, so the scale is finite.
constexpr double kLeastMagnitude = 0x1p-960;
// If cancelling leaves the costs in use this many times smaller, the units were too coarse.
constexpr double kShrinkToRescale = 4;
// In units: too much to use, too little to overflow.
constexpr double kDearestUnits = 0x1p120;
// Under every level that costs can lead to.
constexpr Wide kUnset = -(Wide{1} << 125);
// Under this, units convert by way of int64, which takes one instruction.
constexpr double kNarrowUnits = 0x1p62;
// Under this, a double holds every integer.
constexpr double kWholeDoubles = 0x1p53;
// With potentials under this, doubles add halves exactly.
constexpr double kExactHalves = 0x1p49;
// Starting potentials of floats are multiples of 2^14 units: far above rounding, far under costs.
constexpr double kStartingGrain = 0x1p-14;
// With numbers under the first, the rounding in a threshold is under the second.
constexpr double kShortNumbers = 0x1p40, kThresholdError = 0x1p-10;
// A plain pass over this many pairs is about as much work as one step of the search.
constexpr int kPairsPerStep = 8;

}  // namespace

Proof::Proof(Ledger& ledger, const WeightRange& range)
    : ledger_(ledger),
      network_(ledger.network),
      range_(range),
      level_(network_.nodes()),
      came_by_(network_.nodes()),
      places_(network_.nodes() + 1),
      unscanned_(network_.nodes()),
      in_use_(network_.pairs.cols),
      queue_(network_.nodes()) {}

bool Proof::attempt(int64_t most_cycles, int64_t most_work) {
  work_ = cycles_ = 0;
  // Floats are rounded relative to the costs in use, which cancelling may make far smaller.
  for (double magnitude = largest_used_cost();;) {
    start(magnitude);
    if (!search(most_cycles, most_work)) return false;
    if (range_.integral || cycles_ == 0) break;
    const double before = std::exchange(magnitude, largest_used_cost());
    if (kShrinkToRescale * magnitude >= before) break;
  }
  for (int32_t row = 0; row < network_.pairs.rows; ++row) level_[row] = lowest_level(row);
  return true;
}

std::pair<double, double> Proof::potential(int32_t node) const {
  Wide level = level_[node];
  // An empty column may have any potential up to its parent's, and that one is the natural choice.
  const auto is_idle = [&](int32_t each) {
    return each != network_.root() && !network_.on_row_side(each) && network_.low[each] == 0 &&
           ledger_.room[each].down == 0;
  };
  for (; is_idle(node); node = network_.parent[node]) {
    level = std::max(level, level_[network_.parent[node]]);
  }
  level -= level_[network_.root()];
  const double rounded = static_cast<double>(level);
  const double rest =
      std::abs(rounded) < kWholeDoubles ? 0 : double(level - static_cast<Wide>(rounded));
  return {rounded / scale_, rest / scale_};
}

double Proof::largest_used_cost() const {
  double largest = 0;
  if (range_.integral) return largest;
  for (const Shortlist& list : ledger_.shortlists) {
    for (const Candidate& candidate : list.taken())
      largest = std::max(largest, std::abs(candidate.cost));
  }
  return largest;
}

Wide Proof::to_units(double amount) const {
  const double units = amount * scale_;
  if (std::abs(units) < kNarrowUnits) return static_cast<int64_t>(units);
  return static_cast<Wide>(std::min(units, kDearestUnits));
}

Wide Proof::pair_cost(int32_t row, int32_t at, double cost) const {
  if (!range_.exact) return to_units(cost);
  return 2 * Wide{range_.exact[network_.pairs.row(row).offset + at]};
}

double Proof::to_potential(Wide level) const {
  const auto narrow = static_cast<int64_t>(level);
  return (narrow == level ? double(narrow) : double(level)) * unit_;
}

// Where doubles say that an arc holds by this much, it does.
double Proof::doubt() const {
  if (range_.integral && largest_potential_ < kExactHalves) return 0;
  return largest_potential_ * kRounding - static_cast<int>(slack_) * unit_ / 2;
}

void Proof::set_level(int32_t node, Wide level) {
  level_[node] = level;
  ledger_.potential[node] = to_potential(level);
  largest_potential_ = std::max(largest_potential_, std::abs(ledger_.potential[node]));
}

void Proof::start(double magnitude) {
  largest_potential_ = 0;
  for (const double potential : std::span(ledger_.potential).subspan(network_.pairs.rows)) {
    largest_potential_ = std::max(largest_potential_, std::abs(potential));
  }
  if (range_.integral) {
    scale_ = 2;  // the toll may be a half
  } else {
    const double largest = std::max({largest_potential_, -range_.least, std::abs(ledger_.toll)});
    magnitude = std::max({magnitude, largest * kLeastShare, kLeastMagnitude});
    scale_ = std::ldexp(1.0, kCostBits - std::ilogb(magnitude));
    slack_ = kFloatSlack;
  }
  unit_ = 1 / scale_;
  toll_ = to_units(ledger_.toll) + to_units(range_.toll_rest);
  round_potentials();

  const int32_t top = network_.nodes();
  places_[top] = {top, top, 0};
  postponed_.clear();
  while (!queue_.empty()) queue_.pop();
  for (Holds& holds : ledger_.holds) holds.size = 0;
  for (int32_t node = 0; node < network_.nodes(); ++node) {
    attach(node, top);
    unscanned_[node] = node >= network_.pairs.rows || start_row(node);
    if (unscanned_[node]) queue_.push(node);
  }
}

// With short potentials, short costs sum exactly. Potentials of floats round up, which keeps
// thresholds true. Those of integers go to the nearest, to keep ties tied, and the thresholds go
// with them.
void Proof::round_potentials() {
  grain_ = range_.integral ? (toll_ % 2 == 0 ? 1 : 2) : scale_ * kStartingGrain;
  const bool to_nearest = range_.integral && largest_potential_ < kShortNumbers &&
                          std::max(range_.most, -range_.least) < kShortNumbers;
  const auto rounded = [&](double potential) {
    return std::ceil(potential * grain_ - (to_nearest ? 0.5 : 0)) / grain_;
  };
  for (int32_t node = network_.pairs.rows; node < network_.nodes(); ++node) {
    set_level(node, to_units(rounded(ledger_.potential[node])));
  }
  if (!to_nearest) return;
  for (Shortlist& list : ledger_.shortlists)
    list.threshold = rounded(list.threshold - kThresholdError);
}

// The least level that the arcs into the row allow.
Wide Proof::lowest_level(int32_t row) const {
  const bool has_room = ledger_.room[row].down > 0;
  Wide level = has_room ? level_[network_.parent[row]] + cost_up(row) : kUnset;
  for (const Candidate& candidate : ledger_.shortlists[row].taken()) {
    const Wide cost = pair_cost(row, candidate.at, candidate.cost);
    level = std::max(level, cost + level_[network_.col_node(candidate.col)]);
  }
  if (level != kUnset) return level;
  // Nothing leads here, so any level that is low enough will do.
  level = level_[network_.root()];
  const RowPairs pairs = network_.pairs.row(row);
  for (int32_t at = 0; at < pairs.size; ++at) {
    if (pairs.costs[at] == kInfinity) continue;
    const Wide cost = pair_cost(row, at, pairs.costs[at]);
    level = std::min(level, cost + level_[network_.col_node(pairs.column(at))]);
  }
  ledger_.interrupt.tick(pairs.size);
  return level;
}

// A row starts as high as it safely can, so that most rows never stir when their columns rise.
// Gives whether it has an arc that may be broken.
bool Proof::start_row(int32_t row) {
  const Shortlist& list = ledger_.shortlists[row];
  double open = list.threshold;
  for (const Candidate& candidate : list.open()) open = std::min(open, ledger_.value(candidate));
  if (ledger_.room[row].up > 0) {
    open = std::min(open, ledger_.cost_up(row) + ledger_.potential[network_.parent[row]]);
  }
  const double safe = std::min(open, ledger_.potential[row]) - std::max(doubt(), 0.0);
  const Wide lowest = lowest_level(row);
  const bool is_safe = safe > to_potential(lowest);
  set_level(row, is_safe ? std::max(lowest, to_units(std::floor(safe * grain_) / grain_)) : lowest);
  for (const Candidate& candidate : list.taken()) {
    Holds& holds = ledger_.holds[candidate.col];
    holds.slots[holds.size++] = {ledger_.potential[row] - candidate.cost, row, candidate.at};
  }
  ledger_.interrupt.tick(16 + list.size);
  return open < ledger_.potential[row] + doubt();
}

// A node that was cut from the tree will rise again, so its scan waits. Only a cancelled cycle can
// break that promise, and then the node is taken up at the end.
bool Proof::search(int64_t most_cycles, int64_t most_work) {
  while (!queue_.empty()) {
    const int32_t node = queue_.pop();
    const int64_t work_before = work_++;
    if (places_[node].depth >= 0 && scan(node)) {
      unscanned_[node] = false;
    } else {
      postponed_.push_back(node);
    }
    ledger_.interrupt.tick(work_ - work_before);
    if (cycles_ > most_cycles || (cycles_ > 0 && work_ > most_work)) return false;
    if (!queue_.empty()) continue;
    for (const int32_t waiting : postponed_) {
      if (!unscanned_[waiting]) continue;
      if (places_[waiting].depth < 0) attach(waiting, network_.nodes());
      queue_.push(waiting);
    }
    postponed_.clear();
  }
  return true;
}

// False if a cycle cut the scan short.
bool Proof::scan(int32_t node) {
  if (node != network_.root() && ledger_.room[node].up > 0) {
    if (!relax({node, -1}, network_.parent[node], cost_up(node))) return false;
  }
  if (node < network_.pairs.rows) return scan_row(node);
  if (node < network_.first_hub()) {
    const auto holds = ledger_.holds[node - network_.pairs.rows].all();
    const double bound = ledger_.potential[node] + doubt();
    work_ += std::ssize(holds) / kPairsPerStep;
    return std::ranges::all_of(holds, [&](const Hold hold) {
      if (hold.key >= bound) return true;
      const double cost = network_.pairs.row(hold.row).costs[hold.at];
      ++work_;
      return relax({node, hold.at}, hold.row, -pair_cost(hold.row, hold.at, cost));
    });
  }
  work_ += std::ssize(ledger_.children.of(node));
  return std::ranges::all_of(ledger_.children.of(node), [&](int32_t child) {
    return ledger_.room[child].down == 0 || relax({node, -1}, child, -cost_up(child));
  });
}

bool Proof::scan_row(int32_t row) {
  const double bound = ledger_.potential[row] + doubt();
  const auto try_pair = [&](const Candidate candidate) {
    return ledger_.value(candidate) >= bound ||
           relax({row, candidate.at}, network_.col_node(candidate.col),
                 pair_cost(row, candidate.at, candidate.cost));
  };
  const Shortlist& list = ledger_.shortlists[row];
  const RowPairs pairs = network_.pairs.row(row);
  work_ += list.size;
  if (list.threshold < bound) {
    ledger_.refresh(row);
    work_ += pairs.size / kPairsPerStep;
  }
  if (list.threshold >= bound) return std::ranges::all_of(list.open(), try_pair);

  work_ += pairs.size / kPairsPerStep;
  for (const Candidate& candidate : list.taken()) in_use_[candidate.col] = true;
  int32_t at = 0;
  for (; at < pairs.size; ++at) {
    const Candidate candidate{pairs.costs[at], pairs.column(at), at};
    if (!in_use_[candidate.col] && !try_pair(candidate)) break;
  }
  // A cycle may have moved one of the marked candidates among the open ones.
  for (const Candidate& candidate : std::span(list.candidates, list.size))
    in_use_[candidate.col] = false;
  return at == pairs.size;
}

// Raises the arc's end as far as the arc demands. False if that closed a cycle, now cancelled.
bool Proof::relax(Step step, int32_t to, Wide cost) {
  const Wide level = level_[step.from] - cost;
  if (level <= level_[to] + slack_) return true;
  if (Place& place = places_[to]; place.depth >= 0) {
    int32_t after = place.after;
    for (; places_[after].depth > place.depth; after = places_[after].after, ++work_) {
      places_[after].depth = -1;
    }
    const bool is_cycle = places_[step.from].depth < 0;
    const int32_t before = is_cycle ? to : place.before;
    places_[before].after = after;
    places_[after].before = before;
    if (is_cycle) {
      for (int32_t node = step.from; node != to; node = came_by_[node].from, ++work_) {
        push_unit(came_by_[node], node);
      }
      push_unit(step, to);
      ++cycles_;
      return false;
    }
  }
  set_level(to, level);
  came_by_[to] = step;
  attach(to, step.from);
  unscanned_[to] = true;
  queue_.push(to);
  return true;
}

void Proof::attach(int32_t node, int32_t parent) {
  Place& above = places_[parent];
  places_[node] = {parent, above.after, above.depth + 1};
  places_[above.after].before = node;
  above.after = node;
}

void Proof::push_unit(Step step, int32_t to) {
  const int32_t rows = network_.pairs.rows;
  if (step.at < 0) {
    const int64_t upward = to > step.from ? 1 : -1;
    Room& room = ledger_.room[std::min(step.from, to)];
    room.up -= upward;
    room.down += upward;
  } else if (step.from < rows) {
    const double cost = network_.pairs.row(step.from).costs[step.at];
    ledger_.take(step.from, {cost, to - rows, step.at});
    Holds& holds = ledger_.holds[to - rows];
    holds.slots[holds.size++] = {-kInfinity, step.from, step.at};
  } else {
    ledger_.release(to, step.at);
    Holds& holds = ledger_.holds[step.from - rows];
    *std::ranges::find(holds.all(), to, &Hold::row) = holds.all().back();
    --holds.size;
  }
}

}  // namespace allotter::flow
