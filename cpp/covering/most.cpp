#include "covering/most.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "covering/random.hpp"

namespace allotter::covering {
namespace {

// These are tuned: they set the time, but never whether a bound holds.
constexpr int kRootSteps = 600, kNodeSteps = 100, kRungs = 8;
constexpr double kAveraging = 0.03, kFirstStride = 0.3, kLongestStride = 2;
constexpr int kMissesPerShortening = 6;
// Most problems are proved within this work. After it the best choice is mended, and is then likely
// to be optimal, so that a single tree does.
constexpr int64_t kWorkBeforeMending = 100'000'000;
// The share of the chosen sets that a mend frees follows what its work is enough for.
constexpr int64_t kWorkPerMend = 5'000'000;
constexpr int kMostFailures = 40;
constexpr double kFirstFreedShare = 0.25, kFreeingGrowth = 1.1, kStrayChance = 0.1;
constexpr double kBoundRounding = 1e-12;

// What is still to decide.
struct Remainder {
  Lists members;
  std::vector<int> names;
  std::vector<Cost> costs, weights;
  std::vector<double> prices;  // by element, from 0 to its weight
  Cost budget = 0, covered = 0;
};

// At some prices: each set's gain over the going rate for its cost, and how far it is bought.
struct Appraisal {
  double bound = 0;
  std::vector<double> gains, shares;
};

enum Verdict : char { kOpen, kBuy, kSkip };

class Buyer {
 public:
  Buyer(const Purchase& purchase, int64_t most_work,
        const std::function<void(const Bought&)>& report, Meter& meter)
      : purchase_(purchase), most_work_(most_work), report_(report), meter_(meter) {}

  Bought run(std::span<const int> start) {
    Remainder whole{purchase_.members,
                    std::vector<int>(purchase_.costs.size()),
                    purchase_.costs,
                    purchase_.weights,
                    {},
                    purchase_.budget};
    std::iota(whole.names.begin(), whole.names.end(), 0);
    for (const Cost weight : whole.weights) whole.prices.push_back(weight / 2.0);
    best_.useful = whole.names;
    best_.bound = std::reduce(whole.weights.begin(), whole.weights.end());
    fill(whole, start);
    report_(best_);
    try {
      climb_down(narrowed(whole, std::vector<Verdict>(whole.names.size(), kOpen)));
      best_.bound = best_.covered;
    } catch (const OutOfTime&) {
      best_.bound = std::max(best_.bound, best_.covered);
    }
    return std::move(best_);
  }

 private:
  // What a bound must reach for its node to matter.
  double wanted() const {
    return static_cast<double>(std::max(best_.covered + (level_ ? 0 : purchase_.step), aim_)) *
           (1 - kBoundRounding);
  }

  // A high aim keeps the tree small, so it starts near the bound. Each miss lowers the bound.
  void climb_down(Remainder root) {
    const Appraisal seen = appraise(root, kRootSteps);
    if (seen.bound < wanted()) return;
    round(root, seen);
    best_.bound = std::min(best_.bound, static_cast<Cost>(seen.bound * (1 + kBoundRounding)));
    best_.useful.clear();
    for (int set = 0; set < count(root.names); ++set) {
      if (seen.bound + seen.gains[set] >= wanted()) best_.useful.push_back(root.names[set]);
    }
    const Cost rung = std::max(purchase_.step, (best_.bound - best_.covered) / kRungs);
    for (const int64_t stop = meter_.spent() + kWorkBeforeMending; !is_proved();) {
      report_(best_);
      aim_ = best_.bound + 1 - rung;
      if (!branch_until(root, stop)) break;
      best_.bound = std::max(aim_ - 1, best_.covered);
    }
    aim_ = 0;
    mend(root, seen);
    if (!is_proved()) branch_until(root, INT64_MAX);
  }

  bool is_proved() const { return best_.bound < best_.covered + purchase_.step; }

