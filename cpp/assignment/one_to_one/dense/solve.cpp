#include "assignment/one_to_one/solve.hpp"

#include "assignment/one_to_one/dense/coarse.hpp"
#include "assignment/one_to_one/dense/shortlists.hpp"
#include "assignment/one_to_one/dense/small.hpp"
#include "assignment/one_to_one/dense/survey.hpp"
#include "runtime/parallel.hpp"

namespace allotter::one_to_one {
namespace {

// A copy whose rows are contiguous, made in tiles that stay in cache.
Matrix by_rows(const Matrix& matrix, std::unique_ptr<char[]>& memory, Team& team,
               Interrupt& interrupt) {
  constexpr int kTile = 32;
  const ptrdiff_t size = cell_size(matrix.type), row_stride = size * matrix.cols;
  memory.reset(new char[row_stride * matrix.rows]);
  for (int band = 0; band < matrix.rows; band += kTile * team.size()) {
    team.run(team.size(), [&](int part, int) {
      const int top = band + part * kTile;
      with_cell_type(matrix.type, [&](auto zero) {
        using Cell = decltype(zero);
        for (int left = 0; left < matrix.cols; left += kTile) {
          for (int row = top; row < std::min(top + kTile, matrix.rows); ++row) {
            auto* to = reinterpret_cast<Cell*>(&memory[row * row_stride]);
            for (int col = left; col < std::min(left + kTile, matrix.cols); ++col) {
              to[col] = cell_as<Cell>(matrix, row, col);
            }
          }
        }
      });
    });
    interrupt.tick(int64_t{kTile} * matrix.cols);
  }
  return {memory.get(), matrix.type, matrix.rows, matrix.cols, row_stride, size};
}

Status solve_by_lists(const Matrix& given, const Goal& goal, const Answer& answer, Team& team,
                      Interrupt& interrupt) {
  std::unique_ptr<char[]> copy;
  const bool contiguous = given.col_stride == cell_size(given.type);
  const Matrix matrix = contiguous ? given : by_rows(given, copy, team, interrupt);
  Scanner scanner(matrix, goal.sign, team, interrupt);
  TRACE("start %d x %d", matrix.rows, matrix.cols);
  std::vector<double> sample = sample_costs(matrix, goal.sign);
  std::vector<double> prices = starting_prices(
      scanner, goal, sample, [&](const Matrix& coarse, const Goal& its_goal, const Answer& into) {
        return is_small(coarse) ? solve_small(coarse, its_goal, into)
                                : solve_by_lists(coarse, its_goal, into, team, interrupt);
      });
  Extent extent;
  Shortlists lists(scanner, prices.data(), extent);
  TRACE("listed");
  if (extent.has_nan || extent.lowest == -kInfinity) return Status::invalid;
  DenseSurvey survey(scanner, extent);
  survey.sample = std::move(sample);
  return carry_out(survey, goal, lists, std::move(prices), answer, interrupt);
}

// More threads than this find no work in a batch of row scans, or no memory bandwidth.
int team_size(const Matrix& matrix, int threads) {
  constexpr int64_t kCellsPerThread = 400'000, kMostThreads = 8;
  const int64_t useful =
      std::min(int64_t{matrix.rows} * matrix.cols / kCellsPerThread, kMostThreads);
  if (useful < 2) return 1;
  return static_cast<int>(std::min<int64_t>(useful, threads ? threads : available_threads()));
}

}  // namespace

Status solve_dense(const Matrix& matrix, const Goal& goal, const Answer& answer, int threads,
                   Interrupt& interrupt) {
  if (is_small(matrix)) {
    const Status status = solve_small(matrix, goal, answer);
    if (status != Status::range) return status;
  }
  Team team(team_size(matrix, threads));
  return solve_by_lists(matrix, goal, answer, team, interrupt);
}

}  // namespace allotter::one_to_one
