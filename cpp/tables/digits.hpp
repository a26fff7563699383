// The value of a cell's digits. The caller has established from its shape that it is a number,
// and 8 bytes may be read from its start.
#pragma once

#include <cstdint>
#include <string_view>

namespace allotter::tables {

// How to read the cells of one shape. Whatever is not a digit or the mark is passed over.
// As bytes, the fields would be packed through memory for each call, which stalls the load.
struct Notation {
  int sign;      // 0 for a shape that is no number: its value is 0
  int mark;      // the decimal mark
  int exponent;  // a power of ten to apply: -2 for a percentage
};

// For at most 19 digits and no fraction. Throws std::overflow_error outside int64.
int64_t to_integer(std::string_view cell, Notation notation);

// Correctly rounded, and infinite past the range of a double.
double to_double(std::string_view cell, Notation notation);

}  // namespace allotter::tables
