#include "assignment/one_to_one/solve.hpp"

#include "assignment/one_to_one/cells.hpp"
#include "assignment/one_to_one/plan.hpp"
#include "assignment/one_to_one/ranks.hpp"
#include "assignment/one_to_one/sparse/arcs.hpp"

namespace allotter::one_to_one {
namespace {

// The `Graph` of matching.hpp, on the arcs under a cut. Phases walk the rows in turn from either
// end, which Duff, Kaya and Ucar found to make the method robust.
class ArcGraph {
 public:
  ArcGraph(const Arcs& arcs, int rows, int cols, double cut)
      : arcs_(arcs), cut_(cut), taken_(cols), free_at_(rows), visit_at_(rows) {}

  void begin_phase() {
    visited_.assign(taken_.size(), false);
    backwards_ = !backwards_;
  }
  void enter(int row) { visit_at_[row] = 0; }
  int take_free(int row) { return take(row, taken_, free_at_[row], false); }
  int visit_next(int row) { return take(row, visited_, visit_at_[row], backwards_); }
  bool visited(int col) const { return visited_[col]; }
  static int step_work() { return 16; }

  int next(int row, int& at) const {
    for (const std::span<const Arc> arcs = arcs_.of(row); at < std::ssize(arcs);) {
      if (const Arc& arc = arcs[at++]; arc.cost < cut_) return arc.col;
    }
    return -1;
  }

 private:
  int take(int row, std::vector<char>& used, int& at, bool backwards) {
    const std::span<const Arc> arcs = arcs_.of(row);
    for (int k = at; k < std::ssize(arcs); ++k) {
      const Arc& arc = arcs[backwards ? arcs.size() - 1 - k : k];
      if (used[arc.col] || arc.cost >= cut_) continue;
      used[arc.col] = true;
      at = k + 1;
      return arc.col;
    }
    at = static_cast<int>(arcs.size());
    return -1;
  }

  const Arcs& arcs_;
  double cut_;
  bool backwards_ = true;
  std::vector<char> taken_, visited_;
  std::vector<int> free_at_, visit_at_;
};

class SparseSurvey final : public Survey {
 public:
  SparseSurvey(std::span<const Arc> all, const Arcs& arcs, Interrupt& interrupt)
      : all_(all), arcs_(arcs), interrupt_(interrupt) {}

  double highest_under(double cut) override {
    if (highest < cut) return highest;
    double found = -kInfinity;
    for (const Arc& arc : all_) found = arc.cost < cut && arc.cost > found ? arc.cost : found;
    return found;
  }

  std::vector<int> rank_under(double cut, const Matching& matching) override {
    return rank_columns(ArcGraph(arcs_, rows, cols, cut), matching, interrupt_);
  }

  Matching match_under(double cut) override {
    ArcGraph graph(arcs_, rows, cols, cut);
    return maximum_matching(graph, rows, cols, interrupt_);
  }

 private:
  std::span<const Arc> all_;
  const Arcs& arcs_;
  Interrupt& interrupt_;
};

}  // namespace

Status solve_sparse(const SparseMatrix& matrix, const Goal& goal, const Answer& answer,
                    Interrupt& interrupt) {
  if (matrix.rows == 0 || matrix.cols == 0) return no_pairs(matrix.rows, matrix.cols, goal, answer);
  TRACE("start");
  const size_t count = matrix.row_start[matrix.rows];
  const std::unique_ptr<Arc[]> all(new Arc[count]);
  double lowest = kInfinity, highest = -kInfinity;
  bool has_nan = false;
  with_cell_type(matrix.type, [&](auto zero) {
    for (size_t k = 0; k < count; ++k) {
      const double cost =
          goal.sign * static_cast<double>(static_cast<const decltype(zero)*>(matrix.costs)[k]);
      all[k] = {cost, matrix.col[k]};
      lowest = std::min(lowest, cost);
      highest = std::max(highest, cost);
      has_nan |= cost != cost;
      if (k % 65536 == 0) interrupt.tick(65536);
    }
  });
  if (has_nan || lowest == -kInfinity) return Status::invalid;
  Arcs arcs(matrix.row_start, all.get());
  SparseSurvey survey({all.get(), count}, arcs, interrupt);
  survey.rows = matrix.rows;
  survey.cols = matrix.cols;
  survey.integers = is_integer(matrix.type);
  survey.lowest = lowest;
  survey.highest = highest;
  for (size_t k = 0; k < count; k += count / 128 | 1) survey.sample.push_back(double{all[k].cost});
  TRACE("copied");
  const auto no_restart = [](std::vector<double>&) { return false; };
  return carry_out(make_plan(survey, goal), survey, goal, arcs, std::vector<double>(matrix.cols),
                   no_restart, answer, interrupt);
}

}  // namespace allotter::one_to_one
