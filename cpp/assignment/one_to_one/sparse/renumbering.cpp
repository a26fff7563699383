#include "assignment/one_to_one/sparse/renumbering.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "assignment/model/cells.hpp"
#include "runtime/prefetch.hpp"

namespace allotter::one_to_one {
namespace {

// Fewer rows stay in the cache in any order.
constexpr int kLeastRows = 50'000;
// Times the root of the columns, as in a plane. With a wider front, the order gains too little.
constexpr double kFrontPerRoot = 20;
// Of the columns. Neighbouring rows that start this close together are in order.
constexpr int kNearDivisor = 64, kSampledRows = 64;

std::span<const int32_t> cols_of(const SparseMatrix& matrix, int row) {
  return {matrix.col + matrix.row_start[row], matrix.col + matrix.row_start[row + 1]};
}

bool is_local(const SparseMatrix& matrix) {
  int near = 0;
  for (int k = 0; k < kSampledRows; ++k) {
    const int row = matrix.rows / kSampledRows * k;
    const auto own = cols_of(matrix, row), next = cols_of(matrix, row + 1);
    if (own.empty() || next.empty()) continue;
    near += std::abs(own[0] - next[0]) < matrix.cols / kNearDivisor;
  }
  return 2 * near > kSampledRows;
}

// A column leads on through its row in a greedy matching. That spares a transpose, and reaches
// nearly every row.
std::optional<HugeVector<int32_t>> number_cols(const SparseMatrix& matrix, Interrupt& interrupt) {
  HugeVector<int32_t> row_of(matrix.cols, -1), number(matrix.cols, -1), queue;
  for (int row = 0; row < matrix.rows; ++row) {
    const auto cols = cols_of(matrix, row);
    const auto own = std::ranges::find(cols, -1, [&](int32_t col) { return row_of[col]; });
    if (own != cols.end()) row_of[*own] = row;
    interrupt.tick(16 + cols_of(matrix, row).size());
  }
  queue.reserve(matrix.cols);
  const auto widest_front = static_cast<size_t>(kFrontPerRoot * std::sqrt(matrix.cols));
  const auto meet = [&](int32_t col) {
    if (number[col] < 0)
      number[col] = static_cast<int32_t>(queue.size()), queue.push_back(row_of[col]);
  };
  for (size_t next = 0, seed = 0; next < number.size(); ++next) {
    while (next == queue.size()) meet(static_cast<int32_t>(seed++));
    if (queue.size() - next > widest_front) return std::nullopt;
    if (next + kPlaceAhead < queue.size())
      __builtin_prefetch(matrix.row_start + std::max(queue[next + kPlaceAhead], 0));
    if (next + kListAhead < queue.size())
      __builtin_prefetch(cols_of(matrix, std::max(queue[next + kListAhead], 0)).data());
    const int row = queue[next];
    if (row < 0) continue;
    std::ranges::for_each(cols_of(matrix, row), meet);
    interrupt.tick(16 + cols_of(matrix, row).size());
  }
  return number;
}

}  // namespace

std::optional<Renumbering> local_order(const SparseMatrix& matrix, Interrupt& interrupt) {
  if (matrix.rows < kLeastRows || is_local(matrix)) return std::nullopt;
  auto new_col = number_cols(matrix, interrupt);
  if (!new_col) return std::nullopt;
  // A counting sort of the rows by their first columns.
  HugeVector<int32_t> key(matrix.rows), start(matrix.cols + 1), old_row(matrix.rows);
  for (int row = 0; row < matrix.rows; ++row) {
    const auto cols = cols_of(matrix, row);
    ++start[(key[row] = cols.empty() ? 0 : (*new_col)[cols[0]]) + 1];
    interrupt.tick(16);
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  for (int row = 0; row < matrix.rows; ++row) old_row[start[key[row]]++] = row;
  return Renumbering{std::move(old_row), std::move(*new_col)};
}

Status solve_renumbered(const SparseMatrix& matrix, const Renumbering& order, const Answer& answer,
                        const std::function<Status(const SparseMatrix&, const Answer&)>& solve,
                        Interrupt& interrupt) {
  const auto& [old_row, new_col] = order;
  HugeVector<int64_t> starts(matrix.rows + 1);
  HugeVector<int32_t> cols(matrix.row_start[matrix.rows]), col_of_row(matrix.rows),
      old_col(matrix.cols);
  HugeVector<double> row_price(matrix.rows), col_price(matrix.cols);
  const Status status = with_cell_type(matrix.type, [&](auto zero) {
    const auto* given = static_cast<const decltype(zero)*>(matrix.costs);
    HugeVector<decltype(zero)> costs(cols.size());
    for (int64_t row = 0, to = 0; row < matrix.rows; starts[++row] = to) {
      if (row + kListAhead < old_row.size()) {
        const int64_t ahead = matrix.row_start[old_row[row + kListAhead]];
        __builtin_prefetch(matrix.col + ahead), __builtin_prefetch(given + ahead);
      }
      const int64_t end = matrix.row_start[old_row[row] + 1];
      for (int64_t at = matrix.row_start[old_row[row]]; at < end; ++at, ++to)
        cols[to] = new_col[matrix.col[at]], costs[to] = given[at];
      interrupt.tick(16 + to - starts[row]);
    }
    return solve({matrix.rows, matrix.cols, starts.data(), cols.data(), costs.data(), matrix.type},
                 {col_of_row.data(), row_price.data(), col_price.data()});
  });
  for (int col = 0; col < matrix.cols; ++col) {
    old_col[new_col[col]] = col;
    answer.col_price[col] = col_price[new_col[col]];
  }
  for (int row = 0; row < matrix.rows; ++row) {
    answer.col_of_row[old_row[row]] = col_of_row[row] < 0 ? -1 : old_col[col_of_row[row]];
    answer.row_price[old_row[row]] = row_price[row];
  }
  return status;
}

}  // namespace allotter::one_to_one
