// Matrices in which nearly every cell has the highest cost, as a tracker's gate leaves them. That
// cost acts as a toll on the few others, which are solved as sparse rows.
#pragma once

#include <optional>

#include "assignment/one_to_one/problem.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::one_to_one {

// Nothing for any other matrix.
std::optional<Status> solve_gated(const Matrix& matrix, const Terms& terms, const Answer& answer,
                                  Interrupt& interrupt);

// Members that were left over have been paired off at `toll`, in any order. Moves them off the
// forbidden pairs, which keeps the prices true. False if single swaps are not enough.
bool avoid_forbidden(const Matrix& matrix, double sign, double toll, const Answer& answer,
                     Interrupt& interrupt);

}  // namespace allotter::one_to_one
