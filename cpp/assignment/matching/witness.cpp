#include "assignment/matching/witness.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <span>

#include "assignment/model/cells.hpp"

namespace allotter::matching {
namespace {

// The partners that one side's members are open to. A member outside the vertex cover has all its
// partners inside it, and those are matched to members outside it.
class DenseChoices {
 public:
  DenseChoices(const Matrix& matrix, const VertexCover& cover, bool of_rows)
      : matrix_(of_rows ? matrix : transposed(matrix)) {
    const double* covered = of_rows ? cover.has_col : cover.has_row;
    for (int32_t other = 0; other < matrix_.cols; ++other) {
      if (covered[other] != 0) candidates_.push_back(other);
    }
  }

  std::span<const int32_t> found() const { return {candidates_.data(), count_}; }
  void clear() { count_ = 0; }

  // Adds the member's partners, but may stop once `enough` are found. Returns the work done.
  int64_t add(int32_t member, size_t enough) {
    return with_cell_type(matrix_.type, [&](auto zero) {
      const size_t first = count_;
      size_t at = first;
      for (; at < candidates_.size() && count_ < enough; ++at) {
        if (std::isfinite(cell_as<decltype(zero)>(matrix_, member, candidates_[at]))) {
          std::swap(candidates_[at], candidates_[count_++]);
        }
      }
      return static_cast<int64_t>(at - first);
    });
  }

 private:
  const Matrix matrix_;
  std::vector<int32_t> candidates_;  // those found come first
  size_t count_ = 0;
};

class SparseChoices {
 public:
  SparseChoices(const SparseMatrix& matrix, const VertexCover& cover, bool of_rows,
                Interrupt& interrupt)
      : start_(matrix.row_start), other_(matrix.col), seen_(of_rows ? matrix.cols : matrix.rows) {
    if (of_rows) return;
    std::vector<bool> is_open(matrix.cols);
    for (int32_t col = 0; col < matrix.cols; ++col) is_open[col] = cover.has_col[col] == 0;
    const auto for_open_pairs = [&](auto&& visit) {
      for (int32_t row = 0; row < matrix.rows; ++row) {
        if (cover.has_row[row] == 0) continue;
        for (int64_t k = matrix.row_start[row]; k < matrix.row_start[row + 1]; ++k) {
          if (is_open[matrix.col[k]]) visit(row, matrix.col[k]);
        }
        interrupt.tick(1 + matrix.row_start[row + 1] - matrix.row_start[row]);
      }
    };
    col_start_.resize(matrix.cols + 2);  // one place ahead, until it has served for filling
    for_open_pairs([&](int32_t, int32_t col) { ++col_start_[col + 2]; });
    std::partial_sum(col_start_.begin(), col_start_.end(), col_start_.begin());
    rows_.resize(col_start_.back());
    for_open_pairs([&](int32_t row, int32_t col) { rows_[col_start_[col + 1]++] = row; });
    start_ = col_start_.data();
    other_ = rows_.data();
  }

  std::span<const int32_t> found() const { return found_; }

  void clear() {
    for (const int32_t other : found_) seen_[other] = false;
    found_.clear();
  }

  int64_t add(int32_t member, size_t enough) {
    int64_t at = start_[member];
    for (; at < start_[member + 1] && found_.size() < enough; ++at) {
      if (seen_[other_[at]]) continue;
      seen_[other_[at]] = true;
      found_.push_back(other_[at]);
    }
    return at - start_[member];
  }

