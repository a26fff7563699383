#include "assignment/batch/batch.hpp"

#include <bit>
#include <vector>

#include "assignment/model/cells.hpp"
#include "runtime/parallel.hpp"

namespace allotter::batch {
namespace {

using namespace one_to_one;

// Work is in cells, and even an empty problem takes some.
constexpr int64_t kWorkPerProblem = 32;
// A shorter run evens out the threads better, and a longer one is claimed less often.
constexpr int64_t kWorkPerRun = 1 << 15;
// The solver for small matrices reports no work of its own, and may read a cell dozens of times.
constexpr int64_t kReadsPerCell = 16;

int64_t work_of(const Matrix& matrix) {
  return int64_t{matrix.rows} * matrix.cols + kWorkPerProblem;
}

// The bounds of runs of problems, each worth handing to a thread.
std::vector<size_t> split_into_runs(std::span<const Matrix> problems) {
  std::vector<size_t> bounds{0};
  int64_t work = 0;
  for (size_t next = 1; next <= problems.size(); ++next) {
    work += work_of(problems[next - 1]);
    if (work < kWorkPerRun && next < problems.size()) continue;
    bounds.push_back(next);
    work = 0;
  }
  return bounds;
}

int64_t record_pairs(const Matrix& matrix, const int32_t* col_of_row, const Answers& answers,
                     int64_t first) {
  return with_cell_type(matrix.type, [&](auto zero) {
    using Cell = decltype(zero);
    using Wide = std::conditional_t<std::is_integral_v<Cell>, int64_t, double>;
    int64_t at = first;
    for (int row = 0; row < matrix.rows; ++row) {
      const int col = col_of_row[row];
      if (col < 0) continue;
      answers.pair_rows[at] = row;
      answers.pair_cols[at] = col;
      answers.pair_costs[at++] = std::bit_cast<int64_t>(Wide{cell_as<Cell>(matrix, row, col)});
    }
    return at - first;
  });
}

class Solver {
 public:
  Solver(const Terms& terms, const Answers& answers, int threads, Interrupt& interrupt)
      : goal_(terms), answers_(answers), threads_(threads), interrupt_(interrupt) {}

  void solve(const Matrix& matrix, Entry& entry) {
    if (!matrix.cells) return;
    col_of_row_.resize(matrix.rows);
    const std::span prices(answers_.prices + entry.first_price, entry.rows + entry.cols);
    const Answer answer{col_of_row_.data(), prices.data(), prices.data() + matrix.rows};
    if (solve_dense(matrix, goal_, answer, threads_, interrupt_) == Status::solved) {
      entry.outcome = is_integer(matrix.type) ? Outcome::integers : Outcome::floats;
      entry.pair_count = record_pairs(matrix, answer.col_of_row, answers_, entry.first_pair);
      for (double& price : prices) price = goal_.sign * price + 0.0;
    } else {
      std::fill(prices.begin(), prices.end(), 0);
    }
    for (int64_t spare = entry.pair_count; spare < std::min(entry.rows, entry.cols); ++spare) {
      const int64_t at = entry.first_pair + spare;
      answers_.pair_costs[at] = answers_.pair_rows[at] = answers_.pair_cols[at] = 0;
    }
    interrupt_.tick(kReadsPerCell * work_of(matrix));
  }

 private:
  const Terms goal_;
  const Answers answers_;
  const int threads_;
  Interrupt& interrupt_;
  std::vector<int32_t> col_of_row_;
};

}  // namespace

Room lay_out(std::span<const Matrix> problems, Entry* entries) {
  Room room;
  for (const Matrix& matrix : problems) {
    *entries++ = {Outcome::declined, matrix.rows, matrix.cols, room.pairs, 0, room.prices};
    room.pairs += std::min(matrix.rows, matrix.cols);
    room.prices += matrix.rows + matrix.cols;
  }
  return room;
}

void solve(std::span<const Matrix> problems, const Terms& terms, const Answers& answers,
           int threads, Interrupt& interrupt) {
  const std::vector<size_t> bounds = split_into_runs(problems);
  const int64_t runs = std::ssize(bounds) - 1;
  // Threads that would find no run of their own help within a problem.
  const int threads_each = runs && runs < threads ? static_cast<int>(threads / runs) : 1;
  parallel_for(runs, threads, interrupt, [&](int64_t run, int, Interrupt& own) {
    Solver solver(terms, answers, threads_each, own);
    for (size_t k = bounds[run]; k < bounds[run + 1]; ++k) {
      solver.solve(problems[k], answers.entries[k]);
    }
  });
}

}  // namespace allotter::batch
