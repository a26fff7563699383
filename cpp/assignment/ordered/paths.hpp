// Finds the pairs of an order-keeping assignment. Of equal answers, each gives the one whose
// columns come first. See band.hpp for the terms.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/interrupt.hpp"

namespace allotter::ordered {

// Each row's shift, from the bits that the band kernels left, in O(rows + width).
std::vector<int64_t> trace_shifts(std::span<const uint8_t> falls, int64_t rows, int64_t width);

// The band's programme on exact sums, for costs that doubles would round. `costs` and `allowed`
// hold the band by rows. Gives each row's shift, or nothing if there is no answer.
std::vector<int64_t> exact_shifts(std::span<const int64_t> costs, std::span<const bool> allowed,
                                  int64_t width, Interrupt& interrupt);

// The same programme over listed cells, with the running minimum in a Fenwick tree (1994), in
// O(cells log width). Cells are sorted by row, then shift, and shifts are under `width`.
// Gives each row's cell, or nothing if there is no answer.
template <class Cost>
std::vector<int64_t> choose_cells(std::span<const int64_t> row_start,
                                  std::span<const int64_t> shifts, std::span<const Cost> costs,
                                  int64_t width, Interrupt& interrupt);

}  // namespace allotter::ordered
