#include "covering/branching.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace allotter::covering {

namespace {

// A node starts from its parent's prices. More iterations give fewer nodes, and dearer ones.
constexpr Pace kPace{.iterations = 50, .step = 1, .patience = 3, .memory = 0.95f, .hope = 3};
constexpr int kMostTurns = 16;  // bounds the children of a node, and so the memory
// Just past float32's rounding, so that a value that is enough also prunes when it is recomputed.
constexpr float kSafelyOver = 1.00001f;
// Aiming a little too high keeps the steps from dying out just short of the mark.
constexpr float kAimOver = 1.02f, kAimOverCutoff = 0.002f;
// The ascent stops as soon as it prunes, short of the whole gain, so such a gain is marked up.
constexpr double kPrunedGain = 1.5;
// Usage is rough, so a gain is never put down to a smaller move than this.
constexpr float kLeastMove = 0.1f;
// Banning a set that is used less than this would hardly raise the bound.
constexpr float kLeastUsage = 0.05f;
// Keeps the score of a fully used set above 0, so that such sets are still ranked.
constexpr float kLeastUnused = 1e-3f;

}  // namespace

void Brancher::run(int64_t stop, Meter& meter) {
  auto& nodes = lane_.nodes;
  while (!nodes.empty() && meter.spent() < stop) {
    Node node = std::move(nodes.back());
    nodes.pop_back();
    if (node.bound >= cutoff_) continue;
    if (node.needs.empty()) {
      lane_.found = problem_.solution(node.taken);
      cutoff_ = lane_.found.total;
      continue;
    }
    const auto older = nodes.size();
    expand(node, meter);
    std::reverse(nodes.begin() + older, nodes.end());
  }
}

// Each turn splits off the covers that have one set, and bans that set from the rest. The rest
// stays loaded, and its bound rises until nothing is left of it.
void Brancher::expand(Node& node, Meter& meter) {
  lp_.load(problem_, node.open, node.needs, meter);
  unavoidable_.clear();
  if (!find_unavoidable()) return;
  for (int turn = 0; turn < kMostTurns && unavoidable_.empty(); ++turn) {
    if (2 * lp_.sets_in_play() < lp_.set_count()) break;  // loading anew now pays
    if (!bound_and_fix(node, meter)) return;
    if (!unavoidable_.empty()) break;
    const int set = branching_set();
    add_child(node, {&set, 1}, {lp_.name(set), true, 1 - lp_.usage(set), value_});
    node.origin = {lp_.name(set), false, lp_.usage(set), value_};
    lp_.ban(set);
    if (!find_unavoidable()) return;
  }
  add_child(node, unavoidable_, node.origin);
}

// Bans the sets that the node cannot afford, and lists those that it must have. False where it has
// no cover under the cutoff.
bool Brancher::bound_and_fix(Node& node, Meter& meter) {
  const Cost room = cutoff_ - node.spent;
  const float enough = static_cast<float>(room - 1) * kSafelyOver;
  lp_.ascend(kPace, enough * kAimOver + cutoff_ * kAimOverCutoff, enough, meter);
  const Valuation& valuation = lp_.evaluate(meter);
  const bool pruned = valuation.bound() >= room;
  value_ = node.spent + valuation.value();

  if (const Branch origin = std::exchange(node.origin, {}); origin.set >= 0) {
    const double gain = std::max(value_ - origin.value, 0.0) * (pruned ? kPrunedGain : 1);
    const double moved = problem_.costs[origin.set] * double{std::max(origin.distance, kLeastMove)};
    lane_.lessons.push_back(
        {problem_.names[origin.set], origin.taken, static_cast<float>(gain / moved)});
  }
  if (pruned) return false;

  node.bound = std::max(node.bound, node.spent + valuation.bound());
  for (int set = 0; set < lp_.set_count(); ++set) {
    if (!lp_.in_play(set)) continue;
    if (valuation.bound_without(set) >= room) {
      unavoidable_.push_back(set);
    } else if (valuation.bound_with(set) >= room || lp_.cost(set) >= room) {
      lp_.ban(set);
    }
  }
  meter.spend(15 * lp_.set_count() + 8 * lp_.element_count() + 300);
  return find_unavoidable();
}

// Lists the sets that some element cannot do without. False where an element has too few.
bool Brancher::find_unavoidable() {
  int least = 1;
  for (int element = 0; element < lp_.element_count(); ++element) {
    least = std::min(least, lp_.slack(element));
  }
  if (least != 0) return least > 0;
  const auto is_tight = [&](int element) { return lp_.slack(element) == 0; };
  for (int set = 0; set < lp_.set_count(); ++set) {
    if (lp_.in_play(set) && std::ranges::any_of(lp_.members(set), is_tight))
      unavoidable_.push_back(set);
  }
  std::ranges::sort(unavoidable_);
  unavoidable_.erase(std::unique(unavoidable_.begin(), unavoidable_.end()), unavoidable_.end());
  return true;
}

// The set that promises to raise both bounds most. Banning gains less, so it counts for more.
int Brancher::branching_set() const {
  int best = -1;
  double best_score = -1;
  for (int set = 0; set < lp_.set_count(); ++set) {
    const float usage = lp_.usage(set);
    if (!lp_.in_play(set) || (best >= 0 && usage < kLeastUsage)) continue;
    const int name = problem_.names[lp_.name(set)];
    const double banned = history_.gain(name, false) * lp_.cost(set) * usage;
    const double taken =
        history_.gain(name, true) * lp_.cost(set) * std::max(1 - usage, kLeastUnused);
    const double score = banned * std::sqrt(taken);
    if (score > best_score) best = set, best_score = score;
  }
  return best;
}

// The child takes `sets`, which are in rising order.
void Brancher::add_child(const Node& node, std::span<const int> sets, const Branch& origin) {
  Node child;
  child.origin = origin;
  child.spent = node.spent;
  child.taken.reserve(node.taken.size() + sets.size());
  child.taken = node.taken;
  counts_.assign(lp_.element_count(), 0);
  for (int set : sets) {
    child.taken.push_back(lp_.name(set));
    child.spent = capped_sum(child.spent, lp_.cost(set));
    for (int element : lp_.members(set)) ++counts_[element];
  }
  if (child.spent >= cutoff_) return;
  child.bound = std::max(node.bound, child.spent);

  child.needs.resize(lp_.element_count());
  size_t end = 0;
  for (int element = 0; element < lp_.element_count(); ++element) {
    const Need& need = node.needs[element];
    child.needs[end] = {need.element, need.count - counts_[element], lp_.price(element)};
    end += need.count > counts_[element];
  }
  child.needs.resize(end);

  child.open.reserve(lp_.sets_in_play());
  auto next_taken = sets.begin();
  for (int set = 0; set < lp_.set_count(); ++set) {
    if (next_taken != sets.end() && *next_taken == set) {
      ++next_taken;
    } else if (lp_.in_play(set) && lp_.cost(set) < cutoff_ - child.spent) {
      child.open.push_back(lp_.name(set));
    }
  }
  lane_.nodes.push_back(std::move(child));
}

}  // namespace allotter::covering
