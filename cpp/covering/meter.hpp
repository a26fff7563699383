// Counts work, which alone steers the search, and watches the clock, which only ends it.
#pragma once

#include <chrono>
#include <cstdint>

#include "runtime/interrupt.hpp"

namespace allotter::covering {

struct OutOfTime {};

// Seconds on a steady clock.
inline double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// Belongs to one thread. A unit of work takes about 2 ns, and the numbers in calls of spend() are
// estimates in that unit of the loops beside them.
class Meter {
 public:
  Meter(Interrupt& interrupt, double deadline) : interrupt_(interrupt), deadline_(deadline) {}

  // Throws OutOfTime after the deadline, and whatever the interrupt throws.
  void spend(int64_t work) {
    if ((spent_ += work) >= next_look_) look();
  }

  void look() {
    next_look_ = spent_ + kWorkPerLook;
    interrupt_.poll();
    if (now() > deadline_) throw OutOfTime{};
  }

  int64_t spent() const { return spent_; }

 private:
  // About half a millisecond: the deadline is kept closely, and reading the clock costs nothing.
  static constexpr int64_t kWorkPerLook = 1 << 18;

  Interrupt& interrupt_;
  double deadline_;
  int64_t spent_ = 0;
  int64_t next_look_ = kWorkPerLook;
};

}  // namespace allotter::covering
