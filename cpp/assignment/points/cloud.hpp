// Points, and the distances between them.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/interrupt.hpp"

namespace allotter::points {

// For `arc`, points lie in space, on a sphere of kEarthRadius around the origin.
enum class Metric { euclidean, sqeuclidean, cityblock, arc };

constexpr double kEarthRadius = 6371.0088;

// A view. Coordinates are finite, and no distance overflows.
struct Cloud {
  const double* coordinates;
  int count;
  int dims;

  const double* operator[](ptrdiff_t point) const { return coordinates + point * dims; }
};

// The cost of a pair is `sign` times the distance between its points.
struct Clouds {
  Cloud rows, cols;
  Metric metric;
  double sign;
};

double arc_between(const double* a, const double* b, double squared_chord);

inline double distance(Metric metric, const double* a, const double* b, int dims) {
  double sum = 0;
  for (int axis = 0; axis < dims; ++axis) {
    const double step = a[axis] - b[axis];
    sum += metric == Metric::cityblock ? std::abs(step) : step * step;
  }
  if (metric == Metric::euclidean) return std::sqrt(sum);
  return metric == Metric::arc ? arc_between(a, b, sum) : sum;
}

// Row by row. Each cell is what `distance` gives.
void fill_matrix(const Clouds& clouds, double* cells, Interrupt& interrupt);

// Points in k-d order: a run that is halved at `middle_of` falls into two boxes.
struct Ordered {
  Ordered(const Cloud& cloud, Interrupt& interrupt);

  Cloud cloud() const { return {coordinates.data(), static_cast<int>(source.size()), dims}; }

  int dims;
  std::vector<double> coordinates;
  std::vector<int32_t> source;  // each point's place in the given cloud
};

constexpr int kBlock = 16;  // points whose distances are computed together

// A whole number of blocks lies before it, if the run is longer than one.
inline int middle_of(int begin, int end) {
  const int unit = end - begin > kBlock ? kBlock : end - begin > 4 ? 4 : 1;
  return begin + (end - begin + 2 * unit - 1) / (2 * unit) * unit;
}

// The coordinates of one point for each run of `step`, at its centre.
std::vector<double> thinned(const Cloud& ordered, int step, Metric metric);

}  // namespace allotter::points
