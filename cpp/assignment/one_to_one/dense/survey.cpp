#include "assignment/one_to_one/dense/survey.hpp"

#include <algorithm>
#include <optional>

#include "assignment/matching/arc_graph.hpp"
#include "assignment/matching/bit_graph.hpp"
#include "assignment/matching/ranks.hpp"
#include "assignment/model/cells.hpp"
#include "assignment/tiers/survey.hpp"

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
  // Every integer that rounds to the cost is within this of it.
  constexpr __int128 kWidestStep = 1024;
  const auto near = static_cast<__int128>(scanner_.sign * cost);
  const tiers::Range<int64_t> window{
      static_cast<int64_t>(std::max<__int128>(near - kWidestStep, INT64_MIN)),
      static_cast<int64_t>(std::min<__int128>(near + kWidestStep, INT64_MAX))};
  tiers::Range<int64_t> found{INT64_MAX, INT64_MIN};
  for (int row = 0; row < rows; ++row) {
    const std::span cells(static_cast<const int64_t*>(scanner_.row(row, 0).cells), cols);
    const auto [least, most] = tiers::survey(cells, window).inside;
    found = {std::min(found.least, least), std::max(found.most, most)};
    scanner_.interrupt.tick(cols);
  }
  return found.least == found.most;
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
