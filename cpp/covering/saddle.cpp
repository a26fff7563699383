#include "covering/saddle.hpp"

#include <algorithm>
#include <cmath>

namespace allotter::covering {
namespace {

float sum_over(std::span<const int> places, const float* values) {
  float sum = 0;
  for (const int place : places) sum += values[place];
  return sum;
}

// In the norm that the steps give.
double moved(const Lists& lists, std::span<const float> from, std::span<const float> to) {
  double sum = 0;
  for (int k = 0; k < lists.size(); ++k)
    sum += count(lists[k]) * double{to[k] - from[k]} * (to[k] - from[k]);
  return std::sqrt(sum);
}

}  // namespace

Saddle::Saddle(const Problem& problem) : usage_(problem.set_count()) {
  double sum = 0;
  for (const float price : problem.prices) sum += price;
  balance_ = static_cast<float>(1e-3 + sum / problem.element_count());
}

void Saddle::run(Problem& problem, int iterations, Meter& meter) {
  const int sets = problem.set_count(), elements = problem.element_count();
  const std::vector<float> first_usage = usage_, first_prices = problem.prices;
  std::vector<float> usage = usage_, prices = problem.prices, ahead(sets);
  std::vector<float> costs(problem.costs.begin(), problem.costs.end()), set_steps(sets),
      steps(elements);
  for (int set = 0; set < sets; ++set) {
    set_steps[set] = 1 / (balance_ * std::max(count(problem.members[set]), 1));
  }
  for (int element = 0; element < elements; ++element)
    steps[element] = balance_ / count(problem.holders[element]);
  for (int iteration = 0; iteration < iterations; ++iteration) {
    const float anchor = 1.0f / (iteration + 2);
    for (int set = 0; set < sets; ++set) {
      const float gain = sum_over(problem.members[set], prices.data()) - costs[set];
      usage_[set] = std::min(std::max(usage[set] + set_steps[set] * gain, 0.0f), 1.0f);
      ahead[set] = 2 * usage_[set] - usage[set];
      usage[set] = ahead[set] + anchor * (first_usage[set] - ahead[set]);
    }
    for (int element = 0; element < elements; ++element) {
      const float lack =
          problem.demands[element] - sum_over(problem.holders[element], ahead.data());
      const float price = std::max(prices[element] + steps[element] * lack, 0.0f);
      const float reflected = 2 * price - prices[element];
      prices[element] = reflected + anchor * (first_prices[element] - reflected);
      problem.prices[element] = price;
    }
    meter.spend(problem.entry_count() + 2 * (sets + elements));
  }
  // The steps lean half way toward the side that had further to go.
  const double by_usage = moved(problem.members, first_usage, usage_);
  const double by_prices = moved(problem.holders, first_prices, problem.prices);
  if (by_usage > 0 && by_prices > 0) {
    balance_ *=
        static_cast<float>(std::clamp(std::sqrt(by_prices / by_usage / balance_), 0.5, 2.0));
  }
}

}  // namespace allotter::covering
