// Gives each row one column, within the columns' room: the generalised assignment problem. The
// method is that of Posta, Ferland and Michelon (2012). With the rows priced, each column is a
// knapsack. A search asks for an answer of at most some total, which lets the prices rule out most
// pairs, and that total rises until there is one. Unlike there, it rises by growing steps.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/interrupt.hpp"

namespace allotter::sizes {

// Pairs are in the order of their rows. Weights are from 0, and no answer's total reaches 2^30.
struct Problem {
  std::span<const int64_t> starts;  // of each row
  std::span<const int32_t> cols;
  std::span<const int64_t> weights, sizes;  // sizes are from 1
  std::span<const int64_t> rooms;
};

struct Effort {
  int64_t work;  // in cells of the knapsacks' tables
  double seconds;
};

struct Packing {
  std::vector<int64_t> pairs;  // by row; empty if no answer was found
  int64_t bound;               // no answer has a lower total
};

// Looks for the best answer with a total from `bound` to before `cutoff`.
Packing pack(const Problem& problem, int64_t bound, int64_t cutoff, Effort effort,
             Interrupt& interrupt);

}  // namespace allotter::sizes
