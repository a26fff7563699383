// Why a one-to-one problem has no answer: a small set of members with one partner too few between
// them (Hall). All that alternating paths reach from one unmatched member is such a set.
#pragma once

#include <vector>

#include "assignment/one_to_one/problem.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::hall {

struct Witness {
  // The sides that need partners, and so may be blamed.
  bool blames_rows = false;
  bool blames_cols = false;

  bool of_rows = false;
  std::vector<int32_t> members;  // sorted, like `offered`; empty until found
  std::vector<int32_t> offered;
};

// `answer` is that of a solve that ended as infeasible.
void find_witness(const one_to_one::Matrix& matrix, const one_to_one::Answer& answer,
                  Witness& witness, Interrupt& interrupt);
void find_witness(const one_to_one::SparseMatrix& matrix, const one_to_one::Answer& answer,
                  Witness& witness, Interrupt& interrupt);

}  // namespace allotter::hall
