// The one-to-one solver for compressed rows, which serve as the engine's lists.
#include "assignment/one_to_one/solve.hpp"

#include "assignment/matching/arc_graph.hpp"
#include "assignment/matching/ranks.hpp"
#include "assignment/model/cells.hpp"
#include "assignment/one_to_one/engine/plan.hpp"
#include "assignment/one_to_one/sparse/arcs.hpp"
#include "assignment/one_to_one/transpose.hpp"

namespace allotter::one_to_one {
namespace {

// A tick for each arc would slow the copy.
constexpr size_t kArcsPerTick = 1 << 16;

class SparseSurvey final : public Survey {
 public:
  SparseSurvey(const SparseMatrix& matrix, std::span<const Arc> all, Interrupt& interrupt)
      : matrix_(matrix), all_(all), interrupt_(interrupt) {
    rows = matrix.rows;
    cols = matrix.cols;
    integers = is_integer(matrix.type);
    for (size_t k = 0; k < all.size(); k += all.size() / kSampleSize | 1)
      sample.push_back(double{all[k].cost});
  }

  double highest_under(double cut) override {
    if (highest < cut) return highest;
    double found = -kInfinity;
    for (const Arc& arc : all_) found = arc.cost < cut && arc.cost > found ? arc.cost : found;
    return found;
  }

  Matching match_under(double cut) override {
    matching::ArcGraph graph = graph_under(cut);
    return maximum_matching(graph, rows, graph.start_matching(interrupt_), interrupt_);
  }

  std::vector<int> rank_under(double cut, const Matching& matching) override {
    return rank_columns(graph_under(cut), matching, interrupt_);
  }

 private:
  // Valid until the next call.
  matching::ArcGraph graph_under(double cut) {
    if (highest < cut) return {rows, cols, matrix_.row_start, matrix_.col};
    kept_start_.assign(1, 0);
    kept_col_.clear();
    for (int row = 0; row < rows; ++row) {
      for (int64_t k = matrix_.row_start[row]; k < matrix_.row_start[row + 1]; ++k) {
        if (all_[k].cost < cut) kept_col_.push_back(int32_t{all_[k].col});
      }
      kept_start_.push_back(std::ssize(kept_col_));
      interrupt_.tick(16);
    }
    return {rows, cols, kept_start_.data(), kept_col_.data()};
  }

  const SparseMatrix& matrix_;
  std::span<const Arc> all_;
  Interrupt& interrupt_;
  std::vector<int64_t> kept_start_;
  std::vector<int32_t> kept_col_;
};

Status solve_transpose(const SparseMatrix& matrix, const Terms& terms, const Answer& answer,
                       Interrupt& interrupt) {
  const size_t count = matrix.row_start[matrix.rows];
  std::vector<int64_t> start(matrix.cols + 2);  // one place ahead, until it has served for filling
  for (size_t k = 0; k < count; ++k) {
    ++start[matrix.col[k] + 2];
    interrupt.tick(1);
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  HugeVector<int32_t> row_of(count);
  return with_cell_type(matrix.type, [&](auto zero) {
    HugeVector<decltype(zero)> costs(count);
    for (int row = 0; row < matrix.rows; ++row) {
      for (int64_t k = matrix.row_start[row]; k < matrix.row_start[row + 1]; ++k) {
        const int64_t to = start[matrix.col[k] + 1]++;
        row_of[to] = row;
        costs[to] = static_cast<const decltype(zero)*>(matrix.costs)[k];
        interrupt.tick(1);
      }
    }
    return solve_sparse(
        {matrix.cols, matrix.rows, start.data(), row_of.data(), costs.data(), matrix.type}, terms,
        answer, interrupt);
  });
}

}  // namespace

Status solve_sparse(const SparseMatrix& matrix, const Terms& terms, const Answer& answer,
                    Interrupt& interrupt) {
  if (matrix.rows == 0 || matrix.cols == 0)
    return no_pairs(matrix.rows, matrix.cols, terms, answer);
  if (matrix.rows > matrix.cols) {
    return through_transpose(matrix.rows, matrix.cols, terms, answer, [&](const Answer& turned) {
      return solve_transpose(matrix, terms, turned, interrupt);
    });
  }
  const size_t count = matrix.row_start[matrix.rows];
  HugeVector<Arc> all(count);
  const HugeVector<int64_t> row_start(matrix.row_start, matrix.row_start + matrix.rows + 1);
  double lowest = kInfinity, highest = -kInfinity;
  bool has_nan = false;
  with_cell_type(matrix.type, [&](auto zero) {
    for (size_t k = 0; k < count; ++k) {
      const double cost =
          terms.sign * static_cast<double>(static_cast<const decltype(zero)*>(matrix.costs)[k]);
      all[k] = {cost, matrix.col[k]};
      lowest = std::min(lowest, cost);
      highest = std::max(highest, cost);
      has_nan |= cost != cost;
      if (k % kArcsPerTick == 0) interrupt.tick(kArcsPerTick);
    }
  });
  if (has_nan || lowest == -kInfinity) return Status::invalid;
  Arcs arcs(row_start, all.data());
  SparseSurvey survey(matrix, all, interrupt);
  survey.lowest = lowest;
  survey.highest = highest;
  const auto no_restart = [](std::span<double>) { return false; };
  return carry_out(make_plan(survey, terms), survey, terms, arcs, std::vector<double>(matrix.cols),
                   no_restart, answer, interrupt);
}

}  // namespace allotter::one_to_one
