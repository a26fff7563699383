#include "covering/pricing.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "covering/reduce.hpp"

namespace allotter::covering {
namespace {

// Sets for each element, from the last core and newly chosen. A larger core gives prices that hold
// better for the whole problem, and slower iterations.
constexpr int kKeptPerElement = 6, kSpare = 4;
// Usage is a mean over about 50 iterations: longer is steadier, and lags behind the prices.
constexpr float kUsageMemory = 0.98f;
// Aiming a little too high keeps the steps from dying out just short of the cutoff.
constexpr float kAimOverRoom = 1.001f;
// Costs are whole, so a bound less than 1 under the cutoff reaches it.
constexpr float kNearlyOne = 0.99f;
// The share of the gap by which a core may overrate the bound.
constexpr double kFairError = 0.2;

// The next core keeps the better part of the last, or the prices would swing between the two.
std::vector<int> renewed(std::vector<int> core, const Problem& problem, const Valuation& valuation,
                         Meter& meter) {
  const int kept = std::min(count(core), kKeptPerElement * problem.element_count());
  std::ranges::nth_element(core, core.begin() + kept, {},
                           [&](int set) { return std::pair(valuation.reduced(set), set); });
  core.resize(kept);
  std::ranges::sort(core);
  std::vector<int> merged;
  std::ranges::set_union(core, core_sets(problem, valuation, kSpare, meter),
                         std::back_inserter(merged));
  return merged;
}

}  // namespace

void share_costs(Problem& problem) {
  problem.prices.assign(problem.element_count(), kNever);
  for (int set = 0; set < problem.set_count(); ++set) {
    const float share = static_cast<float>(problem.costs[set]) / count(problem.members[set]);
    for (int element : problem.members[set]) {
      problem.prices[element] = std::min(problem.prices[element], share);
    }
  }
}

Valuation valuation_of(const Problem& problem, Meter& meter) {
  Valuation valuation;
  valuation.compute(problem.members, problem.costs, problem.demands, problem.prices,
                    [](int) { return true; });
  meter.spend(8 * int64_t{problem.set_count()} + problem.entry_count());
  return valuation;
}

std::vector<int> core_sets(const Problem& problem, const Valuation& valuation, int spare,
                           Meter& meter) {
  std::vector<char> in_core(problem.set_count());
  std::vector<std::pair<double, int>> best;  // a heap, with the worst on top
  for (int element = 0; element < problem.element_count(); ++element) {
    best.clear();
    for (int set : problem.holders[element]) {
      const double reduced = valuation.reduced(set);
      if (count(best) == problem.demands[element] + spare) {
        if (reduced >= best.front().first) continue;
        std::ranges::pop_heap(best);
        best.pop_back();
      }
      best.emplace_back(reduced, set);
      std::ranges::push_heap(best);
    }
    for (const auto& [reduced, set] : best) in_core[set] = true;
    meter.spend(100 * count(best) + count(problem.holders[element]));
  }
  std::vector<int> core;
  for (int set = 0; set < problem.set_count(); ++set) {
    if (in_core[set]) core.push_back(set);
  }
  return core;
}

std::optional<Problem> narrowed(const Problem& problem, const Valuation& valuation, Cost cutoff,
                                Meter& meter) {
  const Cost room = cutoff - problem.spent;
  if (valuation.bound() >= room) return std::nullopt;
  std::vector<int> open, taken;
  for (int set = 0; set < problem.set_count(); ++set) {
    if (valuation.bound_without(set) >= room) {
      taken.push_back(set);
    } else if (valuation.bound_with(set) < room && problem.costs[set] < room) {
      open.push_back(set);
    }
  }
  meter.spend(4 * int64_t{problem.entry_count()});
  auto rest = reduce(problem.restricted(open, taken, problem.needs_after(taken)), meter);
  if (rest && rest->spent >= cutoff) return std::nullopt;
  return rest;
}

Valuation Pricing::improve(Problem& problem, Cost cutoff, const Effort& effort, Meter& meter) {
  const Cost room = cutoff - problem.spent;
  const bool wide = is_wide(problem);
  std::vector<int> core;
  if (!wide) core = problem.sets_except({});
  std::vector<Need> needs(problem.element_count());
  std::vector<float> best_prices = problem.prices;
  Valuation best = valuation_of(problem, meter), latest = best;
  usage_.assign(problem.set_count(), 0);

  float step = effort.first_step;
  for (int round = 0; round < effort.rounds && step >= effort.last_step && best.bound() < room;
       ++round) {
    if (wide || round == 0) {
      if (wide) core = renewed(core, problem, latest, meter);
      for (int element = 0; element < problem.element_count(); ++element) {
        needs[element] = {element, problem.demands[element], problem.prices[element]};
      }
      relaxation_.load(problem, core, needs, meter);
    }
    const Pace pace{.iterations = effort.iterations,
                    .step = step,
                    .patience = effort.patience,
                    .memory = kUsageMemory,
                    .hope = 0};
    const float target = static_cast<float>(room) * kAimOverRoom;
    const float value = relaxation_.ascend(pace, target, wide ? room : room - kNearlyOne, meter);
    for (int element = 0; element < problem.element_count(); ++element) {
      problem.prices[element] = relaxation_.price(element);
    }
    for (float& usage : usage_) usage /= 2;
    for (int set = 0; set < relaxation_.set_count(); ++set) {
      usage_[relaxation_.name(set)] += relaxation_.usage(set) / 2;
    }

    latest = valuation_of(problem, meter);
    const double gain = latest.value() - best.value(), gap = target - best.value();
    if (gain > 0) {
      best = latest;
      best_prices = problem.prices;
    }
    // While the core overrates the prices, it is the core that has to change.
    const bool core_is_fair = value - latest.value() < kFairError * gap;
    if (core_is_fair && gain < effort.little * step * gap) step *= effort.decay;
  }
  problem.prices = std::move(best_prices);
  return best;
}

}  // namespace allotter::covering
