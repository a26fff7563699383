// The one-to-one solvers. engine/solve.hpp describes the method.
#pragma once

#include "assignment/one_to_one/problem.hpp"
#include "assignment/points/cloud.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::one_to_one {

// Rows and columns number under 2^29 each.
constexpr int64_t kLargestSide = (1 << 29) - 1;

Status solve_dense(const Matrix& matrix, const Terms& terms, const Answer& answer, int threads,
                   Interrupt& interrupt);

Status solve_sparse(const SparseMatrix& matrix, const Terms& terms, const Answer& answer,
                    Interrupt& interrupt);

// `terms.sign` is that of the clouds.
Status solve_points(const points::Clouds& clouds, const Terms& terms, const Answer& answer,
                    int threads, Interrupt& interrupt);

}  // namespace allotter::one_to_one
