// The smaller side bids best, so a tall problem is solved as its transpose.
#pragma once

#include <algorithm>
#include <vector>

#include "assignment/one_to_one/problem.hpp"

namespace allotter::one_to_one {

// For a partial terms, mends the prices of an answer that was found for the transpose.
inline void move_toll_to_rows(int rows, int cols, const Terms& terms, const Answer& answer) {
  const double toll = terms.toll < kInfinity
                          ? terms.toll
                          : *std::max_element(answer.col_price, answer.col_price + cols);
  for (int row = 0; row < rows; ++row) answer.row_price[row] += toll;
  for (int col = 0; col < cols; ++col) answer.col_price[col] -= toll;
}

// Fills `answer` from solve(answer for the transpose).
template <class Solve>
Status through_transpose(int rows, int cols, const Terms& terms, const Answer& answer,
                         Solve&& solve) {
  std::vector<int32_t> row_of_col(cols);
  const Status status = solve(Answer{row_of_col.data(), answer.col_price, answer.row_price});
  if (status == Status::invalid || status == Status::range) return status;
  std::fill_n(answer.col_of_row, rows, -1);
  for (int col = 0; col < cols; ++col) {
    if (row_of_col[col] >= 0) answer.col_of_row[row_of_col[col]] = col;
  }
  if (terms.partial) move_toll_to_rows(rows, cols, terms, answer);
  return status;
}

}  // namespace allotter::one_to_one
