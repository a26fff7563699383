// For numbers that one solve in float64 cannot take: the tiers of tiers.hpp are solved in turn.
// Integers that are still too wide take two turns, the first for their high bits.
#pragma once

#include <functional>
#include <span>

#include "assignment/one_to_one/problem.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::one_to_one {

// Solves for weights that are laid out as the costs are, by rows. +inf forbids a pair.
using SolveWeights = std::function<Status(const double* weights, const Terms&, const Answer&)>;

// The costs hold no NaN and no infinity of the wrong sign.
Status solve_in_turn(const Matrix& costs, const Terms& terms, const Answer& answer,
                     const SolveWeights& solve, Interrupt& interrupt);
Status solve_in_turn(const SparseMatrix& costs, const Terms& terms, const Answer& answer,
                     const SolveWeights& solve, Interrupt& interrupt);

}  // namespace allotter::one_to_one
