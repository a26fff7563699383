// Why a one-to-one problem has no answer: a small set of members with one partner too few between
// them (Hall, 1935). All that alternating paths reach from one unmatched member is such a set. Of
// these it takes the smallest that it finds within a budget, which need not be the smallest there
// is.
#pragma once

#include <vector>

#include "assignment/matching/vertex_cover.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::matching {

struct Witness {
  // The sides that need partners, and so may be blamed.
  bool blames_rows = false;
  bool blames_cols = false;

  bool of_rows = false;
  std::vector<int32_t> members;  // sorted, like `offered`; empty until found
  std::vector<int32_t> offered;
};

// The cover's matching leaves out a member of a side that may be blamed.
void find_witness(const Matrix& matrix, const VertexCover& cover, Witness& witness,
                  Interrupt& interrupt);
void find_witness(const SparseMatrix& matrix, const VertexCover& cover, Witness& witness,
                  Interrupt& interrupt);

}  // namespace allotter::matching
