// From the terms and a matrix to a market, and from the solved market to the answer. Dense and
// sparse costs share all of it.
//
// The highest cost of a full matrix acts as a toll: pairs under it are worth making, and what
// is left is paired off in any order. That is how a filler, huge or not, stays out of the solve.
#pragma once

#include <optional>
#include <vector>

#include "assignment/matching/maximum.hpp"
#include "assignment/one_to_one/engine/solve.hpp"

namespace allotter::one_to_one {

using matching::Matching;

// What a plan asks about the costs. Each call may read all of them.
class Survey {
 public:
  virtual ~Survey() = default;

  // The highest cost under `cut`, or -inf.
  virtual double highest_under(double cut) = 0;
  // Without a read: a matching of the whole smaller side that avoids the highest cost, if one is at
  // hand. Then sets `highest_at_hand` to a cost that none of its pairs passes.
  virtual std::optional<Matching> match_at_hand(double& /*highest_at_hand*/) { return {}; }
  // Whether all the cells that float64 reads as this cost are known to hold the same number.
  virtual bool is_one_number(double) { return false; }
  virtual Matching match_under(double cut) = 0;
  virtual std::vector<int> rank_under(double cut, const Matching& matching) = 0;

  int rows = 0;
  int cols = 0;
  bool integers = false;
  bool full = false;  // every pair has a finite cost
  double lowest = kInfinity;
  double highest = -kInfinity;
  std::vector<double> sample;  // of the costs
};

struct Plan {
  Status status = Status::solved;
  CostRange range{};
  double toll = kInfinity;  // what a row pays for going without
  bool pair_off = false;    // the rows that go without take the columns left, at the toll
  int pairs = kUnknownPairs;
  // Where some pairs do not count: a maximum matching among those under `cut`.
  Matching matching;
  double cut = kInfinity;
};

Plan make_plan(Survey& survey, const Terms& terms);

// Takes a full matching on trust, which serves shortest paths alone: without one they end in
// Status::range. That is also the plan's status where the costs need a closer look.
Plan hopeful_plan(const Survey& survey, const Terms& terms);

// Sets prices by the ranks of ranks.hpp, if these form a long chain.
bool price_by_rank(const Plan& plan, Survey& survey, std::span<double> prices);

// Brings the prices of a market solved for the most pairs to those of the plan's toll. False if
// they have passed it.
bool reach_toll(const Plan& plan, Market& market);

Status judge(const Market& market, const Survey& survey, const Terms& terms);

void write_answer(const Plan& plan, const Terms& terms, Market& market, const Answer& answer);

// If shortest paths alone are slow, `restart(prices)` is asked once for better starting prices. It
// returns whether it has set any.
template <class Rows, class Restart>
Status carry_out(const Plan& plan, Survey& survey, const Terms& terms, Rows& rows,
                 std::span<const double> start_prices, Restart&& restart, const Answer& answer,
                 Interrupt& interrupt) {
  if (plan.status == Status::infeasible) write_cover(plan.matching, survey.rows, as_cover(answer));
  if (plan.status != Status::solved) return plan.status;
  Market market(survey.rows, start_prices);
  const auto solve_for = [&](int pairs) {
    bool restarted = false, ranked = false;
    const auto ranks_help = [&] {
      return !std::exchange(ranked, true) && price_by_rank(plan, survey, market.price);
    };
    while (true) {
      market.pairs = pairs;
      market.toll = plan.toll;
      market.cut = plan.cut;
      Solver<Rows> solver(rows, market, plan.range, interrupt);
      if (solver.try_directly()) break;
      const bool restarts = !std::exchange(restarted, true) && restart(market.price);
      if (!restarts && solver.by_auction(ranks_help)) break;
      market = Market(survey.rows, market.price);
      if constexpr (!Rows::kComplete) rows.refresh_all(market.price.data());
    }
    return judge(market, survey, terms);
  };
  Status status = Status::solved;
  try {
    if (plan.pairs == 0) {
      std::fill(market.price.begin(), market.price.end(), 0);
      std::fill(market.held.begin(), market.held.end(), kIdle);
      market.floor = market.rest = 0;
      market.pairs = 0;
    } else if ((status = solve_for(plan.pairs)) == Status::range) {
      return Status::range;
    }
    if (!reach_toll(plan, market)) {
      market = Market(survey.rows, market.price);
      if ((status = solve_for(kUnknownPairs)) == Status::range) return status;
    }
  } catch (const OutOfRange&) {
    return Status::range;
  }
  write_answer(plan, terms, market, answer);
  return status;
}

}  // namespace allotter::one_to_one
