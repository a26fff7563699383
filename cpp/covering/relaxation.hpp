// The Lagrangian relaxation of part of a problem. With a price on each element, no cover costs
// less than the prices of all that is needed, plus the reduced costs that are negative.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "covering/ascent.hpp"
#include "covering/meter.hpp"
#include "covering/problem.hpp"

namespace allotter::covering {

struct Need {
  int element;
  int count;
  float price;
};

// A true bound from any prices: each rounding error is taken off it.
class Valuation {
 public:
  // Counts only the sets for which in_play(set).
  template <class InPlay>
  void compute(const Lists& members, std::span<const Cost> costs, std::span<const int> needs,
               std::span<const float> prices, InPlay in_play) {
    const double error = (costs.size() + needs.size() + 8) * 0x1p-52;
    double income = 0, loss = 0;
    for (int element = 0; element < count(needs); ++element) {
      income += static_cast<double>(prices[element]) * needs[element];
    }
    reduced_.resize(costs.size());
    for (int set = 0; set < count(costs); ++set) {
      if (!in_play(set)) continue;
      double worth = 0;
      for (int element : members[set]) worth += prices[element];
      reduced_[set] = static_cast<double>(costs[set]) * (1 - error) - worth * (1 + error);
      loss += reduced_[set] < 0 ? reduced_[set] : 0;
    }
    value_ = income * (1 - error) + loss * (1 + error);
  }

  double value() const { return value_; }
  double reduced(int set) const { return reduced_[set]; }
  Cost bound() const { return whole(value_); }
  Cost bound_with(int set) const { return whole(value_ + std::max(reduced_[set], 0.0)); }
  Cost bound_without(int set) const { return whole(value_ - std::min(reduced_[set], 0.0)); }

 private:
  static Cost whole(double value) {
    value = std::min(std::max(value, 0.0), static_cast<double>(kMostCost));
    const Cost floor = static_cast<Cost>(value);
    return floor + (static_cast<double>(floor) < value);
  }

  double value_ = 0;
  std::vector<double> reduced_;
};

// Numbers its sets and elements from 0. Keeps its memory from one load to the next.
class Relaxation {
 public:
  // Leaves out the sets of `open` that hold nothing in `needs`.
  void load(const Problem& problem, std::span<const int> open, std::span<const Need> needs,
            Meter& meter);

  // Raises the prices, and returns an estimate of the bound that they give.
  float ascend(const Pace& pace, float target, float enough, Meter& meter);

  const Valuation& evaluate(Meter& meter);

  void ban(int set);
  bool in_play(int set) const { return float_costs_[set] < kNever; }

  int set_count() const { return count(names_); }
  int sets_in_play() const { return set_count() - banned_; }
  int element_count() const { return count(needs_); }
  int name(int set) const { return names_[set]; }
  Cost cost(int set) const { return costs_[set]; }
  std::span<const int> members(int set) const { return members_[set]; }
  float usage(int set) const { return usage_[set]; }
  float price(int element) const { return prices_[element]; }
  // How many more sets in play hold the element than it needs.
  int slack(int element) const { return slack_[element]; }

 private:
  void spread_out();

  Lists members_;
  std::vector<int> names_, needs_, slack_, renumbered_, paying_;
  std::vector<Cost> costs_;
  std::vector<float> float_costs_, float_needs_, prices_, usage_, scratch_;
  int banned_ = 0;
  bool dense_ = false, ascended_ = false;
  std::vector<uint16_t> masks_, sums_;
  std::vector<uint8_t> columns_, held_bytes_;
  std::vector<uint32_t> priced_;
  Valuation valuation_;
};

}  // namespace allotter::covering
