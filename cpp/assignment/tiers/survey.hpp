// The one pass over all the costs that finding fillers takes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "simd/dispatch.hpp"

namespace allotter::tiers {

// Of some costs. There are none if `least` is above `most`.
template <class Number>
struct Range {
  Number least, most;
};

// An infinite cost is on neither side.
template <class Cell>
struct Sides {
  Range<Cell> inside, outside;
};

struct SurveyKernels {
  Sides<double> (*floats)(const double* cells, size_t count, Range<double> window);
  Sides<int64_t> (*integers)(const int64_t* cells, size_t count, Range<int64_t> window);
};

ALLOTTER_DISPATCH(SurveyKernels, survey_kernels)

template <class Cell>
Sides<Cell> survey(std::span<const Cell> cells, Range<Cell> window) {
  if constexpr (std::is_same_v<Cell, double>) {
    return survey_kernels().floats(cells.data(), cells.size(), window);
  } else {
    return survey_kernels().integers(cells.data(), cells.size(), window);
  }
}

// Of the finite ones.
template <class Cell>
Range<Cell> range_of(std::span<const Cell> cells) {
  using Limits = std::numeric_limits<Cell>;
  return survey(cells, {Limits::lowest(), Limits::max()}).inside;
}

}  // namespace allotter::tiers
