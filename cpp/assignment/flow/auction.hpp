// The auction with epsilon scaling for transportation (Bertsekas and Castanon, 1989), extended to
// least and most pairs on both sides and to groups. A column keeps its bids in a heap, and its
// potential is the lowest one. A hub hands a surplus back to its cheapest child. All potentials
// only rise, so nothing ever scans a column's unused pairs.
#pragma once

#include "assignment/flow/ledger.hpp"

namespace allotter::flow {

// The limits must have a solution: otherwise the bidding never ends.
class Auction {
 public:
  // `spread` bounds the difference of any two costs, the toll among them.
  Auction(Ledger& ledger, double spread);

  // Balances the flow, with no arc's potential condition off by more than about `epsilon`. The
  // first run raises epsilon as far as it must to finish soon. Gives the number of bids.
  int64_t run(double epsilon);

  double epsilon() const { return epsilon_; }

 private:
  struct Child {
    double key;  // at most the child's potential less its cost_up
    int32_t node;
  };

  void prefetch() const;
  void reopen();
  void reopen_row(int32_t row);
  void grow_epsilon();
  void add_excess(int32_t node, int64_t amount);
  void send_up(int32_t node, int64_t amount);
  void send_down(int32_t node, int64_t amount);
  void enlist(int32_t node);
  double value_up(int32_t node) const;
  double bid_level(double best, double next) const;
  void bid(int32_t row, int32_t slot);
  void discharge_row(int32_t row);
  void bid_for_many(int32_t row, double bound);
  void discharge_col(int32_t col);
  void discharge_hub(int32_t hub);

  Ledger& ledger_;
  const Network& network_;
  const double spread_;
  double epsilon_ = 0;
  double longest_step_ = 0;
  double least_taken_ = kInfinity;
  double most_taken_ = -kInfinity;
  int64_t steps_ = 0;
  int64_t next_growth_ = 0;
  int64_t patience_ = 1;
  int64_t bids_ = 0;
  std::vector<int64_t> excess_;
  NodeQueue active_;
  std::vector<std::vector<Child>> heaps_;  // of each hub: the children with room down
  std::vector<uint8_t> enlisted_;
};

}  // namespace allotter::flow
