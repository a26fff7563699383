#include "covering/policy.hpp"

#include <algorithm>

#include "covering/ladder.hpp"

namespace allotter::covering {
namespace {

constexpr double kWorkPerSecond = 5e8;

}  // namespace

// The tree gets most of the work while it may finish, and otherwise better covers do.
double explorer_share(const Standing& standing) {
  if (standing.clock) {
    if (standing.tree_is_too_large) return 1;
    const double bits_left = bits(standing.clock->thread_seconds_left * kWorkPerSecond);
    if (standing.work > 20'000'000 && standing.proof_bits > bits_left + 4) return 0.85;
  }
  if (standing.proof_bits > bits(standing.work) + 8) return 0.5;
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

  // Cuts close a narrow gap, or any where elements have few holders. Elsewhere our nodes give much
  // the same bound as those of HiGHS and are far cheaper, so it is only a last resort.
  const bool cuts_help = standing.gap < std::max(0.05, 1.1 * root.element_count() / entries);
  const double done = bits(standing.work);
  if (!cuts_help) return !standing.clock && done > 33 && standing.proof_bits > 48;

  // A degenerate LP, as shift patterns have, stalls the ascent but not the simplex method.
  if (standing.tree_is_stuck && standing.work > std::max(6e7, 2000 * entries)) return true;

  // Early guesses are rough: the further off the proof looks, the sooner we believe it. This waits
  // for 2^25 of work at the least, and 2^34 at the most.
  return done > 25 && std::min(standing.proof_bits, 60.0) + 3 * done > 134;
}

}  // namespace allotter::covering
