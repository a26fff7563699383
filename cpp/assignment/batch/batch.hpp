// Many dense one-to-one problems, shared among threads, with all their answers in a few arrays.
#pragma once

#include <span>

#include "assignment/one_to_one/solve.hpp"

namespace allotter::batch {

enum class Outcome : int64_t { declined, floats, integers };

// Where one problem's answer stands. Python reads these as rows of an int64 table.
struct Entry {
  Outcome outcome;
  int64_t rows;
  int64_t cols;
  int64_t first_pair;
  int64_t pair_count;
  int64_t first_price;  // the rows' prices, then the columns'
};

struct Room {
  int64_t pairs = 0;
  int64_t prices = 0;
};

// The caller's memory. What no answer needs of it is set to 0.
struct Answers {
  Entry* entries;
  int32_t* pair_rows;
  int32_t* pair_cols;
  int64_t* pair_costs;  // for Outcome::floats, the bits of a float64
  double* prices;       // of the costs as given, whatever the terms's sign
};

// Gives each problem its place, and returns the lengths that the arrays need.
Room lay_out(std::span<const Matrix> problems, Entry* entries);

// Each answer is that of solve_dense. A matrix with null cells is declined.
void solve(std::span<const Matrix> problems, const one_to_one::Terms& terms, const Answers& answers,
           int threads, Interrupt& interrupt);

}  // namespace allotter::batch
