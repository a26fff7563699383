// The one-to-one solver for a matrix: chooses the small or the large method, the side that bids,
// and the starting prices.
#include "assignment/one_to_one/solve.hpp"

#include "assignment/one_to_one/dense/coarse.hpp"
#include "assignment/one_to_one/dense/gated.hpp"
#include "assignment/one_to_one/dense/shortlists.hpp"
#include "assignment/one_to_one/dense/survey.hpp"
#include "assignment/one_to_one/in_turn.hpp"
#include "assignment/one_to_one/small/solve.hpp"
#include "assignment/one_to_one/transpose.hpp"

namespace allotter::one_to_one {
namespace {

// Thrown by a solve of the transpose that meets structure, since that takes many scans of columns.
struct TurnBack {};
// Past this ratio of the sides, the many short rows would be slower still.
constexpr int kLongAndThin = 16;
// With under one row in this many left over, reading by columns costs more than it saves.
constexpr int kNearlySquare = 16;
// A copy of so few stays in the cache, and then costs less than either way around it.
constexpr int64_t kMostCellsToTurn = 1 << 19;

Status solve_large(const Matrix& matrix, const Terms& terms, const Answer& answer, Team& team,
                   Interrupt& interrupt);

Status solve_by_lists(Scanner& scanner, const Terms& terms, const Answer& answer) {
  const Matrix& matrix = scanner.matrix;
  std::vector<double> sample = sample_costs(matrix, terms.sign);
  const UsualCosts usual(sample, terms);
  const auto from_coarse = [&] {
    if (!scanner.contiguous && matrix.cols < kLongAndThin * int64_t{matrix.rows}) throw TurnBack{};
    const auto solve = [&](const Matrix& coarse, const Terms& its_terms, const Answer& into) {
      const Status status = is_small(coarse) ? solve_small(coarse, its_terms, into) : Status::range;
      if (status != Status::range) return status;
      return solve_large(coarse, its_terms, into, scanner.team, scanner.interrupt);
    };
    return coarse_prices(scanner, terms, usual, solve);
  };
  Structure structure = find_structure(scanner, usual);
  std::vector<double> prices =
      structure == Structure::favourites ? from_coarse() : std::vector<double>(matrix.cols);
  Extent extent;
  Shortlists lists(scanner, prices.data(), extent);
  if (extent.has_nan || extent.lowest == -kInfinity) return Status::invalid;
  DenseSurvey survey(scanner, lists, extent);
  survey.sample = std::move(sample);
  survey.integers |= terms.is_whole;
  const Plan plan = make_plan(survey, terms);
  if (plan.toll < kInfinity) lists.drop_from(plan.toll, prices);
  const auto restart = [&](std::span<double> new_prices) {
    if (std::exchange(structure, Structure::none) != Structure::neighbours) return false;
    std::ranges::copy(from_coarse(), new_prices.begin());
    return true;
  };
  const Status status =
      carry_out(plan, survey, terms, lists, prices, restart, answer, scanner.interrupt);
  if (status == Status::range || !plan.pair_off || survey.full) return status;
  return avoid_forbidden(matrix, terms.sign, plan.toll, answer, scanner.interrupt) ? status
                                                                                   : Status::range;
}

Matrix copy_by_rows(const Matrix& matrix, std::unique_ptr<char[]>& memory, Team& team,
                    Interrupt& interrupt) {
  constexpr int kStripe = 32;  // rows: a few whole cache lines of each column
  const ptrdiff_t size = cell_size(matrix.type), row_stride = size * matrix.cols;
  memory.reset(new char[row_stride * matrix.rows]);
  for (int top = 0; top < matrix.rows; top += kStripe * team.size()) {
    team.run(team.size(), [&](int part, int) {
      const int first = top + part * kStripe, count = std::min(kStripe, matrix.rows - first);
      if (count > 0) gather_rows(matrix, first, count, &memory[first * row_stride]);
    });
    interrupt.tick(int64_t{kStripe} * matrix.cols);
  }
  return {memory.get(), matrix.type, matrix.rows, matrix.cols, row_stride, size};
}

// For a matrix whose rows are contiguous.
Status solve_large(const Matrix& matrix, const Terms& terms, const Answer& answer, Team& team,
                   Interrupt& interrupt) {
  if (matrix.rows > matrix.cols && int64_t{matrix.rows} * matrix.cols <= kMostCellsToTurn) {
    std::unique_ptr<char[]> copy;
    const Matrix wide = copy_by_rows(transposed(matrix), copy, team, interrupt);
    return through_transpose(matrix.rows, matrix.cols, terms, answer, [&](const Answer& turned) {
      return solve_large(wide, terms, turned, team, interrupt);
    });
  }
  Scanner scanner(matrix, terms.sign, team, interrupt);
  // What draws all rows to a few columns is often just an offset on each, which a bidder ignores.
  const auto has_favourites = [&] {
    const UsualCosts usual(sample_costs(matrix, terms.sign), terms);
    return find_structure(scanner, usual) == Structure::favourites;
  };
  try {
    if (matrix.rows > matrix.cols + matrix.cols / kNearlySquare ||
        (matrix.rows > matrix.cols && has_favourites())) {
      Scanner columns(transposed(matrix), terms.sign, team, interrupt);  // gathers them as needed
      return through_transpose(matrix.rows, matrix.cols, terms, answer, [&](const Answer& turned) {
        return solve_by_lists(columns, terms, turned);
      });
    }
  } catch (const TurnBack&) {
    // The rows bid after all.
  }
  return solve_by_lists(scanner, terms, answer);
}

int team_size(const Matrix& matrix, int threads) {
  // Fewer cells are read in about the time that a thread takes to start.
  constexpr int64_t kCellsPerThread = 400'000;
  // More threads find no work in a batch of row scans, or no memory bandwidth.
  constexpr int64_t kMostThreads = 8;
  const int64_t useful =
      std::min(int64_t{matrix.rows} * matrix.cols / kCellsPerThread, kMostThreads);
  if (useful < 2) return 1;
  return static_cast<int>(std::min<int64_t>(useful, threads));
}

Status solve_once(const Matrix& matrix, const Terms& terms, const Answer& answer, int threads,
                  Interrupt& interrupt) {
  if (may_merge_with_toll(matrix.type, terms)) return Status::range;
  if (const auto status = solve_gated(matrix, terms, answer, interrupt)) return *status;
  if (is_small(matrix)) {
    const Status status = solve_small(matrix, terms, answer);
    if (status != Status::range) return status;
  }
  Team team(team_size(matrix, threads));
  std::unique_ptr<char[]> copy;  // solving the transpose instead could break ties another way
  const bool contiguous = matrix.col_stride == cell_size(matrix.type);
  return solve_large(contiguous ? matrix : copy_by_rows(matrix, copy, team, interrupt), terms,
                     answer, team, interrupt);
}

}  // namespace

Status solve_dense(const Matrix& matrix, const Terms& terms, const Answer& answer, int threads,
                   Interrupt& interrupt) {
  const Status status = solve_once(matrix, terms, answer, threads, interrupt);
  if (status != Status::range && status != Status::swamped) return status;
  const auto solve = [&](const double* weights, const Terms& its_terms, const Answer& into) {
    const Matrix tier{reinterpret_cast<const char*>(weights),
                      CellType::float64,
                      matrix.rows,
                      matrix.cols,
                      ptrdiff_t{8} * matrix.cols,
                      8};
    return solve_once(tier, its_terms, into, threads, interrupt);
  };
  return solve_in_turn(matrix, terms, answer, solve, interrupt);
}

}  // namespace allotter::one_to_one
