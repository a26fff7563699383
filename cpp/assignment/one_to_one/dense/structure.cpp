#include "assignment/one_to_one/dense/structure.hpp"

#include "assignment/model/cells.hpp"
#include "assignment/one_to_one/dense/scatter.hpp"
#include "assignment/tiers/outweighing.hpp"

namespace allotter::one_to_one {

std::vector<double> sample_costs(const Matrix& matrix, double sign) {
  std::vector<double> sample(kSampleSize);
  Scatter scatter;
  for (double& cost : sample) {
    const int row = scatter.below(matrix.rows);
    cost = sign * cell(matrix, row, scatter.below(matrix.cols));
  }
  return sample;
}

UsualCosts::UsualCosts(std::vector<double> sample, const Terms& terms) {
  // A top cost that is this many spreads above the other sampled ones is taken for a filler.
  constexpr int kFillerSpreads = 16;
  // The ratio of the spreads on either side of the median.
  constexpr int kLongTail = 30;
  const double drawn = static_cast<double>(sample.size());
  std::erase_if(sample, [&](double cost) { return !(std::abs(cost) < kLargestMagnitude); });
  if (sample.size() < 2) return;
  std::ranges::sort(sample);
  const auto top = std::ranges::lower_bound(sample, sample.back());
  if (top > sample.begin() && tiers::is_top_tier(*top, sample[0], top[-1], kFillerSpreads)) {
    sample.erase(top, sample.end());
  }
  range = {sample.front(), sample.back()};
  const auto at = [&](int tenths) { return sample[sample.size() * tenths / 10]; };
  const auto [narrow, wide] = std::minmax({at(5) - at(1), at(9) - at(5)});
  has_long_tail = 0 < narrow && kLongTail * narrow < wide;
  cap = tiers::outweighed_from({range.lowest, range.highest}, 1);
  const double toll = terms.partial ? terms.toll : kInfinity;
  share = (std::ranges::lower_bound(sample, toll) - sample.begin()) / drawn;
}

// Without structure, each kind of trial goes either way by chance.
Structure find_structure(Scanner& scanner, const UsualCosts& usual) {
  constexpr int kRows = 16, kTrialsPerRow = 16;  // more would see fainter structure, for more scans
  constexpr double kClearLead = 0.28;            // over four standard deviations
  constexpr size_t kChanceRepeats = 1;           // among those rows' best columns
  // A shorter side leaves a coarse problem too small to say anything.
  constexpr int kLeastSide = 32;
  // With fewer usual costs, it is the pairs that are allowed which set the prices.
  constexpr double kLeastUsualShare = 0.1;
  const Matrix& matrix = scanner.matrix;
  if (std::min(matrix.rows, matrix.cols) < kLeastSide || usual.share < kLeastUsualShare ||
      usual.range.highest == usual.range.lowest) {
    return Structure::none;
  }
  const std::vector<double> zeros(matrix.cols);
  Scatter scatter;
  std::vector<int32_t> firsts;
  int trials = 0, alike = 0, cheaper = 0;
  const auto vote = [](double low, double high) { return (low < high) - (low > high); };
  for (int k = 0; k < kRows; ++k) {
    Shortlist list;
    scanner.shortlist(scatter.below(matrix.rows), zeros.data(), 0, list, nullptr);
    firsts.push_back(list.col[std::ranges::min_element(list.cost) - list.cost]);
    for (int trial = 0; trial < kTrialsPerRow && list.length > 1; ++trial) {
      const int row = scatter.below(matrix.rows);
      const auto cost = [&](int col) { return scanner.sign * cell(matrix, row, col); };
      const double liked = cost(list.col[trial % list.length]);
      const double also_liked = cost(list.col[(trial + 1) % list.length]);
      const double any = cost(scatter.below(matrix.cols));
      if (std::max({liked, also_liked, any}) > usual.cap) continue;
      ++trials;
      alike += vote(std::abs(liked - also_liked), std::abs(liked - any));
      cheaper += vote(liked, any);
    }
  }
  if (cheaper > kClearLead * trials) {
    // Rows whose first choices differ are worth a try.
    std::ranges::sort(firsts);
    const bool are_spread = std::ranges::unique(firsts).size() <= kChanceRepeats;
    // In a long tail, each row has a scale of its own, which coarse prices miss.
    return are_spread || usual.has_long_tail ? Structure::neighbours : Structure::favourites;
  }
  return alike > kClearLead * trials ? Structure::neighbours : Structure::none;
}

}  // namespace allotter::one_to_one
