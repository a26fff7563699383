// A large sparse solve waits for memory. Where the pairs are local, as between near points, numbers
// in breadth-first order (Cuthill and McKee, 1969) keep a search within the cache.
#pragma once

#include <functional>
#include <optional>

#include "assignment/one_to_one/problem.hpp"
#include "runtime/huge_pages.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::one_to_one {

struct Renumbering {
  HugeVector<int32_t> old_row, new_col;
};

// Nothing where the matrix is small, is local already, or has no local order.
std::optional<Renumbering> local_order(const SparseMatrix& matrix, Interrupt& interrupt);

Status solve_renumbered(const SparseMatrix& matrix, const Renumbering& order, const Answer& answer,
                        const std::function<Status(const SparseMatrix&, const Answer&)>& solve,
                        Interrupt& interrupt);

}  // namespace allotter::one_to_one