  // Large neighbourhood search (Shaw, 1998): keeps the best choice but for the sets near one, and
  // solves for those anew, until that has failed many times in a row.
  void mend(const Remainder& root, const Appraisal& seen) {
    const Lists holders = root.members.transposed(count(root.weights));
    Random random(1);
    std::vector<int> current = best_.sets;
    double freed_share = kFirstFreedShare;
    for (int failures = 0; failures < kMostFailures && !is_proved(); ++failures) {
      std::vector<Verdict> verdicts(root.names.size(), kOpen);
      for (const int name : current) {
        const auto found = std::ranges::lower_bound(root.names, name);
        if (found != root.names.end() && *found == name)
          verdicts[found - root.names.begin()] = kBuy;
      }
      std::vector<int> near{random.below(count(verdicts))};
      std::vector<char> is_near(verdicts.size());
      for (int next = 0, left = 2 + freed_share * count(current); next < count(near) && left > 0;
           ++next) {
        left -= std::exchange(verdicts[near[next]], kOpen) == kBuy;
        for (const int element : root.members[near[next]]) {
          for (const int set : holders[element]) {
            if (!std::exchange(is_near[set], true)) near.push_back(set);
          }
          meter_.spend(count(holders[element]));
        }
      }
      // A set that the LP has little use for may go too, wherever it is.
      for (int set = 0; set < count(verdicts); ++set) {
        if (random.fraction() < kStrayChance * (1 - seen.shares[set])) verdicts[set] = kOpen;
      }
      // One as good without some chosen set leads on along a plateau.
      const auto is_current = [&](int set) {
        return std::ranges::count(current, root.names[set]) > 0;
      };
      const auto first = std::ranges::find_if(near, is_current);
      if (first != near.end()) verdicts[*first] = kSkip;
      const Cost before = best_.covered;
      level_ = &current;
      const bool is_solved = branch_until(narrowed(root, verdicts), meter_.spent() + kWorkPerMend);
      freed_share = std::min(freed_share * (is_solved ? kFreeingGrowth : 1 / kFreeingGrowth), 1.0);
      level_ = nullptr;
      if (best_.covered > before) failures = -1, current = best_.sets;
    }
  }

  // False if the meter reached `stop` first. Clears the path.
  bool branch_until(Remainder rest, int64_t stop) {
    stop_ = stop;
    branch(std::move(rest));
    path_.clear();
    return meter_.spent() <= stop;
  }

  void branch(Remainder rest) {
    const size_t depth = path_.size();
    while (rest.budget >= 0 && meter_.spent() <= stop_) {
      if (meter_.spent() > most_work_) throw OutOfTime{};
      if (rest.names.empty()) {
        fill(rest, {});
        break;
      }
      const Appraisal seen = appraise(rest, kNodeSteps);
      if (seen.bound >= wanted()) round(rest, seen);
      if (seen.bound < wanted()) break;
      std::vector<Verdict> verdicts(rest.names.size(), kOpen);
      int settled = 0, pick = 0;
      double doubt = -1;
      for (int set = 0; set < count(verdicts); ++set) {
        if (seen.bound - std::abs(seen.gains[set]) < wanted()) {
          verdicts[set] = seen.gains[set] > 0 ? kBuy : kSkip, ++settled;
        } else if (const double own = seen.shares[set] * (1 - seen.shares[set]) * worth(rest, set);
                   own > doubt) {
          doubt = own, pick = set;
        }
      }
      // A much smaller problem is worth pricing again before it is split.
      if (settled * 5 < count(verdicts)) {
        const size_t before = path_.size();
        verdicts[pick] = kBuy;
        branch(narrowed(rest, verdicts));
        path_.resize(before);
        verdicts[pick] = kSkip;
      }
      rest = narrowed(rest, verdicts);
    }
    path_.resize(depth);
  }

  static double worth(const Remainder& rest, int set) {
    double sum = 0;
    for (const int element : rest.members[set]) sum += rest.prices[element];
    return sum;
  }

