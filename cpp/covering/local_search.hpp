// Row-weighting local search (Gao, Yao, Weise and Li, 2015). Unlike theirs, it takes any costs and
// demands, and starts its penalties, which they call weights, from the prices.
//
// It keeps a choice of sets that costs less than the best cover, and swaps sets to cover what is
// missing. An element's penalty grows while it is uncovered, which leads out of local optima.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "covering/meter.hpp"
#include "covering/problem.hpp"
#include "covering/random.hpp"
#include "covering/tournament.hpp"

namespace allotter::covering {

class LocalSearch {
 public:
  // `problem` has a cover, and no free set.
  LocalSearch(Problem problem, std::span<const int> start, uint64_t seed);

  // Replaces `best` with each cheaper cover that it finds, until the meter reads `stop`.
  void run(Solution& best, int64_t stop, Meter& meter);

 private:
  struct SetState {
    int64_t score = 0;  // the penalty that it would newly cover, or if chosen, uncover
    float per_cost = 0;
    int place = -1;          // in `chosen_`
    int64_t changed = -100;  // the step; at first, too long ago to be tabu
    bool is_stale = false;   // in `stale_`
  };
  struct ElementState {
    int64_t penalty = 1;
    int surplus = 0;
    int place = -1;   // in `uncovered_`
    int holders = 0;  // the chosen ones, combined by exclusive or
  };

  void add(int set);
  void remove(int set);
  void credit_chosen_holders(int element, int64_t amount);
  void mark_stale(int set);
  int best_to_remove();
  int best_to_add(int element);
  void raise_penalties();

  Problem problem_;
  Random random_;
  std::vector<SetState> sets_;
  std::vector<ElementState> elements_;
  std::vector<int> chosen_, uncovered_;
  Tournament losses_;       // by place in `chosen_`
  std::vector<int> stale_;  // the sets whose loss it may not have
  Cost total_;
  int64_t step_ = 0, work_ = 0;
};

}  // namespace allotter::covering
