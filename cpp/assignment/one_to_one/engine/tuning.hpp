// When solve.hpp changes its method. These values are tuned: they set the time that a solve takes,
// and which of several equal answers it finds, but never the total.
#pragma once

#include <cstddef>

namespace allotter::one_to_one::tuning {

// So many passes over each row's list, and so many scans of each row of the matrix. A larger budget
// wastes more on a method that fails, and a smaller one gives up more often just short of the end.
struct Budget {
  double passes;
  double scans;
};

struct ByLists {
  double direct_passes;  // for shortest paths alone, before any auction
  double tight_passes;   // the same with no column to spare, when the last searches may be long
  double first_epsilon;  // in typical gaps: a larger one takes fewer bids, and more phases
  Budget first_phase;    // small, since it is the test of whether epsilon and the prices suit
  Budget repair;         // small, since a repair that drags on is better left to another phase
};

// An auction on shortlists has to scan rows, and its large bids make lists stale. So there, paths
// get longer and epsilon starts lower.
constexpr ByLists kWholeRows{.direct_passes = 30,
                             .tight_passes = 15,
                             .first_epsilon = 3,
                             .first_phase = {20, 0.5},
                             .repair = {4, 2}};
constexpr ByLists kShortlists{.direct_passes = 60,
                              .tight_passes = 70,
                              .first_epsilon = 1,
                              .first_phase = {12, 0.5},
                              .repair = {8, 2}};
// In a dense cluster of points, bids far above the gaps take a search each. So epsilon rises late.
constexpr ByLists kNearLists{.direct_passes = 60,
                             .tight_passes = 12,
                             .first_epsilon = 1,
                             .first_phase = {100, 4},
                             .repair = {8, 2}};

// With more sparse rows, what exact bids leave over is too much for paths all the same.
constexpr int kMostRowsToReduce = 1 << 13;
// Among many ties an auction has to scan rows for most bids, so paths may do so as well.
constexpr Budget kDirectIfTied{300, 8};
// These start from good prices and are expected to finish. Their budgets only catch a price war, or
// a repair that left too many rows free.
constexpr Budget kLaterPhase{100, 8}, kLastPaths{200, 8};
// Factors on the budgets after each setback, so that the loop ends.
constexpr double kPatienceAfterPhase = 2, kPatienceAfterRepair = 1.5;

// From phase to phase. A steeper fall takes fewer phases, with more bids in each.
constexpr double kEpsilonFall = 5;
// When a phase runs out of budget. It is less than the fall, so that such a phase still gains.
constexpr double kEpsilonRise = 4;
// As a share of the largest value: 128 roundings, so that no bid is lost to them.
constexpr double kFinestShare = 0x1p-46;
// Clear of the subnormal numbers.
constexpr double kFinestEpsilon = 0x1p-1020;
// A phase on whole rows leaves sqrt(rows) / this many free: a search for each of them is cheaper
// than their price war.
constexpr double kStragglerDivisor = 6;

// A repair adds up epsilons along chains of about sqrt(rows). It is tried once such a sum stays
// under a typical gap.
constexpr double kChainPerRoot = 0.8, kShortestChain = 50;
// It is also tried once epsilon is so far under the grain that rounding up all but settles prices.
constexpr double kEpsilonsPerGrain = 8;
// Where costs tie, gaps shrink along with epsilon, so some phases have a try anyway.
constexpr int kFirstBlindTry = 6, kPhasesPerBlindTry = 3;

// Enough for a steady median, and few beside the rows of any large problem.
constexpr int kSampledRows = 64;
// A row's gap is the mean of this many steps: one step is noisy, and far ones are not bid over.
constexpr size_t kStepsPerGap = 6;
// Where a fifth of the rows have far smaller gaps than the others, it is they that are bid over.
constexpr double kMedianPerLowGap = 4;

}  // namespace allotter::one_to_one::tuning
