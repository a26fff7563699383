#include "covering/local_search.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace allotter::covering {
namespace {

// Above every true loss. Floats that are not negative are in the order of their bits.
constexpr float kNoLoss = 1e38f;
// Added for an element of the mean price. More follows the prices for longer before it learns.
constexpr int kPenaltyPerPrice = 2;
// Steps for which a removed set stays out. The random part breaks cycles.
constexpr int kLeastTabu = 2, kTabuChoices = 3;

template <class State>
void insert(std::vector<int>& list, std::vector<State>& states, int item) {
  states[item].place = count(list);
  list.push_back(item);
}

template <class State>
void erase(std::vector<int>& list, std::vector<State>& states, int item) {
  states[list.back()].place = states[item].place;
  list[states[item].place] = list.back();
  list.pop_back();
  states[item].place = -1;
}

}  // namespace

LocalSearch::LocalSearch(Problem problem, std::span<const int> start, uint64_t seed)
    : problem_(std::move(problem)),
      random_(seed),
      sets_(problem_.set_count()),
      elements_(problem_.element_count()),
      total_(problem_.spent) {
  double mean = 1e-9;  // never 0
  for (float price : problem_.prices) mean += price / problem_.element_count();
  for (int element = 0; element < problem_.element_count(); ++element) {
    elements_[element].surplus = -problem_.demands[element];
    elements_[element].penalty =
        1 + static_cast<int64_t>(kPenaltyPerPrice * problem_.prices[element] / mean);
    insert(uncovered_, elements_, element);
  }
  for (int set = 0; set < problem_.set_count(); ++set) {
    for (int element : problem_.members[set]) sets_[set].score += elements_[element].penalty;
    sets_[set].per_cost = 1 / static_cast<float>(problem_.costs[set]);
  }
  for (int set : start) {
    if (total_ < kMostCost) add(set);
  }
}

void LocalSearch::run(Solution& best, int64_t stop, Meter& meter) {
  while (meter.spent() < stop && best.total > problem_.spent) {
    ++step_;
    if (uncovered_.empty()) {
      if (total_ < best.total) best = problem_.solution(chosen_);
      if (chosen_.empty()) return;
      remove(best_to_remove());
    } else {
      add(best_to_add(uncovered_[random_.below(count(uncovered_))]));
      while (total_ >= best.total) remove(best_to_remove());
      raise_penalties();
    }
    meter.spend(std::exchange(work_, 0) + 30);
  }
}

// An element counts for a chosen set while its surplus is at most 0, and for any other while its
// surplus is below 0. So a set's own score is the same before and after it changes sides.
void LocalSearch::add(int set) {
  const int64_t score = sets_[set].score;
  for (int element : problem_.members[set]) {
    ElementState& state = elements_[element];
    if (++state.surplus == 0) {
      erase(uncovered_, elements_, element);
      const int64_t penalty = state.penalty;
      for (int other : problem_.holders[element]) sets_[other].score -= penalty;
      if (problem_.demands[element] > 1) credit_chosen_holders(element, penalty);
      work_ += 15 + count(problem_.holders[element]) / 2;
    } else if (state.surplus == 1) {
      credit_chosen_holders(element, -state.penalty);
    }
    state.holders ^= set;
  }
  insert(chosen_, sets_, set);
  mark_stale(set);
  sets_[set].score = score;
  sets_[set].changed = step_;
  total_ += problem_.costs[set];
  work_ += 4 * count(problem_.members[set]);
}

void LocalSearch::remove(int set) {
  const int64_t score = sets_[set].score;
  mark_stale(chosen_.back());
  erase(chosen_, sets_, set);
  losses_.set(chosen_.size(), Tournament::kAbsent);
  for (int element : problem_.members[set]) {
    ElementState& state = elements_[element];
    state.holders ^= set;
    if (--state.surplus == -1) {
      insert(uncovered_, elements_, element);
      const int64_t penalty = state.penalty;
      for (int other : problem_.holders[element]) sets_[other].score += penalty;
      if (problem_.demands[element] > 1) credit_chosen_holders(element, -penalty);
      work_ += 15 + count(problem_.holders[element]) / 2;
    } else if (state.surplus == 0) {
      credit_chosen_holders(element, state.penalty);
    }
  }
  sets_[set].score = score;
  sets_[set].changed = step_;
  total_ -= problem_.costs[set];
  work_ += 4 * count(problem_.members[set]);
}

// With a demand of 1, this is only called while the element has exactly one chosen holder.
void LocalSearch::credit_chosen_holders(int element, int64_t amount) {
  if (problem_.demands[element] == 1) {
    sets_[elements_[element].holders].score += amount;
    mark_stale(elements_[element].holders);
    return;
  }
  for (int set : problem_.holders[element]) {
    if (sets_[set].place >= 0) sets_[set].score += amount, mark_stale(set);
  }
  work_ += count(problem_.holders[element]);
}

// The least loss for its cost, and on a tie the longest unchanged. Spares the set just added.
int LocalSearch::best_to_remove() {
  size_t kept = 0;
  for (const int set : stale_) {
    SetState& state = sets_[set];
    state.is_stale = state.place >= 0 && state.changed == step_;
    if (state.is_stale) stale_[kept++] = set;
    if (state.place < 0) continue;
    const float loss = state.is_stale ? kNoLoss : static_cast<float>(state.score) * state.per_cost;
    const uint64_t key = uint64_t{std::bit_cast<uint32_t>(loss)} << 32 | uint32_t(state.changed);
    work_ += 4 + losses_.set(state.place, key);
  }
  stale_.resize(kept);
  work_ += 30;
  return chosen_[losses_.winner()];
}

void LocalSearch::mark_stale(int set) {
  if (!std::exchange(sets_[set].is_stale, true)) stale_.push_back(set);
}

// The most gain for its cost. A set that was just removed is the last resort.
int LocalSearch::best_to_add(int element) {
  const int64_t recent = step_ - kLeastTabu - random_.below(kTabuChoices);
  int best = -1;
  float most = -1;
  for (int set : problem_.holders[element]) {
    const SetState& state = sets_[set];
    const float gain =
        state.changed >= recent ? 0 : static_cast<float>(state.score) * state.per_cost;
    if (gain < most || state.place >= 0) continue;
    if (gain > most || state.changed < sets_[best].changed) best = set, most = gain;
  }
  work_ += 40 + 2 * count(problem_.holders[element]);
  return best;
}

void LocalSearch::raise_penalties() {
  for (int element : uncovered_) {
    ++elements_[element].penalty;
    for (int set : problem_.holders[element]) ++sets_[set].score;
    if (problem_.demands[element] > 1) credit_chosen_holders(element, 0);
    work_ += 10 + count(problem_.holders[element]) / 2;
  }
}

}  // namespace allotter::covering
