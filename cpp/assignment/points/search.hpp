// The search of a tree of boxes for the points of least cost + price, on vectors.
#pragma once

#include "assignment/points/cloud.hpp"
#include "simd/dispatch.hpp"

namespace allotter::points {

struct Hit {
  double value;  // cost + price
  double cost;
  int32_t point;
};

// Asks for the `most` best points under `limit`, which come best first, or with 0 for all of them.
struct Query {
  const double* from;
  const double* price;
  double limit;
  int most;
  int first_tie;  // among equals, points near this one win, so that like queries get unlike answers
};

// A view of a tree. Its boxes are in preorder.
struct Boxes {
  struct Span {
    int32_t begin, end;
    int32_t second;  // its child other than the next box, or 0 for a leaf
  };

  // A box's numbers: its least price, the plane's height at the low corner, and for each axis its
  // low end, its width and the plane's slope.
  enum Field { kLeast, kHeight, kAxes };
  enum AxisField { kLow, kWidth, kSlope, kPerAxis };

  Cloud cloud;
  double sign;
  const Span* spans;
  const double* numbers;
  const double* blocks;  // for each block and axis, kBlock coordinates
};

// Fills `hits`, which has room for `most` or for all points. Gives their count, and adds the boxes
// and blocks that it read to `work`.
using Search = int (*)(const Boxes& boxes, const Query& query, Hit* hits, int64_t& work);

struct Searches {
  Search (*choose)(Metric metric, int dims);
};

ALLOTTER_DISPATCH(Searches, searches)

}  // namespace allotter::points
