// Looks for good covers by diving, after Caprara, Fischetti and Toth (1999): it prices the problem,
// takes the sets that the prices favour, and repeats on what is left. Unlike theirs, a dive picks
// by usage with some noise, and at a few depths it runs the local search on a core. Beside the
// dives, one local search goes on and on.
#pragma once

#include <cstdint>
#include <optional>

#include "covering/local_search.hpp"
#include "covering/pricing.hpp"
#include "covering/random.hpp"

namespace allotter::covering {

class Explorer {
 public:
  explicit Explorer(uint64_t seed) : random_(seed) {}

  // Replaces `best` with each cheaper cover that it finds, until the meter reads `stop` or a little
  // more. `root` is priced, and has elements. The next call carries on from there.
  void run(const Problem& root, Solution& best, int64_t stop, Meter& meter);

 private:
  std::optional<Problem> descend(Problem problem, Solution& best, Meter& meter);
  std::vector<int> favourites();

  Random random_;
  Pricing pricing_;
  std::optional<Problem> rest_;
  std::optional<LocalSearch> walk_, long_walk_;
  int64_t walk_work_ = 0, work_ = 0;
  int walk_length_ = 0, walk_at_ = 0;
};

}  // namespace allotter::covering