  // Adds the bought sets to the path. The budget is negative if they cost too much.
  Remainder narrowed(const Remainder& rest, std::span<const Verdict> verdicts) {
    constexpr int kUnseen = -1, kCovered = -2;
    Remainder next;
    next.budget = rest.budget, next.covered = rest.covered;
    std::vector<int> places(rest.weights.size(), kUnseen);
    for (int set = 0; set < count(verdicts) && next.budget >= 0; ++set) {
      if (verdicts[set] != kBuy) continue;
      path_.push_back(rest.names[set]), next.budget -= rest.costs[set];
      for (const int element : rest.members[set]) {
        if (std::exchange(places[element], kCovered) == kUnseen)
          next.covered += rest.weights[element];
      }
    }
    for (int set = 0; set < count(verdicts); ++set) {
      if (verdicts[set] != kOpen || rest.costs[set] > next.budget) continue;
      for (const int element : rest.members[set]) {
        if (places[element] == kUnseen) {
          places[element] = count(next.weights);
          next.weights.push_back(rest.weights[element]),
              next.prices.push_back(rest.prices[element]);
        }
        if (places[element] != kCovered) next.members.items.push_back(places[element]);
      }
      if (count(next.members.items) == next.members.starts.back()) continue;
      next.members.close_list();
      next.names.push_back(rest.names[set]), next.costs.push_back(rest.costs[set]);
    }
    meter_.spend(2 * count(rest.members.items));
    return next;
  }

  // The bound at these prices. Fills `gains_`, and `bought_` with the knapsack's sets and shares.
  double evaluate(const Remainder& rest, std::span<const double> prices) {
    gains_.resize(rest.names.size()), offers_.resize(rest.names.size()), bought_.clear();
    for (int set = 0; set < count(gains_); ++set) {
      double sum = 0;
      for (const int element : rest.members[set]) sum += prices[element];
      gains_[set] = sum, offers_[set] = {sum / static_cast<double>(rest.costs[set]), set};
    }
    // The going rate is that of the first set that does not fit. It is near the last one's.
    double rate = 0, room = static_cast<double>(rest.budget);
    auto first = offers_.begin();
    for (const double least : {rate_ * 1.05, rate_ * 0.95, 0.0}) {
      const auto end = std::partition(first, offers_.end(),
                                      [&](const Offer& each) { return each.first > least; });
      double cost = 0;
      for (auto each = first; each != end; ++each)
        cost += static_cast<double>(rest.costs[each->second]);
      if (cost > room) std::sort(first, end, std::greater<>());
      for (; first != end && rate == 0; ++first) {
        const auto own = static_cast<double>(rest.costs[first->second]);
        bought_.push_back({std::min(room / own, 1.0), first->second});
        if ((room -= own) < 0) rate = first->first;
      }
      if (rate > 0) break;
    }
    rate_ = rate;
    double bound = static_cast<double>(rest.covered) + rate * static_cast<double>(rest.budget);
    for (size_t at = 0; at < prices.size(); ++at)
      bound += static_cast<double>(rest.weights[at]) - prices[at];
    for (int set = 0; set < count(gains_); ++set) {
      bound += std::max(gains_[set] -= rate * static_cast<double>(rest.costs[set]), 0.0);
    }
    meter_.spend(count(rest.members.items) / 2 + 4 * count(gains_) + 2 * count(prices));
    return bound;
  }

