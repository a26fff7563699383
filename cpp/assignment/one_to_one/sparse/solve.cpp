// The one-to-one solver for compressed rows, which serve as the engine's lists.
#include "assignment/one_to_one/solve.hpp"

#include "assignment/matching/arc_graph.hpp"
#include "assignment/matching/ranks.hpp"
#include "assignment/model/cells.hpp"
#include "assignment/one_to_one/engine/plan.hpp"
#include "assignment/one_to_one/in_turn.hpp"
#include "assignment/one_to_one/sparse/arcs.hpp"
#include "assignment/one_to_one/sparse/renumbering.hpp"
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

// Where every column is taken: prices at which each is the best of some row, if it has any.
std::vector<double> reduced_prices(const Arcs& arcs, int size, Interrupt& interrupt) {
  std::vector<double> prices(size, -kInfinity);
  for (int row = 0; row < size; ++row) {
    double best = kInfinity;
    arcs.for_each(row, [&](int, double cost) { best = std::min(best, cost); });
    arcs.for_each(row,
                  [&](int col, double cost) { prices[col] = std::max(prices[col], best - cost); });
    interrupt.tick(arcs.list_length());
  }
  std::ranges::replace(prices, -kInfinity, 0.0);
  return prices;
}

Status solve_once(const SparseMatrix& matrix, const Terms& terms, const Answer& answer,
                  Interrupt& interrupt);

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
    return solve_once(
        {matrix.cols, matrix.rows, start.data(), row_of.data(), costs.data(), matrix.type}, terms,
        answer, interrupt);
  });
}

// Before it needs a maximum matching, throws any Renumbering that would speed up the rest.
Status solve_wide(const SparseMatrix& matrix, const Terms& terms, const Answer& answer,
                  bool may_renumber, Interrupt& interrupt) {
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
  survey.integers |= terms.is_whole;
  survey.lowest = lowest;
  survey.highest = highest;
  const bool is_tight = matrix.rows == matrix.cols && !terms.partial;
  const auto seek_order = [&] {
    if (!std::exchange(may_renumber, false)) return;
    if (auto order = local_order(matrix, interrupt)) throw std::move(*order);
  };
  // Mostly the cheapest pairs are nearly an answer, so a maximum matching waits until paths fail.
  Plan plan = hopeful_plan(survey, terms);
  std::optional<Plan> checked;
  const bool has_empty_row = std::ranges::adjacent_find(row_start) != row_start.end();
  if (plan.status == Status::solved && !has_empty_row) {
    const auto check = [&](std::span<double>) {
      seek_order();
      checked = make_plan(survey, terms);
      if (checked->status != Status::solved || checked->cut < kInfinity) throw OutOfRange{};
      plan = *checked;
      return false;
    };
    const auto prices =
        is_tight ? reduced_prices(arcs, matrix.rows, interrupt) : std::vector<double>(matrix.cols);
    const Status status = carry_out(plan, survey, terms, arcs, prices, check, answer, interrupt);
    if (status == Status::solved) return status;
  }
  if (!has_empty_row || terms.partial) seek_order();
  const auto no_restart = [](std::span<double>) { return false; };
  return carry_out(checked ? *checked : make_plan(survey, terms), survey, terms, arcs,
                   std::vector<double>(matrix.cols), no_restart, answer, interrupt);
}

Status solve_once(const SparseMatrix& matrix, const Terms& terms, const Answer& answer,
                  Interrupt& interrupt) {
  if (matrix.rows == 0 || matrix.cols == 0)
    return no_pairs(matrix.rows, matrix.cols, terms, answer);
  if (may_merge_with_toll(matrix.type, terms)) return Status::range;
  if (matrix.rows > matrix.cols) {
    return through_transpose(matrix.rows, matrix.cols, terms, answer, [&](const Answer& turned) {
      return solve_transpose(matrix, terms, turned, interrupt);
    });
  }
  std::optional<Renumbering> order;
  try {
    return solve_wide(matrix, terms, answer, true, interrupt);
  } catch (Renumbering& found) {
    order = std::move(found);
  }
  const auto solve = [&](const SparseMatrix& local, const Answer& into) {
    return solve_wide(local, terms, into, false, interrupt);
  };
  return solve_renumbered(matrix, *order, answer, solve, interrupt);
}

}  // namespace

Status solve_sparse(const SparseMatrix& matrix, const Terms& terms, const Answer& answer,
                    Interrupt& interrupt) {
  const Status status = solve_once(matrix, terms, answer, interrupt);
  if (terms.is_tier || (status != Status::range && status != Status::swamped)) return status;
  const auto solve = [&](const double* weights, const Terms& its_terms, const Answer& into) {
    const size_t count = matrix.row_start[matrix.rows];
    HugeVector<int64_t> starts(matrix.rows + 1);
    HugeVector<int32_t> cols(count + 1);
    HugeVector<double> open(count + 1);
    for (int64_t row = 0, kept = 0; row < matrix.rows; starts[++row] = kept) {
      for (int64_t at = matrix.row_start[row]; at < matrix.row_start[row + 1]; ++at) {
        cols[kept] = matrix.col[at], open[kept] = weights[at];
        kept += weights[at] < kInfinity;
      }
      interrupt.tick(16);
    }
    return solve_once(
        {matrix.rows, matrix.cols, starts.data(), cols.data(), open.data(), CellType::float64},
        its_terms, into, interrupt);
  };
  return solve_in_turn(matrix, terms, answer, solve, interrupt);
}

}  // namespace allotter::one_to_one
