#include "assignment/one_to_one/dense/gated.hpp"

#include <numeric>
#include <vector>

#include "assignment/model/cells.hpp"
#include "assignment/one_to_one/dense/scan.hpp"
#include "assignment/one_to_one/dense/scatter.hpp"
#include "assignment/one_to_one/numbers.hpp"
#include "assignment/one_to_one/solve.hpp"
#include "assignment/one_to_one/transpose.hpp"

namespace allotter::one_to_one {
namespace {

// A smaller matrix is solved as it stands in the time that the sparse solver takes to start.
constexpr int64_t kLeastGatedCells = 40 * 40;
// Of the sample, so many may differ from the gate. Past twice that share, listing is given up.
constexpr int kSampledCells = 96, kMostOthers = 4;

// The cost that nearly all sampled cells have. Any other matrix shows itself in a few reads.
std::optional<double> sampled_gate(const Matrix& matrix, double sign) {
  Scatter scatter;
  double gate = -kInfinity;
  for (int drawn = 0, others = 0; drawn < kSampledCells; ++drawn) {
    const int row = scatter.below(matrix.rows);
    const double cost = sign * cell(matrix, row, scatter.below(matrix.cols));
    others = cost > gate ? drawn : others + (cost != gate);
    gate = std::max(gate, cost);
    if (others > kMostOthers) return std::nullopt;
  }
  return gate;
}

// The cells under the gate, as compressed rows.
struct Listed {
  std::vector<int64_t> starts{0};
  std::vector<int32_t> cols;
  std::vector<double> costs;
  bool has_forbidden = false;
};

// For contiguous rows. Nothing if there are many such cells, or any other kind.
std::optional<Listed> list_under(const Matrix& matrix, double sign, double gate,
                                 Interrupt& interrupt) {
  const size_t most = size_t{2} * kMostOthers * matrix.rows * matrix.cols / kSampledCells;
  const RowScans& scans = row_scans().of[static_cast<int>(matrix.type)];
  Listed listed;
  std::vector<int32_t> found(matrix.cols);
  for (int row = 0; row < matrix.rows; ++row) {
    const DenseRow cells{matrix.cells + row * matrix.row_stride, matrix.cols, sign};
    for (const int32_t col : std::span(found).first(scans.others(cells, gate, found.data()))) {
      const double cost = sign * cell(matrix, row, col);
      listed.has_forbidden |= cost == kInfinity;
      if (cost == kInfinity) continue;
      if (!(-kInfinity < cost && cost < gate)) return std::nullopt;
      listed.cols.push_back(col), listed.costs.push_back(cost);
    }
    if (listed.cols.size() > most) return std::nullopt;
    listed.starts.push_back(std::ssize(listed.cols));
    interrupt.tick(matrix.cols);
  }
  return listed;
}

Listed by_columns(const Listed& listed, int cols) {
  Listed turned{std::vector<int64_t>(cols + 2), listed.cols, listed.costs, listed.has_forbidden};
  for (const int32_t col : listed.cols) ++turned.starts[col + 2];
  std::partial_sum(turned.starts.begin(), turned.starts.end(), turned.starts.begin());
  for (int32_t row = 0; row + 1 < std::ssize(listed.starts); ++row) {
    for (int64_t at = listed.starts[row]; at < listed.starts[row + 1]; ++at) {
      const int64_t to = turned.starts[listed.cols[at] + 1]++;
      turned.cols[to] = row, turned.costs[to] = listed.costs[at];
    }
  }
  return turned;
}

void pair_off(int rows, int cols, const Answer& answer) {
  std::vector<char> is_taken(cols);
  for (int row = 0; row < rows; ++row) {
    if (answer.col_of_row[row] >= 0) is_taken[answer.col_of_row[row]] = true;
  }
  for (int row = 0, col = 0; row < rows; ++row) {
    while (col < cols && is_taken[col]) ++col;
    if (col < cols && answer.col_of_row[row] < 0) answer.col_of_row[row] = col++;
  }
}

// There are no more rows than columns.
Status solve_wide(const Matrix& matrix, double gate, const Terms& terms, const Answer& answer,
                  Interrupt& interrupt) {
  const bool by_rows = matrix.col_stride == cell_size(matrix.type);
  auto listed = list_under(by_rows ? matrix : transposed(matrix), terms.sign, gate, interrupt);
  if (!listed) return Status::range;
  if (!by_rows) listed = by_columns(*listed, matrix.rows);
  Terms its_terms = terms;
  its_terms.sign = 1;
  // The list has rounded any huge integer, so only the matrix may be split into tiers.
  if (is_integer(matrix.type)) its_terms.is_whole = its_terms.is_tier = true;
  const bool pays = gate < (terms.partial ? terms.toll : kInfinity);
  if (pays) its_terms.partial = true, its_terms.toll = gate;
  const Status status = solve_sparse({matrix.rows, matrix.cols, listed->starts.data(),
                                      listed->cols.data(), listed->costs.data(), CellType::float64},
                                     its_terms, answer, interrupt);
  if (status != Status::solved || !pays) return status;
  pair_off(matrix.rows, matrix.cols, answer);
  const bool is_allowed =
      !listed->has_forbidden || avoid_forbidden(matrix, terms.sign, gate, answer, interrupt);
  return is_allowed ? status : Status::range;
}

}  // namespace

std::optional<Status> solve_gated(const Matrix& matrix, const Terms& terms, const Answer& answer,
                                  Interrupt& interrupt) {
  const ptrdiff_t size = cell_size(matrix.type);
  if (int64_t{matrix.rows} * matrix.cols < kLeastGatedCells) return std::nullopt;
  if (matrix.col_stride != size && matrix.row_stride != size) return std::nullopt;
  const std::optional<double> gate = sampled_gate(matrix, terms.sign);
  if (!gate || *gate == -kInfinity) return std::nullopt;
  if (matrix.type == CellType::int64 && std::abs(*gate) >= kIntegersMerge) return std::nullopt;
  const auto solve = [&](const Matrix& wide, const Answer& into) {
    return solve_wide(wide, *gate, terms, into, interrupt);
  };
  const Status status =
      matrix.rows <= matrix.cols
          ? solve(matrix, answer)
          : through_transpose(matrix.rows, matrix.cols, terms, answer, [&](const Answer& turned) {
              return solve(transposed(matrix), turned);
            });
  return status == Status::solved || status == Status::infeasible ? std::optional(status)
                                                                  : std::nullopt;
}

bool avoid_forbidden(const Matrix& matrix, double sign, double toll, const Answer& answer,
                     Interrupt& interrupt) {
  const auto cost = [&](int row, int col) { return sign * cell(matrix, row, col); };
  std::vector<int> idle_rows, idle_cols;  // as pairs, where -1 stands for no partner
  std::vector<char> is_taken(matrix.cols);
  for (int row = 0; row < matrix.rows; ++row) {
    const int col = answer.col_of_row[row];
    if (col >= 0) is_taken[col] = true;
    if (col < 0 || cost(row, col) >= toll) idle_rows.push_back(row), idle_cols.push_back(col);
  }
  for (int col = 0; col < matrix.cols; ++col) {
    if (!is_taken[col]) idle_rows.push_back(-1), idle_cols.push_back(col);
  }
  const auto suits = [&](size_t first, size_t second) {
    const int row = idle_rows[first], col = idle_cols[second];
    return row < 0 || col < 0 || cost(row, col) == toll;
  };
  // Only one side has members with no partner, so a swap keeps the number of pairs.
  for (size_t own = 0, count = idle_rows.size(); own < count; ++own) {
    for (size_t step = 1; !suits(own, own); ++step) {
      if (step == count) return false;
      const size_t other = (own + step) % count;
      if (suits(own, other) && suits(other, own)) std::swap(idle_cols[own], idle_cols[other]);
      interrupt.tick(16);
    }
  }
  for (size_t k = 0; k < idle_rows.size(); ++k) {
    if (idle_rows[k] >= 0) answer.col_of_row[idle_rows[k]] = idle_cols[k];
  }
  return true;
}

}  // namespace allotter::one_to_one
