// Splits delimited text into cells, and groups the cells by shape.
//
// A cell's shape is its text with every digit written as 9, but for a 0 that follows no digit.
// Millions of numbers have a handful of shapes, so the caller can afford to decide what each
// shape means, and no grammar of numbers is needed here.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/interrupt.hpp"

namespace allotter::tables {

struct Capacity {
  int64_t rows;  // that hold something
  int64_t cols;
  int64_t cells;   // rows times columns
  int64_t shapes;  // below 2^30
};

// The rows that hold something, padded to one width. Cells are unquoted and trimmed of spaces.
struct Cells {
  int64_t width = 0;
  std::vector<uint8_t> text;      // with 8 bytes to spare after the last cell
  std::vector<uint32_t> offsets;  // cell k is text[offsets[k] .. offsets[k + 1])
  std::vector<int32_t> shape_of;  // by cell; shape 0 is the empty one
  std::vector<std::string> shapes;
  std::vector<uint32_t> lines;   // by row: its number from 1, empty rows counted
  std::vector<uint32_t> fields;  // by row: how many cells it had, empty ones counted
};

// `input` is shorter than 2^32 - 1 bytes. A space as `separator` stands for any run of spaces.
// Throws std::invalid_argument, with a message for the user, on a broken quote or past `capacity`.
Cells split(std::string_view input, char separator, Capacity capacity, Interrupt& interrupt);

}  // namespace allotter::tables
