// For numbers that one solve in float64 cannot take: the tiers of tiers.hpp are solved in turn.
//
// A tier's prices close the pairs that no best answer uses, and show the members that every best
// answer serves. Later tiers give those members a bonus. Weights are also shifted and scaled, and
// huge unused ones are lowered.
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
