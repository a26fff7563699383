// The proof that a matching is a maximum one: as many members that between them touch every allowed
// pair (Konig, 1931).
#pragma once

#include <cstdint>

#include "assignment/model/matrix.hpp"

namespace allotter {
class Interrupt;
}

namespace allotter::matching {

struct Matching;

// The caller's memory. The flags are the matching's dual values, and so have the type of prices.
struct VertexCover {
  int32_t* col_of_row;  // -1 for none
  double* has_row;      // 1 or 0
  double* has_col;
};

void write_cover(const Matching& matching, int rows, const VertexCover& cover);

// Of the finite cells, which must number under 2^31.
void find_cover(const Matrix& matrix, const VertexCover& cover, Interrupt& interrupt);

}  // namespace allotter::matching
