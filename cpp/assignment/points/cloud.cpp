#include "assignment/points/cloud.hpp"

#include <algorithm>
#include <numbers>
#include <span>

#include "assignment/points/matrix.hpp"

namespace allotter::points {
namespace {

struct Keyed {
  double key;
  int32_t point;
};

// Judged from a sample: the choice of an axis only sets the speed.
int widest_axis(const Cloud& cloud, std::span<const Keyed> run) {
  constexpr size_t kSampled = 64;
  int widest = 0;
  double widest_extent = 0;
  for (int axis = 0; axis < cloud.dims; ++axis) {
    double low = cloud[run[0].point][axis], high = low;
    for (size_t k = 0; k < run.size(); k += 1 + run.size() / kSampled) {
      low = std::min(low, cloud[run[k].point][axis]);
      high = std::max(high, cloud[run[k].point][axis]);
    }
    if (high - low > widest_extent) widest = axis, widest_extent = high - low;
  }
  return widest;
}

void halve(const Cloud& cloud, std::span<Keyed> run, Interrupt& interrupt) {
  if (run.size() <= 4) return;
  interrupt.tick(std::ssize(run));
  const int axis = widest_axis(cloud, run), middle = middle_of(0, static_cast<int>(run.size()));
  for (Keyed& each : run) each.key = cloud[each.point][axis];
  std::ranges::nth_element(run, run.begin() + middle, {}, &Keyed::key);
  halve(cloud, run.first(middle), interrupt);
  halve(cloud, run.subspan(middle), interrupt);
}

double arc_over(double chord) { return 2 * kEarthRadius * std::asin(chord / (2 * kEarthRadius)); }

}  // namespace

double arc_between(const double* a, const double* b, double squared_chord) {
  if (squared_chord < 2 * kEarthRadius * kEarthRadius) return arc_over(std::sqrt(squared_chord));
  // Near the far side a chord hardly changes, so the way is measured from there.
  const double opposite[] = {-b[0], -b[1], -b[2]};
  return std::numbers::pi * kEarthRadius - arc_over(distance(Metric::euclidean, a, opposite, 3));
}

void fill_matrix(const Clouds& clouds, double* cells, Interrupt& interrupt) {
  const auto& [rows, cols, metric, sign] = clouds;
  const size_t width = cols.count;
  constexpr int kBand = 16;  // rows, whose stretches of cells are written side by side
  std::vector<double> tiles((width + kTile) * cols.dims);
  for (size_t col = 0; col < width; ++col) {
    double* const tile = &tiles[col / kTile * kTile * cols.dims];
    for (int axis = 0; axis < cols.dims; ++axis) tile[axis * kTile + col % kTile] = cols[col][axis];
  }
  for (int top = 0; top < rows.count; top += kBand, cells += kBand * width) {
    const Cloud band{rows[top], std::min(kBand, rows.count - top), rows.dims};
    for (size_t col = 0; col < width; col += kTile) {
      matrix_kernels().fill(band, metric, &tiles[col * cols.dims],
                            std::min<size_t>(kTile, width - col), cells + col, width);
    }
    for (int row = 0; metric == Metric::arc && row < band.count; ++row) {
      double* const line = cells + row * width;
      for (size_t col = 0; col < width; ++col)
        line[col] = arc_between(band[row], cols[col], line[col]);
    }
    interrupt.tick(kBand * width * cols.dims);
    if (band.count < kBand) break;
  }
}

Ordered::Ordered(const Cloud& cloud, Interrupt& interrupt) : dims(cloud.dims) {
  std::vector<Keyed> all(cloud.count);
  for (int point = 0; point < cloud.count; ++point) all[point].point = point;
  halve(cloud, all, interrupt);
  source.reserve(all.size());
  coordinates.reserve(all.size() * dims);
  for (const Keyed& each : all) {
    source.push_back(each.point);
    coordinates.insert(coordinates.end(), cloud[each.point], cloud[each.point] + dims);
  }
}

std::vector<double> thinned(const Cloud& ordered, int step, Metric metric) {
  std::vector<double> centres;
  for (int first = 0; first < ordered.count; first += step) {
    const int count = std::min(step, ordered.count - first);
    for (int axis = 0; axis < ordered.dims; ++axis) {
      double shift = 0;
      for (int k = 1; k < count; ++k) shift += ordered[first + k][axis] - ordered[first][axis];
      centres.push_back(ordered[first][axis] + shift / count);
    }
    if (metric != Metric::arc) continue;
    double* centre = &centres.back() - 2;
    const double radius = std::hypot(centre[0], centre[1], centre[2]);
    for (int axis = 0; axis < 3; ++axis) {
      centre[axis] = radius > 1 ? centre[axis] * kEarthRadius / radius : ordered[first][axis];
    }
  }
  return centres;
}

}  // namespace allotter::points
