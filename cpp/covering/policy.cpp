#include "covering/policy.hpp"

#include <algorithm>

#include "covering/ladder.hpp"
#include "covering/pricing.hpp"

namespace allotter::covering {
namespace {

constexpr double kWorkPerSecond = 5e8;
constexpr int kLargeRoot = 20'000;  // entries

}  // namespace

// The tree gets most of the work while it may finish, and otherwise better covers do.
double explorer_share(const Standing& standing, const Problem& root) {
  if (standing.clock && standing.tree_is_too_large) return 1;
  if (standing.work > 20'000'000) {
    // A node prices all its sets, where a dive prices only a core.
    if (is_wide(root) && root.entry_count() > kLargeRoot) return 0.85;
    const auto& clock = standing.clock;
    if (clock && standing.proof_bits > bits(clock->thread_seconds_left * kWorkPerSecond) + 4) {
      return 0.85;
    }
  }
  if (standing.tree_is_stuck || standing.proof_bits > bits(standing.work) + 8) return 0.5;
  return standing.work > 10 * standing.work_at_last_cover + 1e8 ? 0.05 : 0.15;
}

bool should_hand_over(const Standing& standing, const Problem& root) {
  const double entries = root.entry_count();
  if (standing.clock) {
    // HiGHS is slow to start on a large problem, and slow to improve on a good cover.
    if (standing.clock->seconds_used < entries * entries / 1e9) return false;
    if (standing.work < 1.5 * standing.work_at_last_cover) return false;
  }
  if (standing.tree_is_too_large) return true;
  // The larger the problem, the more a good start is worth to HiGHS, and the longer it takes.
  if (standing.work < std::max(6e7, entries * std::min(entries / 40, 5e3))) return false;

  // Cuts close a narrow gap, or any where elements have few holders. Elsewhere our nodes give much
  // the same bound as those of HiGHS and are far cheaper, so it is only a last resort.
  const bool cuts_help = standing.gap < std::max(0.05, 1.1 * root.element_count() / entries);
  const double done = bits(standing.work);
  if (!cuts_help) return !standing.clock && done > 33 && standing.proof_bits > 48;

  // A degenerate LP, as shift patterns have, stalls the ascent but not the simplex method.
  if (standing.tree_is_stuck) return true;

  // Early guesses are rough: the further off the proof looks, the sooner we believe it.
  return std::min(standing.proof_bits, 60.0) + 3 * done > 134;
}

}  // namespace allotter::covering
