// Gives each pair a period, so that every member's pairs are spread as evenly as can be: a balanced
// edge colouring (de Werra, 1971). A member is split into parts of at most one pair a period, and
// the parts are coloured properly by alternating paths (König, 1916). Small parts share a table, so
// memory follows the pairs.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/interrupt.hpp"

namespace allotter::periods {

// `rows` and `cols` are the pairs' members, from 0. `periods` is at least 1.
std::vector<int64_t> colour_pairs(std::span<const int64_t> rows, std::span<const int64_t> cols,
                                  int64_t periods, Interrupt& interrupt);

}  // namespace allotter::periods
