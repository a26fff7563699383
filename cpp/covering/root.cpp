#include "covering/root.hpp"

#include <algorithm>
#include <utility>

#include "covering/greedy.hpp"
#include "covering/reduce.hpp"
#include "covering/tiny.hpp"

namespace allotter::covering {

namespace {

// Pricing starts again if narrowing leaves at most this share, so all passes take linear time.
constexpr double kShrinkThatPays = 0.8;

// Longer rounds wait longer for a gain, go on to finer steps, and are content with less.
Effort effort_of(int iterations) {
  return {.rounds = 30,
          .iterations = iterations,
          .patience = iterations / 10,
          .first_step = 0.5f,
          .last_step = 3.0f / iterations,
          .decay = 0.3f,
          .little = float{Root::kQuick} / iterations};
}

}  // namespace

Root::Root(const Problem& whole, std::span<const int> forced, Record& record, Meter& meter)
    : whole_(whole), record_(record) {
  std::vector<int> open = whole.sets_except(forced);
  std::erase_if(open, [&](int set) { return whole.costs[set] == kMostCost; });
  problem_ = whole.restricted(open, forced, whole.needs_after(forced));
  share_costs(problem_);
  try {
    record_.offer(problem_.solution(greedy_cover(problem_, meter)));
    record_.raise_bound(problem_.spent + valuation_of(problem_, meter).bound());
  } catch (const OutOfTime&) {
    record_.offer(problem_.solution(hasty_cover(problem_)));
  }
}

void Root::tighten(Meter& meter, int iterations) {
  const Effort effort = effort_of(iterations);
  if (!std::exchange(reduced_, true) && !record_.proved()) {
    try_tiny(problem_, record_);
    if (!record_.proved()) problem_ = *reduce(std::move(problem_), meter);
  }
  if (record_.proved()) return;
  for (bool pays = true; pays && problem_.element_count() > 0;) {
    valuation_ = pricing_.improve(problem_, record_.total(), effort, meter);
    record_.raise_bound(problem_.spent + valuation_.bound());
    if (record_.proved()) return;
    record_.offer(problem_.solution(greedy_cover(problem_, meter)));
    record_.publish();
    auto rest = narrowed(problem_, valuation_, record_.total(), meter);
    if (!rest) return record_.raise_bound(record_.total());
    pays = rest->entry_count() <= problem_.entry_count() * kShrinkThatPays;
    problem_ = std::move(*rest);
  }
  valuation_ = valuation_of(problem_, meter);
  if (problem_.element_count() == 0) record_.offer(problem_.solution({}));
  record_.raise_bound(problem_.spent + valuation_.bound());
}

void Root::take(std::vector<int> sets, Meter& meter) {
  std::ranges::sort(sets);
  problem_ = problem_.restricted(problem_.sets_except(sets), sets, problem_.needs_after(sets));
  tighten(meter);
}

Problem Root::with_record() const {
  enum : char { kOpen = 1, kTaken = 2, kInRecord = 4 };
  std::vector<char> roles(whole_.set_count());
  for (int set : problem_.names) roles[set] = kOpen;
  for (int set : problem_.taken) roles[set] = kTaken;
  for (int set : record_.best().sets) roles[set] |= kInRecord;
  std::vector<int> open, taken;
  for (int set = 0; set < whole_.set_count(); ++set) {
    if (roles[set] == (kTaken | kInRecord)) {
      taken.push_back(set);
    } else if (roles[set]) {
      open.push_back(set);
    }
  }
  return whole_.restricted(open, taken, whole_.needs_after(taken));
}

}  // namespace allotter::covering
