#include "assignment/tiers/survey.hpp"

#include <limits>

#include "simd/vector.hpp"

namespace allotter::tiers::ALLOTTER_TARGET {
namespace {

using namespace allotter::ALLOTTER_TARGET;

template <class Cell>
Sides<Cell> survey(const Cell* cells, size_t count, Range<Cell> window) {
  using Limits = std::numeric_limits<Cell>;
  constexpr bool kFloats = Limits::has_infinity;
  constexpr Cell kTop = kFloats ? Limits::infinity() : Limits::max();
  constexpr Cell kBottom = kFloats ? -kTop : Limits::lowest();
  const Vector<Cell> top = broadcast(kTop), bottom = broadcast(kBottom);
  Range<Vector<Cell>> inside{top, bottom}, outside = inside;
  const auto add = [&](Vector<Cell> costs) {
    const auto is_inside = (costs >= window.least) & (costs <= window.most);
    inside = {lesser(is_inside ? costs : top, inside.least),
              greater(is_inside ? costs : bottom, inside.most)};
    const auto is_skipped = kFloats ? is_inside | (costs == top) : is_inside;
    outside = {lesser(is_skipped ? top : costs, outside.least),
               greater(is_skipped ? bottom : costs, outside.most)};
  };
  size_t at = 0;
  for (; at + lanes<Cell> <= count; at += lanes<Cell>) add(load<Cell>(cells + at));
  for (; at < count; ++at) add(broadcast(cells[at]));
  const auto joined = [](Range<Vector<Cell>> ranges) {
    Range<Cell> all{kTop, kBottom};
    for (int lane = 0; lane < lanes<Cell>; ++lane) {
      all = {lesser<Cell>(ranges.least[lane], all.least),
             greater<Cell>(ranges.most[lane], all.most)};
    }
    return all;
  };
  return {joined(inside), joined(outside)};
}

}  // namespace

extern const SurveyKernels survey_kernels{survey<double>, survey<int64_t>};

}  // namespace allotter::tiers::ALLOTTER_TARGET
