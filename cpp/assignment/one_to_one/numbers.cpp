#include "assignment/one_to_one/numbers.hpp"

#include <vector>

#include "assignment/tiers/tiers.hpp"

namespace allotter::one_to_one {
namespace {

// Numbers this much larger than the costs leave them about 30 of their 53 bits.
constexpr double kSwamping = 0x1p22;

// Fillers among all the costs show among any part of them that has both kinds.
bool shows_fillers(const Magnitudes& numbers) {
  std::vector<double> some(numbers.paid.begin(), numbers.paid.end());
  some.push_back(numbers.lowest);
  const tiers::Range<double> range = tiers::range_of<double>(some);
  const auto has_tiers = [&] {
    Interrupt never;
    return !tiers::Tiers<double, double>(some, {range, 0, {}, kSwamping, false}, never)
                .units.empty();
  };
  if (!has_tiers()) return false;
  std::ranges::copy_if(numbers.others, std::back_inserter(some),
                       [&](double cost) { return cost <= range.most; });
  return has_tiers();
}

}  // namespace

Status judge(const Magnitudes& numbers, const Terms& terms) {
  if (numbers.integers)
    return numbers.largest_price < kLargestExact ? Status::solved : Status::range;
  double most = std::abs(numbers.lowest), least = most == 0 ? kInfinity : most;
  for (const double cost : numbers.paid) {
    most = std::max(most, std::abs(cost));
    least = std::min(least, cost == 0 ? least : std::abs(cost));
  }
  if (most == 0) return Status::solved;  // every pair costs the least there is
  if (!(numbers.largest_price <= kSwamping * most)) return Status::swamped;
  const bool is_sharp = terms.is_tier || most <= kSwamping * least || !shows_fillers(numbers);
  return is_sharp ? Status::solved : Status::range;
}

}  // namespace allotter::one_to_one
