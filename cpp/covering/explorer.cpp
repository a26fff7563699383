#include "covering/explorer.hpp"

#include <algorithm>
#include <utility>

#include "covering/greedy.hpp"

namespace allotter::covering {
namespace {

// Each step starts from the last one's prices. More effort gives better dives, and fewer.
constexpr Effort kEffort{.rounds = 4,
                         .iterations = 50,
                         .patience = 10,
                         .first_step = 0.3f,
                         .last_step = 0.03f,
                         .decay = 0.5f,
                         .little = 0.1f};
// Holders beyond an element's need. A larger core misses fewer good sets, and is slower to walk.
constexpr int kCoreSpare = 5;
// Short walks come first, for an early cover. Each dive adds as much again, up to the longest.
constexpr int kWalkWorkPerEntry = 500, kLongestWalk = 10;
// Of the work, for one walk on the whole problem that never starts again. It begins once dives have
// had as much as a first walk. On a large cover, the penalties take long to learn.
constexpr double kLongWalkShare = 0.6;
// Of the elements that the last walk had: before that, a walk would cover the same ground.
constexpr double kWalkAgainAt = 0.45;
// Of the sets that a cover still needs, at each step. More give faster and blinder dives.
constexpr float kTakenShare = 0.05f;
// On usage, so that dives differ. More noise strays further from the LP.
constexpr float kNoise = 0.3f;
// No noise lifts a set with less usage to the top, so it is not ranked.
constexpr float kNegligibleUsage = 0.01f;

}  // namespace

void Explorer::run(const Problem& root, Solution& best, int64_t stop, Meter& meter) {
  if (work_ > kWalkWorkPerEntry * int64_t{root.entry_count()} && !is_wide(root)) {
    if (!long_walk_) long_walk_.emplace(root, greedy_cover(root, meter), random_.below(1 << 30));
    long_walk_->run(
        best, meter.spent() + static_cast<int64_t>(kLongWalkShare * (stop - meter.spent())), meter);
  }
  work_ += stop;
  while (meter.spent() < stop) {
    if (walk_) {
      const int64_t before = meter.spent();
      walk_->run(best, std::min(stop, before + walk_work_), meter);
      walk_work_ -= meter.spent() - before;
      if (walk_work_ <= 0 || meter.spent() < stop) walk_.reset();
    } else if (rest_) {
      rest_ = descend(std::move(*rest_), best, meter);
    } else {
      rest_ = root;
      walk_length_ = std::min(walk_length_ + 1, kLongestWalk);
      walk_at_ = root.element_count();
      meter.spend(1000 + root.entry_count());
    }
  }
}

// One step of a dive. Returns what is left, unless the dive ends here.
std::optional<Problem> Explorer::descend(Problem problem, Solution& best, Meter& meter) {
  const Valuation valuation = pricing_.improve(problem, best.total, kEffort, meter);
  if (problem.spent + valuation.bound() >= best.total) return std::nullopt;

  Problem core =
      problem.restricted(core_sets(problem, valuation, kCoreSpare, meter), {}, problem.demands);
  meter.spend(5 * int64_t{core.entry_count()});
  const std::vector<int> cover = greedy_cover(core, meter);
  if (capped_sum(core.spent, core.cost_of(cover)) < best.total) best = core.solution(cover);
  if (problem.element_count() <= walk_at_) {
    walk_at_ = static_cast<int>(problem.element_count() * kWalkAgainAt);
    walk_work_ = int64_t{core.entry_count()} * kWalkWorkPerEntry * walk_length_;
    walk_.emplace(std::move(core), cover, random_.below(1 << 30));
  }

  const std::vector<int> taken = favourites();
  std::vector<int> open = problem.sets_except(taken);
  std::erase_if(open,
                [&](int set) { return problem.spent + valuation.bound_with(set) >= best.total; });
  meter.spend(4 * int64_t{problem.entry_count()});
  Problem rest = problem.restricted(open, taken, problem.needs_after(taken));
  if (rest.spent >= best.total || !rest.has_cover()) return std::nullopt;
  if (rest.element_count() > 0) return rest;
  best = rest.solution({});
  return std::nullopt;
}

// The sets that the LP uses most, with some noise: at least one, in rising order.
std::vector<int> Explorer::favourites() {
  const std::vector<float>& usage = pricing_.usage();
  std::vector<std::pair<float, int>> ranked;
  float total = 0;
  for (int set = 0; set < count(usage); ++set) {
    if (usage[set] < kNegligibleUsage && !ranked.empty()) continue;
    total += usage[set];
    ranked.emplace_back(-usage[set] * (1 + kNoise * random_.fraction()), set);
  }
  std::ranges::sort(ranked);
  std::vector<int> sets;
  for (int rank = 0; rank <= total * kTakenShare; ++rank) sets.push_back(ranked[rank].second);
  std::ranges::sort(sets);
  return sets;
}

}  // namespace allotter::covering
