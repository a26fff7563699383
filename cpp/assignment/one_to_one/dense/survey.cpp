#include "assignment/one_to_one/dense/survey.hpp"

#include <algorithm>
#include <optional>

#include "assignment/matching/arc_graph.hpp"
#include "assignment/matching/bit_graph.hpp"
#include "assignment/matching/ranks.hpp"
#include "assignment/model/cells.hpp"

namespace allotter::one_to_one {

DenseSurvey::DenseSurvey(Scanner& scanner, const Shortlists& lists, const Extent& extent)
    : scanner_(scanner), lists_(lists) {
  rows = scanner.matrix.rows;
  cols = scanner.matrix.cols;
  integers = is_integer(scanner.matrix.type);
  full = extent.highest < kInfinity;
  lowest = extent.lowest;
  highest = extent.highest;
}

double DenseSurvey::highest_under(double cut) {
  if (cut == cut_) return highest_under_cut_;
  const size_t words = matching::words_for(cols);
  bits_.resize(words * rows);
  std::vector<double> of_row(rows);
  scanner_.for_rows(rows, [&](int row, int worker) {
    of_row[row] = scanner_.scans.mark_under(scanner_.row(row, worker), cut, &bits_[row * words]);
  });
  cut_ = cut;
  return highest_under_cut_ = *std::max_element(of_row.begin(), of_row.end());
}

std::optional<Matching> DenseSurvey::match_at_hand(double& highest_at_hand) {
  std::vector<int64_t> row_start{0};
  std::vector<int32_t> listed;
  listed.reserve(size_t{kListLength} * rows);
  highest_at_hand = lowest;
  for (int row = 0; row < rows; ++row) {
    lists_.for_each(row, [&](int col, double cost) {
      if (cost == highest) return;
      listed.push_back(col);
      highest_at_hand = std::max(highest_at_hand, cost);
    });
    if (rows <= cols && std::ssize(listed) == row_start.back()) return {};
    row_start.push_back(std::ssize(listed));
  }
  matching::ArcGraph graph(rows, cols, row_start.data(), listed.data());
  Matching matching = maximum_matching(graph, rows, std::vector<int>(cols, -1), scanner_.interrupt);
  if (matching.pairs < std::min(rows, cols)) return {};
  return matching;
}

bool DenseSurvey::is_one_number(double cost) {
  if (scanner_.matrix.type != CellType::int64 || std::abs(cost) < kIntegersMerge) return true;
  std::optional<int64_t> number;
  for (int row = 0; row < rows; ++row) {
    for (int col = 0; col < cols; ++col) {
      const auto found = cell_as<int64_t>(scanner_.matrix, row, col);
      if (found == number || scanner_.sign * static_cast<double>(found) != cost) continue;
      if (number) return false;
      number = found;
    }
    scanner_.interrupt.tick(cols);
  }
  return true;
}

std::vector<int> DenseSurvey::rank_under(double cut, const Matching& matching) {
  highest_under(cut);
  return rank_columns(matching::BitGraph(bits_.data(), rows, cols), matching, scanner_.interrupt);
}

Matching DenseSurvey::match_under(double cut) {
  highest_under(cut);
  matching::BitGraph graph(bits_.data(), rows, cols);
  return maximum_matching(graph, rows, std::vector<int>(cols, -1), scanner_.interrupt);
}

}  // namespace allotter::one_to_one
