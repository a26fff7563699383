// The few columns that a row is most likely to take.
#pragma once

#include <cstdint>

namespace allotter::one_to_one {

constexpr int kListLength = 16;

// A row's cheapest columns by cost + price, when it was last scanned.
struct Shortlist {
  double cost[kListLength];  // +inf from `length` on
  int32_t col[kListLength];
  double bound;  // no other column was cheaper; prices only rise, so none ever will be
  int32_t length;
};

}  // namespace allotter::one_to_one
