// One branch and bound tree (Land and Doig, 1960), shared among threads without changing what it
// does. branching.hpp has the method.
//
// Its nodes lie in a fixed number of lanes. In a round, each lane does a fixed amount of work on
// its own. Only between rounds do lanes learn of each other's covers and share out their nodes.
#pragma once

#include <vector>

#include "covering/branching.hpp"

namespace allotter::covering {

class Tree {
 public:
  // Looks for the best cover that costs less than `ceiling`.
  Tree(Problem problem, Cost ceiling);

  // Drops the nodes that cannot beat `best`, and spreads the others over at most `width` lanes.
  // Moves their lessons to `history`. Returns the lanes that have work: none once the search is
  // complete.
  std::vector<Lane*> deal(Cost best, int width, History& history);

  const Problem& problem() const { return problem_; }
  Cost ceiling() const { return ceiling_; }

  // No cover that the lanes have not found costs less. Holds only between rounds.
  Cost bound() const;

  // Whether the nodes are out of proportion to the problem, as in a very deep tree.
  bool is_too_large() const {
    return stored_ > kFreeWords + kWordsPerEntry * problem_.entry_count();
  }

 private:
  // 64 MB for any problem, and a few copies of a large one.
  static constexpr int64_t kFreeWords = 16'000'000, kWordsPerEntry = 8;

  Problem problem_;
  Cost ceiling_;
  int64_t stored_ = 0;  // words, at the last deal
  std::vector<Lane> lanes_;
};

}  // namespace allotter::covering
