// One-to-one assignment: what the kernels are given, and what they give back.
//
// They compute in float64 and minimise `sign * cost`, in which +inf forbids a pair. Integers stay
// exact below 2^53, and an answer that rounding could have spoilt is declined, never returned.
#pragma once

#include <cstdint>

#include "assignment/matching/vertex_cover.hpp"
#include "assignment/model/matrix.hpp"

namespace allotter::one_to_one {

constexpr double kInfinity = __builtin_inf();

// What a pass has seen of the costs.
struct Extent {
  double lowest = kInfinity;
  double highest = -kInfinity;
  bool has_nan = false;
};

struct Terms {
  double sign = 1;
  // If false, the whole smaller side is matched. If true, the sum of `sign * cost - toll` is
  // least, and an infinite toll asks for the most pairs.
  bool partial = false;
  double toll = kInfinity;  // sign * cost_limit
  bool needs_prices = true;
  bool is_tier = false;           // the fillers have been split off
  bool is_whole = false;          // the costs are integers, whatever their type
  bool takes_any_spread = false;  // of integers, also past what `assign` refuses
};

enum class Status {
  solved,
  invalid,     // a NaN, or an infinity of the wrong sign
  infeasible,  // the smaller side has no full matching
  range,       // these numbers need more than float64
  swamped,     // within the kernels only: there is an answer, but huge prices may have blurred it
};

// The caller's memory. For all pairs row_price + col_price <= sign * cost, with equality where
// used. A side with a member unmatched has its highest price there: 0 for columns, and for rows 0
// too unless the terms is partial. A finite toll is the price of an unmatched row.
struct Answer {
  int32_t* col_of_row;  // -1 for none
  double* row_price;
  double* col_price;
};

// An infeasible problem leaves its evidence in the answer's memory.
inline matching::VertexCover as_cover(const Answer& answer) {
  return {answer.col_of_row, answer.row_price, answer.col_price};
}

inline Status no_pairs(int rows, int cols, const Terms& terms, const Answer& answer) {
  for (int row = 0; row < rows; ++row) {
    answer.col_of_row[row] = -1;
    answer.row_price[row] = terms.partial && terms.toll < kInfinity ? terms.toll : 0;
  }
  for (int col = 0; col < cols; ++col) answer.col_price[col] = 0;
  return Status::solved;
}

}  // namespace allotter::one_to_one
