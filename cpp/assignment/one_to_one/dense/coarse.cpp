#include "assignment/one_to_one/dense/coarse.hpp"

#include <array>
#include <cmath>
#include <span>

#include "assignment/model/cells.hpp"
#include "assignment/one_to_one/dense/scatter.hpp"
#include "assignment/one_to_one/numbers.hpp"

namespace allotter::one_to_one {
namespace {

// The coarse problem has a sixteenth of the cells. Larger groups give rougher prices.
constexpr int kGroupSize = 4;
// Enough to place points of a few dimensions. Each one is a scattered read for every member.
constexpr int kLandmarks = 8;
// In spreads of the usual costs. A filler or a forbidden pair counts as a middling cost.
constexpr double kUnusual = 2, kMiddling = 0.5;

// A row's costs at a few columns, less their mean: adding a constant to a row changes nothing.
struct Profile {
  std::array<float, kLandmarks> at;
  int row;
};

void fill_profiles(const Matrix& matrix, double sign, const UsualCosts& usual,
                   std::span<Profile> all) {
  Scatter scatter;
  std::array<int, kLandmarks> landmarks;
  for (int& col : landmarks) col = scatter.below(matrix.cols);
  const double spread = usual.range.highest - usual.range.lowest;
  for (int row = 0; row < matrix.rows; ++row) {
    std::array<double, kLandmarks> costs;
    double sum = 0;
    for (int k = 0; k < kLandmarks; ++k) {
      const double cost = (sign * cell(matrix, row, landmarks[k]) - usual.range.lowest) / spread;
      sum += costs[k] = std::abs(cost) < kUnusual ? cost : kMiddling;
    }
    for (int k = 0; k < kLandmarks; ++k) all[row].at[k] = costs[k] - sum / kLandmarks;
    all[row].row = row;
  }
}

// Halves `group` along its widest axis, as a k-d tree does. The middle of each leaf leads it.
void pick_leaders(std::span<Profile> group, int count, std::span<int32_t> leaders) {
  std::array<float, kLandmarks> mean{}, scatter{};
  for (const Profile& each : group) {
    for (int k = 0; k < kLandmarks; ++k) mean[k] += each.at[k];
  }
  for (float& sum : mean) sum /= group.size();
  if (count == 1) {
    const auto off_centre = [&](const Profile& each) {
      float sum = 0;
      for (int k = 0; k < kLandmarks; ++k) sum += (each.at[k] - mean[k]) * (each.at[k] - mean[k]);
      return sum;
    };
    const int leader = std::ranges::min_element(group, {}, off_centre)->row;
    for (const Profile& each : group) leaders[each.row] = leader;
    return;
  }
  for (const Profile& each : group) {
    for (int k = 0; k < kLandmarks; ++k)
      scatter[k] += (each.at[k] - mean[k]) * (each.at[k] - mean[k]);
  }
  const auto axis = std::ranges::max_element(scatter) - scatter.begin();
  const size_t half = group.size() * (count / 2) / count;
  std::ranges::nth_element(group, group.begin() + half, {},
                           [&](const Profile& each) { return each.at[axis]; });
  pick_leaders(group.first(half), count / 2, leaders);
  pick_leaders(group.subspan(half), count - count / 2, leaders);
}

// Copies the chosen cells, signed and capped, as `Coarse`, which is no wider than `Cell`.
template <class Cell, class Coarse>
Status solve_sample(Scanner& scanner, const std::vector<int>& rows, const std::vector<int>& cols,
                    double cap, const Terms& terms, const Answer& answer,
                    const SolveCoarse& solve) {
  const std::unique_ptr<Coarse[]> cells(new Coarse[rows.size() * cols.size()]);
  scanner.for_rows(static_cast<int>(rows.size()), [&](int k, int worker) {
    const auto* from = static_cast<const Cell*>(scanner.row(rows[k], worker).cells);
    Coarse* to = &cells[k * cols.size()];
    for (const int col : cols) *to++ = std::min(scanner.sign * static_cast<double>(from[col]), cap);
  });
  const Matrix coarse{reinterpret_cast<const char*>(cells.get()),
                      sizeof(Coarse) == 8 ? CellType::float64 : CellType::float32,
                      static_cast<int>(rows.size()),
                      static_cast<int>(cols.size()),
                      static_cast<ptrdiff_t>(cols.size() * sizeof(Coarse)),
                      sizeof(Coarse)};
  return solve(coarse, {1, terms.partial && terms.toll < kInfinity, terms.toll}, answer);
}

}  // namespace

std::vector<double> extend_prices(Scanner& scanner, std::span<const int32_t> rows,
                                  std::span<const double> values, double cap) {
  const size_t cols = scanner.matrix.cols;
  std::vector<double> prices(cols * scanner.team.size(), -kInfinity);
  scanner.for_rows(static_cast<int>(rows.size()), [&](int k, int worker) {
    scanner.scans.outbid(scanner.row(rows[k], worker), values[k], cap, &prices[worker * cols]);
  });
  for (size_t k = cols; k < prices.size(); ++k)
    prices[k % cols] = std::max(prices[k % cols], prices[k]);
  prices.resize(cols);
  return prices;
}

std::array<std::vector<int32_t>, 2> group_leaders(Scanner& scanner, const UsualCosts& usual) {
  const Matrix& matrix = scanner.matrix;
  // Memory is set aside first, as a team's task must not throw.
  const std::array<Matrix, 2> sides{matrix, transposed(matrix)};
  std::array all{std::vector<Profile>(matrix.rows), std::vector<Profile>(matrix.cols)};
  std::array leaders{std::vector<int32_t>(matrix.rows), std::vector<int32_t>(matrix.cols)};
  scanner.team.run(2, [&](int side, int) {
    fill_profiles(sides[side], scanner.sign, usual, all[side]);
    pick_leaders(all[side], std::max(sides[side].rows / kGroupSize, 1), leaders[side]);
  });
  return leaders;
}

std::vector<double> coarse_prices(Scanner& scanner, const Terms& terms, const UsualCosts& usual,
                                  const SolveCoarse& solve) {
  const Matrix& matrix = scanner.matrix;
  const std::vector<double> zeros(matrix.cols);
  std::array<std::vector<int32_t>, 2> picked = group_leaders(scanner, usual);
  for (std::vector<int32_t>& side : picked) {
    std::ranges::sort(side);
    side.erase(std::unique(side.begin(), side.end()), side.end());
  }
  const std::vector<int>&rows = picked[0], &cols = picked[1];
  std::vector<int32_t> col_of_row(rows.size());
  std::vector<double> values(rows.size()), col_prices(cols.size());
  const Answer answer{col_of_row.data(), values.data(), col_prices.data()};
  const Status status = with_cell_type(matrix.type, [&](auto zero) {
    using Coarse = std::conditional_t<sizeof zero == 8, double, float>;
    return solve_sample<decltype(zero), Coarse>(scanner, rows, cols, usual.cap, terms, answer,
                                                solve);
  });
  if (status != Status::solved) return zeros;

  std::vector<double> prices = extend_prices(scanner, rows, values, usual.cap);
  const bool cols_left_over =
      matrix.rows < matrix.cols || (terms.partial && terms.toll < kInfinity);
  for (double& price : prices) {
    if (!(std::abs(price) < kLargestMagnitude)) return zeros;
    if (cols_left_over) price = std::max(price, 0.0);
  }
  return prices;
}

}  // namespace allotter::one_to_one