  // Leaves the best prices in `rest`.
  Appraisal appraise(Remainder& rest, int steps) {
    Appraisal best{__builtin_inf(), {}, std::vector<double>(rest.names.size())};
    std::vector<double> trial = rest.prices, excess(trial.size());  // how often covered, less 1
    double stride = kFirstStride;
    for (int step = 0, misses = 0; step < steps; ++step) {
      if (const double bound = evaluate(rest, trial); bound < best.bound) {
        best.bound = bound, best.gains.swap(gains_), rest.prices = trial;
        if (bound < wanted()) break;
        stride = std::min(stride * 1.15, kLongestStride), misses = 0;
      } else if (++misses % kMissesPerShortening == 0) {
        stride *= 0.7;
      }
      const double fresh = std::max(1.0 / (step + 1), kAveraging);
      for (double& each : best.shares) each *= 1 - fresh;
      for (double& each : excess) each = each * (1 - fresh) - fresh;
      for (const auto& [share, set] : bought_) {
        best.shares[set] += fresh * share;
        for (const int element : rest.members[set]) excess[element] += fresh * share;
      }
      double length = 1e-9;
      for (size_t at = 0; at < trial.size(); ++at) {
        const auto weight = static_cast<double>(rest.weights[at]);
        const bool is_held = excess[at] > 0 ? rest.prices[at] <= 0 : rest.prices[at] >= weight;
        length += is_held ? 0 : excess[at] * excess[at];
      }
      const double move = stride * (best.bound - static_cast<double>(best_.covered)) / length;
      for (size_t at = 0; at < trial.size(); ++at) {
        trial[at] = std::clamp(rest.prices[at] - move * excess[at], 0.0,
                               static_cast<double>(rest.weights[at]));
      }
    }
    return best;
  }

  void round(const Remainder& rest, const Appraisal& seen) {
    std::vector<int> likely;
    for (int set = 0; set < count(seen.shares); ++set) {
      if (seen.shares[set] > 0.5) likely.push_back(set);
    }
    std::ranges::stable_sort(likely, std::greater<>(), [&](int set) { return seen.shares[set]; });
    fill(rest, likely);
  }

  // Buys those of `first` that fit, and then greedily by gain for cost. Keeps a better choice.
  void fill(const Remainder& rest, std::span<const int> first) {
    std::vector<Cost> left = rest.weights;
    std::vector<int> sets = path_;
    Cost budget = rest.budget, covered = rest.covered;
    const auto rate = [&](int set) {
      Cost gain = 0;
      for (const int element : rest.members[set]) gain += left[element];
      return rest.costs[set] > budget
                 ? 0
                 : static_cast<double>(gain) / static_cast<double>(rest.costs[set]);
    };
    const auto buy = [&](int set) {
      for (const int element : rest.members[set]) covered += std::exchange(left[element], 0);
      sets.push_back(rest.names[set]), budget -= rest.costs[set];
    };
    for (const int set : first) {
      if (rate(set) > 0) buy(set);
    }
    offers_.clear();
    for (int set = 0; set < count(rest.names); ++set) offers_.push_back({rate(set), set});
    std::ranges::make_heap(offers_);
    while (!offers_.empty() && offers_.front().first > 0) {
      std::ranges::pop_heap(offers_);
      auto& [old, set] = offers_.back();
      if (const double fresh = rate(set); std::exchange(old, fresh) == fresh) buy(set), old = 0;
      std::ranges::push_heap(offers_);
    }
    if (level_ && covered >= best_.covered) *std::exchange(level_, nullptr) = sets;
    if (covered <= best_.covered) return;
    best_.sets = std::move(sets), best_.covered = covered;
    report_(best_);
  }

  using Offer = std::pair<double, int>;  // a number, and its set

  const Purchase& purchase_;
  const int64_t most_work_;
  const std::function<void(const Bought&)>& report_;
  Meter& meter_;
  Bought best_;
  std::vector<int> path_;  // the sets that are bought above this node
  std::vector<double> gains_;
  std::vector<Offer> offers_, bought_;
  double rate_ = 0;
  Cost aim_ = 0;
  int64_t stop_ = 0;
  std::vector<int>* level_ = nullptr;  // if set, takes the next choice that is as good as the best
};

}  // namespace

Bought buy_most(const Purchase& purchase, std::span<const int> start, int64_t most_work,
                const std::function<void(const Bought&)>& report, Meter& meter) {
  return Buyer(purchase, most_work, report, meter).run(start);
}

}  // namespace allotter::covering
