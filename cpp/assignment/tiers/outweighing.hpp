// When one cost outweighs others, and what may stand in for it, without a split into tiers.
//
// Two answers differ in `changes` pairs at most.
#pragma once

#include <algorithm>
#include <cmath>

#include "assignment/tiers/survey.hpp"

namespace allotter::tiers {

// A cost above this is a tier by itself: the fewest such pairs come first, whatever the others
// cost.
inline double outweighed_from(Range<double> below, double changes) {
  return below.most + changes * (below.most - below.least);
}

// For the highest cost of all. That tier needs no copy of the costs: a solver leaves its pairs out
// and takes the cost as a toll, or lowers it to the stand-in as it reads.
inline bool is_top_tier(double cost, double least, double next_highest, double changes) {
  return cost > outweighed_from({least, std::max(next_highest, least)}, changes);
}

// About the least cost that ranks answers as the highest does. For other costs it is the cost.
inline double top_stand_in(double cost, double least, double next_highest, double changes) {
  const double most = std::max(next_highest, least);
  const double enough =
      most > least ? outweighed_from({least, most}, 2 * changes) : most + 2 * std::abs(most);
  return most < enough && enough < cost ? enough : cost;
}

// More than any cycle could save, if no used pair costs more than `in_play` and none earns more.
// A higher cost is as unused at this height, where it swamps nothing.
inline double unused_from(double in_play, double changes) { return 4 * changes * in_play; }

}  // namespace allotter::tiers
