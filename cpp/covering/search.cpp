#include "covering/search.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <utility>

#include "covering/cuts.hpp"
#include "covering/explorer.hpp"
#include "covering/few.hpp"
#include "covering/ladder.hpp"
#include "covering/parts.hpp"
#include "covering/policy.hpp"
#include "covering/root.hpp"
#include "covering/tree.hpp"
#include "runtime/parallel.hpp"

namespace allotter::covering {
namespace {

// These are tuned: they set the time, and which cover is found, but never whether a bound holds.

// More lanes keep more threads busy, but each works on without the covers that the others find. So
// a tree earns its lanes by its size.
constexpr int kMostLanes = 64;
constexpr double kWorkPerLane = 2e6;
// More explorers give more variety, and shorter walks. Without a deadline their number may not
// follow the threads, so it follows the work: one at first, then two, and two more for each step.
constexpr int kMostExplorers = 16;
constexpr int64_t kWorkOfLoneExplorer = 20'000'000, kExplorerStepBits = 30;
// A task's work in one round is a share of all so far. Short rounds spread news sooner, and long
// ones start threads less often.
constexpr int64_t kQuotaDivisor = 32, kLeastQuota = 100'000, kMostQuota = 4'000'000;
// The root is priced again once that is cheap beside the rest: from this much work for each entry
// on, and then each time that the work has grown by this factor.
constexpr int64_t kReviewFromWork = 500, kReviewGrowth = 4;
// A review's iterations grow with the work for each entry. Past the most, the bound hardly moves.
constexpr int64_t kWorkPerIteration = 10, kLeastIterations = 80, kMostIterations = 500;
// The ladder's first step, as a share of what a set of the cover costs. A low one keeps the first
// tree small, and the ladder soon corrects it.
constexpr double kFirstStep = 0.25;

// By then an easy problem is proved, and the cover is small enough to judge that search by.
constexpr int64_t kWorkBeforeFew = 20'000'000;

// Later still, the tree is unlikely to end soon.
constexpr int64_t kWorkBeforeCuts = 50'000'000;

constexpr double kGraceSeconds = 0.05;  // past the deadline, for a good first cover

struct Means {
  double start, deadline;
  int threads;
  Interrupt& interrupt;
};

class Search {
 public:
  Search(Root& root, Record& record, const Means& means)
      : root_(root), record_(record), means_(means), meter_(means.interrupt, means.deadline) {}

  // Returns with a proof, after `most_work`, or to hand over a total under `hand_over_below`.
  // Throws OutOfTime at the deadline.
  void run(int64_t most_work, Cost hand_over_below) {
    root_.tighten(meter_);
    start_ladder();
    while (!record_.proved() && work() < most_work) {
      record_.publish();
      meter_.look();
      if (work() > kWorkBeforeFew && !std::exchange(has_tried_few_, true)) {
        try_few(root_.problem(), record_, meter_);
        continue;
      }
      const Standing present = standing();
      const Cost before = record_.total();
      if (cut()) continue;
      if (before < hand_over_below && should_hand_over(present, root_.problem())) return;
      if (explorer_work_ <= explorer_share(present, root_.problem()) * work()) {
        explore();
      } else {
        branch();
      }
      if (record_.total() < before) {
        work_at_last_cover_ = work();
        record_.publish();
        root_.tighten(meter_);
      }
      const int64_t work_per_entry = work() / (root_.problem().entry_count() + 1);
      if (work() > next_review_ && work_per_entry > kReviewFromWork) {
        next_review_ = kReviewGrowth * work();
        root_.tighten(meter_,
                      static_cast<int>(std::clamp<int64_t>(work_per_entry / kWorkPerIteration,
                                                           kLeastIterations, kMostIterations)));
        if (!record_.proved()) settle_lesser_parts();
      }
    }
  }

 private:
  int64_t work() const { return tree_work_ + explorer_work_; }
  int64_t quota() const { return std::clamp(work() / kQuotaDivisor, kLeastQuota, kMostQuota); }
  bool is_timed() const { return std::isfinite(means_.deadline); }

  Standing standing() const {
    std::optional<Clock> clock;
    if (is_timed()) clock = {now() - means_.start, (means_.deadline - now()) * means_.threads};
    const bool has_cuts = cutter_ && cutter_->has_cuts();
    const auto bound = static_cast<double>(record_.bound() - root_.problem().spent);
    return {.work = work(),
            .work_at_last_cover = work_at_last_cover_,
            .proof_bits = ladder_.proof_bits(record_.total()),
            .gap = 1 - std::max(root_.valuation().value(), has_cuts ? bound : 0) /
                           (record_.total() - root_.problem().spent),
            .has_cuts = has_cuts,
            .is_cutting = has_cuts && !cutter_->has_stalled(),
            .tree_is_stuck = ladder_.is_stuck(),
            .tree_is_too_large = tree_ && tree_->is_too_large(),
            .clock = clock};
  }

  void start_ladder() {
    const int sets = std::max(1, count(record_.best().sets) - count(root_.problem().taken));
    ladder_ = Ladder(kFirstStep * (record_.total() - root_.problem().spent) / sets);
    tree_.reset();
  }

