// Depth-first branch and bound on the Lagrangian bound with reduced-cost fixing (Beasley, 1987),
// for one thread. Unlike there, it branches on sets by pseudo-costs, and a node splits off several
// children from one loaded relaxation.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "covering/history.hpp"
#include "covering/meter.hpp"
#include "covering/problem.hpp"
#include "covering/relaxation.hpp"

namespace allotter::covering {

// The last decision that led to a node.
struct Branch {
  int set = -1;
  bool taken = false;
  float distance = 0;  // from the set's usage to 1 or 0
  double value = 0;    // of the relaxation before the decision
};

// The covers that have the sets in `taken`, and otherwise only sets in `open`.
struct Node {
  std::vector<int> open, taken;
  std::vector<Need> needs;
  Cost spent = 0;
  Cost bound = 0;
  Branch origin;
};

// A stack of nodes, and what searching them has brought.
struct Lane {
  std::deque<Node> nodes;
  Solution found;
  std::vector<Lesson> lessons;
};

// Searches one lane for covers that cost less than `cutoff`. `relaxation` is only scratch.
class Brancher {
 public:
  Brancher(const Problem& problem, const History& history, Cost cutoff, Lane& lane,
           Relaxation& relaxation)
      : problem_(problem), history_(history), cutoff_(cutoff), lane_(lane), lp_(relaxation) {}

  // Returns when the lane is empty or the meter reads `stop`.
  void run(int64_t stop, Meter& meter);

 private:
  void expand(Node& node, Meter& meter);
  bool bound_and_fix(Node& node, Meter& meter);
  bool find_unavoidable();
  int branching_set() const;
  void add_child(const Node& node, std::span<const int> sets, const Branch& origin);

  const Problem& problem_;
  const History& history_;
  Cost cutoff_;
  Lane& lane_;
  Relaxation& lp_;
  double value_ = 0;
  std::vector<int> unavoidable_, counts_;
};

}  // namespace allotter::covering
