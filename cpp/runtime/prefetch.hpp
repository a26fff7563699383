// How far a loop over scattered rows fetches ahead. Too near, and memory has not answered in time;
// too far, and a short queue is never fetched at all.
#pragma once

#include <cstddef>

namespace allotter {

constexpr size_t kPlaceAhead = 12;  // rows: where a row's list is
constexpr size_t kListAhead = 6;    // rows: the list itself, once its place has arrived
constexpr int kCacheLine = 64;

}  // namespace allotter