 private:
  const int64_t* start_;
  const int32_t* other_;
  std::vector<int64_t> col_start_;
  std::vector<int32_t> rows_, found_;
  std::vector<bool> seen_;
};

// Sorts distinct numbers under `bound` in linear time.
void sort_distinct(std::vector<int32_t>& numbers, int32_t bound) {
  std::vector<bool> present(bound);
  for (const int32_t number : numbers) present[number] = true;
  numbers.clear();
  for (int32_t number = 0; number < bound; ++number) {
    if (present[number]) numbers.push_back(number);
  }
}

// The size that a set may have grows from round to round, so that a large one does not hide a small
// one. A round tries each side's unmatched members until it has done `budget` work.
template <class MakeChoices>
void search(int32_t rows, int32_t cols, int64_t budget, const VertexCover& cover, Witness& witness,
            const MakeChoices& make_choices, Interrupt& interrupt) {
  // Faster growth takes fewer rounds, and slower growth finds smaller sets within the budget.
  constexpr size_t kGrowth = 8;
  std::vector<int32_t> row_of_col(cols, -1);
  for (int32_t row = 0; row < rows; ++row) {
    if (cover.col_of_row[row] >= 0) row_of_col[cover.col_of_row[row]] = row;
  }
  const std::span<const int32_t> partners[2] = {row_of_col, {cover.col_of_row, size_t(rows)}};
  std::optional<decltype(make_choices(true))> sides[2];
  const auto try_side = [&](bool of_rows, size_t largest) {
    if (!sides[of_rows]) sides[of_rows].emplace(make_choices(of_rows));
    auto& choices = *sides[of_rows];
    const std::span<const int32_t> own = partners[of_rows], back = partners[!of_rows];
    int64_t left = budget;
    for (int32_t root = 0; root < std::ssize(own) && left > 0 && largest > 0; ++root) {
      if (own[root] >= 0) continue;
      choices.clear();
      for (size_t next = 0; next <= choices.found().size() && choices.found().size() < largest;
           ++next) {
        const int64_t work =
            8 + choices.add(next ? back[choices.found()[next - 1]] : root, largest);
        interrupt.tick(work);
        left -= work;
      }
      if (choices.found().size() >= largest) continue;
      largest = choices.found().size();
      witness.of_rows = of_rows;
      witness.offered.assign(choices.found().begin(), choices.found().end());
      witness.members.assign(1, root);
      for (const int32_t other : witness.offered) witness.members.push_back(back[other]);
    }
  };
  witness.members.clear();
  const size_t longest = std::max(rows, cols);
  for (size_t size = kGrowth; witness.members.empty() && size <= kGrowth * longest;
       size *= kGrowth) {
    if (witness.blames_rows) try_side(true, size);
    const size_t to_beat = witness.members.size();
    if (witness.blames_cols && (to_beat == 0 || to_beat > kGrowth)) {
      try_side(false, to_beat ? to_beat - 1 : size);
    }
  }
  sort_distinct(witness.members, witness.of_rows ? rows : cols);
  sort_distinct(witness.offered, witness.of_rows ? cols : rows);
}

// Enough to try every member of a small problem, and a small part of one read of a large one.
int64_t budget_for(int64_t rows, int64_t cols, int64_t pairs) {
  constexpr int64_t kLeastBudget = 4096, kPairsPerStep = 64;
  return kLeastBudget + rows + cols + pairs / kPairsPerStep;
}

}  // namespace

void find_witness(const Matrix& matrix, const VertexCover& cover, Witness& witness,
                  Interrupt& interrupt) {
  const int64_t budget = budget_for(matrix.rows, matrix.cols, int64_t{matrix.rows} * matrix.cols);
  const auto choices = [&](bool of_rows) { return DenseChoices(matrix, cover, of_rows); };
  search(matrix.rows, matrix.cols, budget, cover, witness, choices, interrupt);
}

void find_witness(const SparseMatrix& matrix, const VertexCover& cover, Witness& witness,
                  Interrupt& interrupt) {
  const int64_t budget = budget_for(matrix.rows, matrix.cols, matrix.row_start[matrix.rows]);
  const auto choices = [&](bool of_rows) {
    return SparseChoices(matrix, cover, of_rows, interrupt);
  };
  search(matrix.rows, matrix.cols, budget, cover, witness, choices, interrupt);
}

}  // namespace allotter::matching