  // Runs task(index, worker, meter) for each index, and returns their work. The deadline only cuts
  // the round short, so that the covers found in it are not lost.
  template <class Task>
  int64_t run_round(int tasks, Task task) {
    std::atomic<int64_t> spent{0};
    const int threads = quota() == kLeastQuota ? 1 : means_.threads;
    try {
      parallel_for(tasks, threads, means_.interrupt,
                   [&](int64_t index, int worker, Interrupt& own) {
                     Meter meter(own, means_.deadline);
                     task(index, worker, meter);
                     spent += meter.spent();
                   });
    } catch (const OutOfTime&) {
      cut_short_ = true;
    }
    return spent;
  }

  void explore() {
    const int64_t wanted = is_timed()                     ? means_.threads
                           : work() < kWorkOfLoneExplorer ? 1
                                                          : 2 + 2 * (work() >> kExplorerStepBits);
    while (count(explorers_) < std::min<int64_t>(wanted, kMostExplorers)) {
      explorers_.emplace_back(record_.total() * uint64_t{kMostExplorers} + explorers_.size());
    }
    std::vector<Solution> found(explorers_.size(), record_.best());
    explorer_work_ += run_round(count(explorers_), [&](int64_t index, int, Meter& meter) {
      explorers_[index].run(root_.problem(), found[index], quota(), meter);
    });
    for (Solution& solution : found) record_.offer(std::move(solution));
  }

  // A round of cuts, if one is due. They raise the bound that a time limit leaves, and seldom
  // prove.
  bool cut() {
    if (!is_timed() || work() < kWorkBeforeCuts || cut_work_ > work()) return false;
    if (!cutter_ && !is_wide(root_.problem())) cutter_.emplace(root_.problem());
    if (!cutter_ || cutter_->has_stalled()) return false;
    const int64_t before = meter_.spent();
    cutter_->run(record_, meter_);
    cut_work_ += meter_.spent() - before;
    if (cutter_->strengthened()) start_ladder();
    return true;
  }

  void branch() {
    if (!tree_) {
      const Cost ceiling = ladder_.next_ceiling(record_.bound(), record_.total());
      const Problem* cut = cutter_ ? cutter_->strengthened() : nullptr;
      auto rest = cut ? narrowed(*cut, valuation_of(*cut, meter_), ceiling, meter_)
                      : narrowed(root_.problem(), root_.valuation(), ceiling, meter_);
      if (!rest) return climb(ceiling);
      tree_.emplace(std::move(*rest), ceiling);
    }
    const int width =
        static_cast<int>(std::clamp<double>(ladder_.work() / kWorkPerLane, 1, kMostLanes));
    const std::vector<Lane*> lanes = tree_->deal(record_.total(), width, history_);
    if (lanes.empty()) return climb(tree_->ceiling());

    relaxations_.resize(std::min(means_.threads, kMostLanes));
    const int64_t spent = run_round(count(lanes), [&](int64_t index, int worker, Meter& meter) {
      Brancher(tree_->problem(), history_, tree_->ceiling(), *lanes[index], relaxations_[worker])
          .run(quota(), meter);
    });
    tree_work_ += spent;
    ladder_.add_work(spent);
    for (Lane* lane : lanes) record_.offer(std::exchange(lane->found, {}));
    // A lane that was cut short has lost the node that it was working on.
    if (!cut_short_) record_.raise_bound(tree_->bound());
  }

  void climb(Cost ceiling) {
    record_.raise_bound(ceiling);
    ladder_.climb();
    tree_.reset();
  }

  // One tree over independent parts is as large as the product of theirs, so try each alone.
  void settle_lesser_parts() {
    std::vector<int> settled;
    int64_t budget = work();
    for (const auto& [problem, sets] : lesser_parts(root_.problem())) {
      if (budget <= 0) break;
      Record record(problem, {}, {});
      Root root(problem, {}, record, meter_);
      Search search(root, record, means_);
      search.run(budget, 0);
      budget -= search.work();
      if (!record.proved()) continue;
      for (int set : record.best().sets) settled.push_back(sets[set]);
    }
    if (settled.empty()) return;
    root_.take(settled, meter_);
    cutter_.reset();
    start_ladder();
  }

  Root& root_;
  Record& record_;
  const Means& means_;
  Meter meter_;
  std::vector<Explorer> explorers_;
  std::vector<Relaxation> relaxations_;  // by worker
  Ladder ladder_;
  History history_;
  std::optional<Tree> tree_;
  std::optional<Cutter> cutter_;
  int64_t cut_work_ = 0;
  bool cut_short_ = false, has_tried_few_ = false;
  int64_t explorer_work_ = 0, tree_work_ = 0, work_at_last_cover_ = 0, next_review_ = 0;
};

}  // namespace

Outcome search(const Problem& problem, std::span<const int> forced, std::span<const int> start,
               const Settings& settings, Interrupt& interrupt) {
  const Means means{now(), now() + settings.seconds, settings.threads, interrupt};
  Record record(problem, forced, settings.report);
  if (!start.empty()) record.offer(problem.solution(start));
  Meter lenient(interrupt, means.deadline + kGraceSeconds);
  Root root(problem, forced, record, lenient);
  record.publish();

  std::optional<Problem> rest;
  try {
    Search(root, record, means).run(std::numeric_limits<int64_t>::max(), settings.hand_over_below);
    if (!record.proved()) rest = root.with_record();
  } catch (const OutOfTime&) {
    // The record is the answer.
  }
  return {record.best().sets, record.bound(), std::move(rest)};
}

}  // namespace allotter::covering
