#include "assignment/points/tree.hpp"

#include <algorithm>
#include <limits>

namespace allotter::points {
namespace {

// With more axes, boxes prune little, and a plane is not worth its fitting.
constexpr int kFittedDims = 3, kPrunedDims = 8, kUnprunedLeaf = 16 * kBlock;

// The slopes, by least squares on a sample, in units of the box's widths.
template <int kDims>
void fit_slopes(const Cloud& cloud, Boxes::Span span, const double* price, double* axes) {
  constexpr int kSampled = 48;
  constexpr double kRidge = 1e-6;  // keeps the slope across a thin cloud small
  double scale[kDims], sums[kDims + 1] = {}, system[kDims][kDims + 1] = {}, count = 0;
  for (int axis = 0; axis < kDims; ++axis) {
    const double width = axes[Boxes::kPerAxis * axis + Boxes::kWidth];
    scale[axis] = width > 0x1p-500 ? 1 / width : 0;
  }
  const int step = 1 + (span.end - span.begin) / kSampled;
  for (int point = span.begin; point < span.end; point += step, ++count) {
    double terms[kDims + 1];
    for (int axis = 0; axis < kDims; ++axis) {
      terms[axis] = (cloud[point][axis] - axes[Boxes::kPerAxis * axis]) * scale[axis];
    }
    terms[kDims] = price[point] - price[span.begin];
    for (int b = 0; b <= kDims; ++b) {
      sums[b] += terms[b];
      for (int a = 0; a < kDims; ++a) system[a][b] += terms[a] * terms[b];
    }
  }
  for (int a = 0; a < kDims; ++a) {
    for (int b = 0; b <= kDims; ++b) system[a][b] -= sums[a] * sums[b] / count;
    system[a][a] += kRidge * count;
  }
  for (int pivot = 0; pivot < kDims; ++pivot) {
    for (int a = 0; a < kDims; ++a) {
      const double factor = a == pivot ? 0 : system[a][pivot] / system[pivot][pivot];
      for (int b = 0; b <= kDims; ++b) system[a][b] -= factor * system[pivot][b];
    }
  }
  for (int axis = 0; axis < kDims; ++axis) {
    const double slope = system[axis][kDims] / system[axis][axis] * scale[axis];
    axes[Boxes::kPerAxis * axis + Boxes::kSlope] = std::isfinite(slope) ? slope : 0;
  }
}

}  // namespace

// With no dimensions, the plane is level.
template <int kDims>
void Tree::fit_planes(const double* price) {
  for (size_t box = 0; box < spans_.size(); ++box) {
    const Boxes::Span span = spans_[box];
    double* numbers = &numbers_[box * (numbers_.size() / spans_.size())];
    double* axes = numbers + Boxes::kAxes;
    if constexpr (kDims > 0) fit_slopes<kDims>(boxes_.cloud, span, price, axes);
    double least = price[span.begin], height = std::numeric_limits<double>::infinity();
    for (int point = span.begin; point < span.end; ++point) {
      double rise = 0;
      for (int axis = 0; axis < kDims; ++axis) {
        const double* own = axes + Boxes::kPerAxis * axis;
        rise += own[Boxes::kSlope] * (boxes_.cloud[point][axis] - own[Boxes::kLow]);
      }
      least = std::min(least, price[point]);
      height = std::min(height, price[point] - rise);
    }
    numbers[Boxes::kLeast] = least, numbers[Boxes::kHeight] = height;
  }
}

Tree::Tree(const Cloud& ordered, Metric metric, double sign)
    : boxes_{ordered, sign, {}, {}, {}}, search_(searches().choose(metric, ordered.dims)) {
  add_box(0, ordered.count);
  blocks_.reserve((size_t{1} * ordered.count + kBlock) * ordered.dims);
  for (int first = 0; first < ordered.count; first += kBlock) {
    for (int axis = 0; axis < ordered.dims; ++axis) {
      for (int point = first; point < first + kBlock; ++point) {
        blocks_.push_back(ordered[std::min(point, ordered.count - 1)][axis]);
      }
    }
  }
  boxes_.spans = spans_.data(), boxes_.numbers = numbers_.data(), boxes_.blocks = blocks_.data();
}

void Tree::add_box(int begin, int end) {
  const Cloud& cloud = boxes_.cloud;
  const size_t box = spans_.size();
  spans_.push_back({begin, end, 0});
  numbers_.resize(numbers_.size() + Boxes::kAxes);
  for (int axis = 0; axis < cloud.dims; ++axis) {
    double low = cloud[begin][axis], high = low;
    for (int point = begin; point < end; ++point) {
      low = std::min(low, cloud[point][axis]), high = std::max(high, cloud[point][axis]);
    }
    numbers_.insert(numbers_.end(), {low, high - low, 0});
  }
  if (end - begin <= (cloud.dims > kPrunedDims ? kUnprunedLeaf : kBlock)) return;
  add_box(begin, middle_of(begin, end));
  spans_[box].second = static_cast<int32_t>(spans_.size());
  add_box(middle_of(begin, end), end);
}

void Tree::fit(const double* price) {
  if (boxes_.cloud.dims == 1) return fit_planes<1>(price);
  if (boxes_.cloud.dims == 2) return fit_planes<2>(price);
  boxes_.cloud.dims == kFittedDims ? fit_planes<kFittedDims>(price) : fit_planes<0>(price);
}

}  // namespace allotter::points
