#include "covering/relaxation.hpp"

#include <algorithm>

namespace allotter::covering {
namespace {

// The dense form pays while it fits the cache and has few cells for each entry.
constexpr int64_t kMostCells = 1 << 19;
constexpr int64_t kMostCellsPerEntry = 25;

// The kernel cannot be interrupted, so a huge problem gets few iterations at a time.
constexpr int64_t kMostWorkPerCall = 20'000'000;
// The iterations that the last usage counts for in the next ascent: a start, but soon outvoted.
constexpr int kCarriedUsage = 5;

}  // namespace

void Relaxation::load(const Problem& problem, std::span<const int> open,
                      std::span<const Need> needs, Meter& meter) {
  const int height = count(needs);
  renumbered_.assign(problem.element_count(), -1);
  needs_.resize(height);
  slack_.resize(height);
  float_needs_.assign(padded(height), 0);
  prices_.assign(padded(height), 0);
  for (int element = 0; element < height; ++element) {
    const Need& need = needs[element];
    renumbered_[need.element] = element;
    float_needs_[element] = static_cast<float>(needs_[element] = need.count);
    slack_[element] = -need.count;
    prices_[element] = need.price;
  }

  size_t most_entries = 0;
  for (int set : open) most_entries += problem.members[set].size();
  if (members_.items.size() < most_entries) members_.items.resize(most_entries);
  members_.starts.resize(1);
  names_.clear();
  costs_.clear();
  int* items = members_.items.data();
  const int* renumbered = renumbered_.data();
  int end = 0;
  for (int set : open) {
    for (int element : problem.members[set]) {
      const int number = renumbered[element];
      items[end] = number;
      end += number >= 0;
    }
    if (end == members_.starts.back()) continue;
    members_.starts.push_back(end);
    names_.push_back(set);
    costs_.push_back(problem.costs[set]);
  }
  for (int entry = 0; entry < end; ++entry) ++slack_[items[entry]];

  const int width = padded(set_count());
  float_costs_.assign(width, kNever);
  std::ranges::copy(costs_, float_costs_.begin());
  usage_.assign(width, 0);
  const int64_t cells = int64_t{width} * padded(height);
  dense_ = cells <= kMostCells && cells <= kMostCellsPerEntry * int64_t{end};
  ascended_ = false;
  banned_ = 0;
  meter.spend(200 + problem.element_count() / 8 + 2 * height + 10 * width + most_entries);
}

void Relaxation::spread_out() {
  const int height = padded(element_count()), width = padded(set_count());
  masks_.assign(height * width, 0);
  columns_.assign(height * width, 0);
  uint16_t* masks = masks_.data();
  uint8_t* column = columns_.data();
  for (int set = 0; set < set_count(); ++set, column += height) {
    for (int element : members_[set]) {
      masks[element * width + set] = 0xffff;
      column[element] = 1;
    }
  }
  sums_.resize(width);
  held_bytes_.resize(height);
  priced_.resize(height);
}

float Relaxation::ascend(const Pace& pace, float target, float enough, Meter& meter) {
  const int height = padded(element_count()), width = padded(set_count());
  if (dense_ && !ascended_) {
    spread_out();
    meter.spend(members_.starts.back() + height * width / 20);
  }
  scratch_.resize(3 * size_t(height) + width);
  paying_.resize(width);
  const Ascent arrays{.elements = element_count(),
                      .sets = set_count(),
                      .starts = members_.starts.data(),
                      .items = members_.items.data(),
                      .masks = dense_ ? masks_.data() : nullptr,
                      .columns = columns_.data(),
                      .costs = float_costs_.data(),
                      .needs = float_needs_.data(),
                      .prices = prices_.data(),
                      .usage = usage_.data(),
                      .usage_iterations = ascended_ ? kCarriedUsage : 0,
                      .trial = scratch_.data(),
                      .direction = scratch_.data() + height,
                      .held = scratch_.data() + 2 * height,
                      .held_bytes = held_bytes_.data(),
                      .priced = priced_.data(),
                      .reduced = scratch_.data() + 3 * height,
                      .sums = sums_.data(),
                      .paying = paying_.data()};
  Pace bounded = pace;
  const int64_t size = int64_t{members_.starts.back()} + height + width + 1;
  bounded.iterations =
      static_cast<int>(std::min<int64_t>(pace.iterations, 2 + kMostWorkPerCall / size));
  const Climb climb = ascent_kernels().ascend(arrays, bounded, target, enough);
  ascended_ = true;
  meter.spend(climb.work);
  return climb.value;
}

const Valuation& Relaxation::evaluate(Meter& meter) {
  valuation_.compute(members_, costs_, needs_, prices_, [&](int set) { return in_play(set); });
  meter.spend(element_count() + 5 * set_count() + members_.starts.back() / 2);
  return valuation_;
}

void Relaxation::ban(int set) {
  ++banned_;
  float_costs_[set] = kNever;
  for (int element : members_[set]) --slack_[element];
}

}  // namespace allotter::covering
