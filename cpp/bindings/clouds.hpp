// Two clouds from Python: (rows' coordinates, columns' coordinates, axes, metric).
#pragma once

#include <nanobind/stl/tuple.h>

#include <tuple>

#include "assignment/points/cloud.hpp"
#include "bindings/checks.hpp"
#include "bindings/support.hpp"

namespace allotter::bindings {

using GivenClouds = std::tuple<InputVector<double>, InputVector<double>, int, int>;

inline points::Clouds as_clouds(const GivenClouds& given, bool maximize) {
  constexpr size_t kMostPoints = 1 << 28;
  const auto& [rows, cols, dims, number] = given;
  const auto metric = static_cast<points::Metric>(number);
  require(0 <= number && metric <= points::Metric::arc, "the metric is unknown");
  require(dims > 0 && (metric != points::Metric::arc || dims == 3), "the axes do not suit");
  const auto as_cloud = [dims = dims](const InputVector<double>& all) {
    require(all.size() % dims == 0 && all.size() / dims < kMostPoints, "the points are malformed");
    for (const double each : as_span(all)) require(std::abs(each) < 0x1p400, "a point is too far");
    return points::Cloud{all.data(), static_cast<int>(all.size() / dims), dims};
  };
  return {as_cloud(rows), as_cloud(cols), metric, maximize ? -1.0 : 1.0};
}

}  // namespace allotter::bindings
