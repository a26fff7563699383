#include "assignment/one_to_one/numbers.hpp"

#include <utility>
#include <vector>

namespace allotter::one_to_one {
namespace {

// Numbers this much larger than the costs leave them about 30 of their 53 bits.
constexpr double kSwamping = 0x1p22;
// Large costs of more distinct sizes than this are the data, not fillers.
constexpr size_t kMostFillers = 64;

// More sizes than this are fillers only if they are whole, or multiples of one large number. Costs
// such as exp(-x) have gaps of any width.
constexpr size_t kMostUnrelated = 2;
constexpr double kVerifiedGap = 0x1p20;  // _FILLER_GAP of verify

// Exact, as is each remainder.
double common_divisor(std::span<const double> sizes) {
  double divisor = 0;
  for (double size : sizes) {
    while (divisor > 0) size = std::exchange(divisor, std::fmod(size, divisor));
    divisor = size;
  }
  return divisor;
}

bool is_whole(std::span<const double> sizes) {
  return std::ranges::all_of(sizes, [](double size) { return size == std::floor(size); });
}

std::vector<double> distinct_sizes(std::vector<double> costs) {
  for (double& cost : costs) cost = std::abs(cost);
  std::sort(costs.begin(), costs.end(), std::greater{});
  costs.erase(std::unique(costs.begin(), costs.end()), costs.end());
  return costs;
}

bool has_fillers_above_a_gap(const Magnitudes& numbers) {
  std::vector<double> sizes(numbers.paid.begin(), numbers.paid.end());
  sizes.push_back(numbers.lowest);
  sizes = distinct_sizes(std::move(sizes));
  for (size_t k = 1; k < sizes.size() && k <= kMostFillers; ++k) {
    const double gap_top = kSwamping * sizes[k];
    if (sizes[k] == 0 || sizes[k - 1] <= gap_top) continue;
    if (k > kMostUnrelated &&
        common_divisor(std::span(sizes).first(k)) <= sizes[k] * kVerifiedGap &&
        !is_whole(std::span(sizes).first(k)))
      return false;
    std::vector<double> above(sizes.begin(), sizes.begin() + k);
    for (const double cost : numbers.others) {
      if (kSwamping * std::abs(cost) > sizes[0] && cost < kInfinity) above.push_back(cost);
    }
    return distinct_sizes(std::move(above)).size() <= kMostFillers;
  }
  return false;
}

}  // namespace

bool precise_enough(const Magnitudes& numbers) {
  if (numbers.integers) return numbers.largest_price < kLargestExact;
  double most = std::abs(numbers.lowest), least = most == 0 ? kInfinity : most;
  for (const double cost : numbers.paid) {
    most = std::max(most, std::abs(cost));
    least = std::min(least, cost == 0 ? least : std::abs(cost));
  }
  if (most == 0) return true;  // every pair costs the least there is
  if (!(numbers.largest_price <= kSwamping * most)) return false;
  return most <= kSwamping * least || !has_fillers_above_a_gap(numbers);
}

}  // namespace allotter::one_to_one
