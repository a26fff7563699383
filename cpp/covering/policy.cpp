#include "covering/policy.hpp"

#include <algorithm>

#include "covering/ladder.hpp"
#include "covering/pricing.hpp"

namespace allotter::covering {
namespace {

// These are tuned: they set the time, and which cover is found, but never whether a bound holds.
// Bits are log2 of an amount of work.

// As in meter.hpp.
constexpr double kWorkPerSecond = 5e8;

// The explorers' share of the work, by the outlook for a proof. Neither side ever stops, since the
// outlook may be wrong.
constexpr double kShareIfHopeless = 0.85, kShareIfDoubtful = 0.5, kShareIfHopeful = 0.15;
// Once the cover has stood for most of the search, and for a while, it is probably optimal.
constexpr double kShareIfSettled = 0.05, kSettledWork = 1e8;
constexpr int64_t kSettledFactor = 10;
// Many problems are proved within this much work, so none counts as hopeless before.
constexpr int64_t kWorkBeforeJudging = 20'000'000;
// Entries. A node prices all its sets, where a dive prices only a core, which tells from here on.
constexpr int kLargeRoot = 20'000;
// A proof is hopeless this many bits past the time left, and doubtful this many past the work done.
// The margins allow for the error of the guess.
constexpr double kHopelessBits = 4, kDoubtfulBits = 8;

// HiGHS is slow to start on a large problem: the guess is a second for this many entries squared.
constexpr double kSquaredEntriesPerSecond = 1e9;
// It is also slow to improve on a good cover, so ours must have stood for a third of the work.
constexpr double kStaleFactor = 1.5;
// Work before any hand-over. The larger the problem, the more a good start is worth to HiGHS, so
// the work for each entry grows with the entries, up to a most.
constexpr double kLeastOwnWork = 6e7, kEntriesPerOwnWork = 40, kMostOwnWorkPerEntry = 5e3;
// Cuts close a narrow gap, or one of about 1 over an element's holders, which is wide if those are
// few.
constexpr double kNarrowGap = 0.05, kGapTimesHolders = 1.1;
// Where our own cuts have left more than this, those of HiGHS will not close it in time.
constexpr double kGapAfterCuts = 0.02;
// Where cuts do not help, our nodes give much the same bound as those of HiGHS and are far cheaper.
// It is then a last resort: after some 17 seconds of work, if a proof looks days away.
constexpr double kLastResortBits = 33, kOutOfReachBits = 48;
// Early guesses are rough: the further off the proof looks, the sooner we believe it. This line
// hands over after 2^25 work at the wildest guess, and after 2^33 if the proof looks near.
constexpr double kWildestGuess = 60, kBitsPerBitDone = 3, kHandOverLine = 134;

}  // namespace

// The tree gets most of the work while it may finish, and otherwise better covers do.
double explorer_share(const Standing& standing, const Problem& root) {
  if (standing.clock && standing.tree_is_too_large) return 1;
  if (standing.work > kWorkBeforeJudging) {
    if (is_wide(root) && root.entry_count() > kLargeRoot) return kShareIfHopeless;
    const auto& clock = standing.clock;
    if (clock &&
        standing.proof_bits > bits(clock->thread_seconds_left * kWorkPerSecond) + kHopelessBits) {
      return kShareIfHopeless;
    }
  }
  if (standing.tree_is_stuck || standing.proof_bits > bits(standing.work) + kDoubtfulBits) {
    return kShareIfDoubtful;
  }
  const bool settled = standing.work > kSettledFactor * standing.work_at_last_cover + kSettledWork;
  return settled ? kShareIfSettled : kShareIfHopeful;
}

bool should_hand_over(const Standing& standing, const Problem& root) {
  const double entries = root.entry_count();
  if (standing.clock) {
    if (standing.clock->seconds_used < entries * entries / kSquaredEntriesPerSecond) return false;
    if (standing.work < kStaleFactor * standing.work_at_last_cover) return false;
  }
  if (standing.is_cutting || (standing.has_cuts && standing.gap > kGapAfterCuts)) return false;
  if (standing.tree_is_too_large) return true;
  const double per_entry = std::min(entries / kEntriesPerOwnWork, kMostOwnWorkPerEntry);
  if (standing.work < std::max(kLeastOwnWork, entries * per_entry)) return false;

  const bool cuts_help =
      standing.gap < std::max(kNarrowGap, kGapTimesHolders * root.element_count() / entries);
  const double done = bits(standing.work);
  if (!cuts_help) {
    return !standing.clock && done > kLastResortBits && standing.proof_bits > kOutOfReachBits;
  }

  // A degenerate LP, as shift patterns have, stalls the ascent but not the simplex method.
  if (standing.tree_is_stuck) return true;

  return std::min(standing.proof_bits, kWildestGuess) + kBitsPerBitDone * done > kHandOverLine;
}

}  // namespace allotter::covering
