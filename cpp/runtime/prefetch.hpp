// How far a loop over scattered rows fetches ahead. Too near, and memory has not answered in time;
// too far, and a short queue is never fetched at all.
#pragma once

#include <cstddef>

namespace allotter {

constexpr size_t kPlaceAhead = 24;  // rows: where a row's list is
constexpr size_t kPricesAhead = 4;  // rows: the prices of its columns, once the list has arrived
constexpr size_t kListAhead = 12;   // rows: the list itself, once its place has arrived
constexpr int kCacheLine = 64;

}  // namespace allotter
