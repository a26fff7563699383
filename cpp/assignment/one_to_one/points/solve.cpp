// The one-to-one solver for two clouds. As in multiscale transport (Mérigot, 2011), prices start
// from those of the same problem with a quarter of the points. The lists' bounds hold for every
// column, so the answer is that of the full matrix.
#include "assignment/one_to_one/solve.hpp"

#include "assignment/one_to_one/engine/plan.hpp"
#include "assignment/one_to_one/points/near_lists.hpp"
#include "assignment/one_to_one/transpose.hpp"

namespace allotter::one_to_one {
namespace {

using points::Cloud;
using points::Clouds;

constexpr int kThinning = 4;
constexpr int kFewestToThin = 128;  // rows; fewer are solved sooner from nothing
constexpr int kPointsPerThread = 500, kMostSearchers = 8;

// Every pair is allowed, and no distance stands for a ban, so the plan needs no questions.
struct CloudSurvey : Survey {
  double highest_under(double) override { return highest; }
  Matching match_under(double) override { return {}; }
  std::vector<int> rank_under(double, const Matching&) override { return {}; }
};

// Without reading every pair: by the triangle inequality, through one point.
CostRange range_of(const Clouds& clouds) {
  double reach = 0;
  for (const Cloud& cloud : {clouds.rows, clouds.cols}) {
    for (int point = 0; point < cloud.count; ++point) {
      reach = std::max(reach, distance(clouds.metric, cloud[point], clouds.rows[0], cloud.dims));
    }
  }
  reach *= clouds.metric == points::Metric::sqeuclidean ? 4 : 2;
  return {std::min(clouds.sign * reach, 0.0), std::max(clouds.sign * reach, 0.0)};
}

struct Solved {
  explicit Solved(const Clouds& clouds)
      : col_of_row(clouds.rows.count), row_price(clouds.rows.count), col_price(clouds.cols.count) {}
  Answer answer() { return {col_of_row.data(), row_price.data(), col_price.data()}; }

  std::vector<int32_t> col_of_row;
  std::vector<double> row_price, col_price;
};

Status solve_ordered(const Clouds& clouds, const Terms& terms, const Answer& answer, Team& team,
                     Interrupt& interrupt);

// Each column gets the least price at which no row of the thinned problem would move to it.
bool price_from_coarse(const Clouds& clouds, const Terms& terms, std::span<double> prices,
                       Team& team, Interrupt& interrupt) {
  if (clouds.rows.count < kFewestToThin) return false;
  const std::vector<double> rows = thinned(clouds.rows, kThinning, clouds.metric);
  const std::vector<double> cols = thinned(clouds.cols, kThinning, clouds.metric);
  const auto as_cloud = [dims = clouds.rows.dims](const std::vector<double>& coordinates) {
    return Cloud{coordinates.data(), static_cast<int>(coordinates.size() / dims), dims};
  };
  const Clouds coarse{as_cloud(rows), as_cloud(cols), clouds.metric, clouds.sign};
  Solved solved(coarse);
  if (solve_ordered(coarse, terms, solved.answer(), team, interrupt) != Status::solved)
    return false;
  for (double& price : solved.row_price) price = -price;
  points::Tree tree(coarse.rows, clouds.metric, clouds.sign);
  tree.fit(solved.row_price.data());
  const bool has_spare = terms.partial || clouds.cols.count > clouds.rows.count;
  for (int col = 0; col < clouds.cols.count; ++col) {
    points::Hit best{};
    int64_t work = 0;
    tree.search({clouds.cols[col], solved.row_price.data(), kInfinity, 1, 0}, &best, work);
    prices[col] = has_spare ? std::max(-best.value, 0.0) : -best.value;
    interrupt.tick(work);
  }
  return true;
}

// Both clouds are in k-d order, and there are no more rows than columns.
Status solve_ordered(const Clouds& clouds, const Terms& terms, const Answer& answer, Team& team,
                     Interrupt& interrupt) {
  CloudSurvey survey;
  survey.rows = clouds.rows.count, survey.cols = clouds.cols.count;
  Plan plan;
  plan.range = range_of(clouds);
  survey.lowest = plan.range.lowest, survey.highest = plan.range.highest;
  plan.toll = terms.toll;
  if (terms.toll > plan.range.highest) plan.pairs = survey.rows;
  if (terms.toll <= plan.range.lowest) return no_pairs(survey.rows, survey.cols, terms, answer);
  std::vector<double> prices(survey.cols);
  const auto from_coarse = [&](std::span<double> into) {
    return price_from_coarse(clouds, terms, into, team, interrupt);
  };
  // With columns to spare, paths alone may well do.
  const bool is_tight = plan.pairs == survey.cols;
  if (is_tight) from_coarse(prices);
  NearLists lists(clouds, prices.data(), team, interrupt);
  const auto restart = [&](std::span<double> into) { return !is_tight && from_coarse(into); };
  return carry_out(plan, survey, terms, lists, prices, restart, answer, interrupt);
}

}  // namespace

Status solve_points(const Clouds& clouds, const Terms& terms, const Answer& answer, int threads,
                    Interrupt& interrupt) {
  const int rows = clouds.rows.count, cols = clouds.cols.count;
  if (!rows || !cols) return no_pairs(rows, cols, terms, answer);
  if (rows > cols) {
    const Clouds turned{clouds.cols, clouds.rows, clouds.metric, clouds.sign};
    return through_transpose(rows, cols, terms, answer, [&](const Answer& into) {
      return solve_points(turned, terms, into, threads, interrupt);
    });
  }
  const points::Ordered by_row(clouds.rows, interrupt), by_col(clouds.cols, interrupt);
  const Clouds ordered{by_row.cloud(), by_col.cloud(), clouds.metric, clouds.sign};
  Team team(std::clamp(rows / kPointsPerThread, 1, std::min(threads, kMostSearchers)));
  Solved solved(ordered);
  const Status status = solve_ordered(ordered, terms, solved.answer(), team, interrupt);
  if (status != Status::solved) return Status::range;
  for (int row = 0; row < rows; ++row) {
    const int col = solved.col_of_row[row];
    answer.col_of_row[by_row.source[row]] = col < 0 ? col : by_col.source[col];
    answer.row_price[by_row.source[row]] = solved.row_price[row];
  }
  for (int col = 0; col < cols; ++col) answer.col_price[by_col.source[col]] = solved.col_price[col];
  return status;
}

}  // namespace allotter::one_to_one
