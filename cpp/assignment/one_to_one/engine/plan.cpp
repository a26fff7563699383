#include "assignment/one_to_one/engine/plan.hpp"

#include "assignment/tiers/outweighing.hpp"

namespace allotter::one_to_one {
namespace {

// With fewer pairs, prices climb to a filler in less time than a second call would take.
constexpr int kPairsWorthRetrying = 256;
// Prices this much larger than the costs in use leave them 43 bits.
constexpr double kBlurring = 0x1p10;

bool outweighs(const Survey& survey, double cost, double next_highest) {
  return tiers::is_top_tier(cost, survey.lowest, next_highest, std::min(survey.rows, survey.cols));
}

bool outweighs_the_sample(const Survey& survey, double cost) {
  double next = -kInfinity;
  for (const double each : survey.sample) next = each < cost ? std::max(next, each) : next;
  return outweighs(survey, cost, next);
}

// Whether one cell at `cost` outweighs all the costs under it. If so, narrows `range` to those.
bool outweighs_the_rest(Survey& survey, double cost, CostRange& range) {
  if (!outweighs_the_sample(survey, cost)) return false;
  const double next = survey.highest_under(cost);
  if (!outweighs(survey, cost, next)) return false;
  range = {survey.lowest, std::max(next, survey.lowest)};
  return true;
}

// Spares a read of the costs where forbidden pairs or a filler plainly do not get in the way.
bool plan_at_hand(Survey& survey, Plan& plan) {
  if (survey.full && !outweighs_the_sample(survey, survey.highest)) return false;
  plan.range.lowest = survey.lowest;
  std::optional<Matching> matching = survey.match_at_hand(plan.range.highest);
  if (!matching || !plan.range.suits_float64(survey.integers)) return false;
  if (!survey.full && outweighs_the_sample(survey, plan.range.highest)) return false;
  plan.pairs = matching->pairs;
  if (!survey.full) plan.matching = std::move(*matching);
  return true;
}

void plan_for_toll(Survey& survey, double toll, Plan& plan) {
  plan.toll = toll;
  plan.range = {survey.lowest, toll};
  if (survey.lowest >= toll) {
    plan.pairs = 0;
  } else if (outweighs_the_rest(survey, toll, plan.range)) {
    plan.cut = toll;
    plan.matching = survey.match_under(toll);
    plan.pairs = plan.matching.pairs;
  }
}

void plan_for_full_matrix(Survey& survey, Plan& plan) {
  const int smaller_side = std::min(survey.rows, survey.cols);
  plan_for_toll(survey, survey.highest, plan);
  const bool common = 2 * std::ranges::count(survey.sample, plan.toll) > std::ssize(survey.sample);
  if (plan.pairs == smaller_side || (plan.pairs == kUnknownPairs && !common)) {
    plan.pairs = smaller_side;
    plan.toll = kInfinity;
    return;
  }
  plan.pair_off = true;
  if (!survey.is_one_number(plan.toll)) plan.status = Status::range;
}

void plan_for_most_pairs(Survey& survey, const Terms& terms, Plan& plan) {
  const double highest = survey.highest_under(kInfinity);
  plan.matching = survey.match_under(kInfinity);
  plan.pairs = plan.matching.pairs;
  plan.range = {survey.lowest, highest};
  if (!terms.partial && plan.pairs < std::min(survey.rows, survey.cols)) {
    plan.status = Status::infeasible;
  } else if (CostRange rest; highest > survey.lowest && outweighs_the_rest(survey, highest, rest)) {
    Matching without_filler = survey.match_under(highest);
    if (without_filler.pairs < plan.pairs) {
      // Prices would have to climb to the filler. The tiers in turn are quicker.
      if (terms.is_tier || plan.pairs < kPairsWorthRetrying || rest.highest == rest.lowest) return;
      // In a matrix, those left over can mostly be paired off at the filler. That is quicker still.
      plan.pair_off =
          plan.pairs == std::min(survey.rows, survey.cols) && survey.is_one_number(highest);
      plan.toll = highest;
      plan.pairs = without_filler.pairs;
      if (!plan.pair_off) plan.status = Status::range;
    }
    plan.matching = std::move(without_filler);
    plan.cut = highest;
    plan.range = rest;
  }
}

// Levels that were infinite take the nearest finite value that the prices allow.
void settle_levels(Market& m) {
  if (!m.has_floor()) m.floor = *std::min_element(m.price.begin(), m.price.end());
  if (m.has_rest()) return;
  m.rest = -kInfinity;
  for (int row = 0; row < m.rows; ++row) m.rest = std::max(m.rest, m.value(row));
}

}  // namespace

Plan make_plan(Survey& survey, const Terms& terms) {
  Plan plan;
  if (terms.partial && terms.toll < kInfinity) {
    plan_for_toll(survey, terms.toll, plan);
  } else if (!plan_at_hand(survey, plan)) {
    survey.full ? plan_for_full_matrix(survey, plan) : plan_for_most_pairs(survey, terms, plan);
  }
  if (plan.status == Status::solved && !(plan.pairs == 0 && !survey.integers) &&
      survey.lowest < kInfinity && !plan.range.suits_float64(survey.integers)) {
    plan.status = Status::range;
  }
  return plan;
}

bool price_by_rank(const Plan& plan, Survey& survey, std::span<double> prices) {
  // Components. An auction finds the order of a shorter chain soon enough by itself.
  constexpr int kLongChain = 24;
  if (plan.matching.pairs == 0) return false;
  const std::vector<int> ranks = survey.rank_under(plan.cut, plan.matching);
  const int longest = std::ranges::max(ranks);
  const double step = plan.range.highest - plan.range.lowest;
  if (longest < kLongChain || (longest + 2) * step > plan.cut - plan.range.highest) return false;
  for (size_t col = 0; col < prices.size(); ++col) prices[col] = ranks[col] * step;
  return true;
}

bool reach_toll(const Plan& plan, Market& m) {
  settle_levels(m);
  if (m.has_toll() || plan.toll == kInfinity) return true;
  if (plan.pairs > 0 && m.rest - m.floor > plan.toll) return false;
  for (double& price : m.price) price -= m.floor;
  for (size_t col = 0; col < plan.matching.contested.size(); ++col) {
    if (plan.matching.contested[col]) m.price[col] += plan.toll - (m.rest - m.floor);
  }
  m.floor = 0;
  m.rest = plan.toll;
  return true;
}

Status judge(const Market& m, const Survey& survey, const Terms& terms) {
  std::vector<double> paid;
  paid.reserve(m.rows);
  double largest = std::abs(m.lowest_price);
  for (int row = 0; row < m.rows; ++row) {
    if (m.held[row] >= 0) paid.push_back(m.paid[row]);
    largest = std::max(largest, std::abs(m.value(row)));
  }
  for (const double price : m.price) largest = std::max(largest, std::abs(price));
  if (m.has_toll()) paid.push_back(m.toll);
  const Status status =
      judge({paid, survey.sample, survey.lowest, largest, survey.integers}, terms);
  if (status != Status::solved || survey.integers) return status;
  // In a long tail, an auction's first steps lift all prices. A lower tail then gives more bits.
  double in_play = std::abs(survey.lowest);
  for (const double cost : paid) in_play = std::max(in_play, std::abs(cost));
  if (in_play == 0 || largest <= kBlurring * in_play) return status;
  const double lowered = kWorthLowering * tiers::unused_from(in_play, m.rows + m.cols);
  const auto is_far = [&](double cost) { return lowered < cost && cost < kInfinity; };
  return std::ranges::any_of(survey.sample, is_far) ? Status::swamped : status;
}

Plan hopeful_plan(const Survey& survey, const Terms& terms) {
  Plan plan;
  plan.range = {survey.lowest, survey.highest};
  plan.pairs = std::min(survey.rows, survey.cols);
  const bool is_plain = !terms.partial && survey.lowest < survey.highest &&
                        plan.range.suits_float64(survey.integers) &&
                        !outweighs_the_sample(survey, survey.highest);
  plan.status = is_plain ? Status::solved : Status::range;
  return plan;
}

void write_answer(const Plan& plan, const Terms& terms, Market& m, const Answer& answer) {
  // Prices are measured from the floor, except where it is rows that must be left over.
  const bool from_rest = !terms.partial && m.rows > m.cols;
  const double zero = from_rest ? m.rest : m.floor;
  for (int col = 0; col < m.cols; ++col) answer.col_price[col] = zero - m.price[col];
  const double rest = (plan.toll < kInfinity ? plan.toll : m.rest - m.floor);
  for (int row = 0, spare = 0; row < m.rows; ++row) {
    int col = m.held[row];
    if (col >= 0 && m.paid[row] >= plan.toll && !plan.pair_off) col = kIdle;
    answer.row_price[row] = col >= 0 ? m.paid[row] - answer.col_price[col] : from_rest ? 0 : rest;
    if (col < 0 && plan.pair_off) {
      while (spare < m.cols && m.owner[spare] != kFree) ++spare;
      if (spare < m.cols) col = spare++;
    }
    answer.col_of_row[row] = std::max(col, -1);
  }
}

}  // namespace allotter::one_to_one
