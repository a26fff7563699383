// Lets the caller stop a kernel: long loops report their work here.
#pragma once

#include <chrono>
#include <cstdint>
#include <exception>

namespace allotter {

// A thread's first use of exceptions allocates, and aborts the process if that fails. This gets it
// done before a kernel has used up the memory.
inline void prepare_to_throw() {
  [[maybe_unused]] const volatile int first_use = std::uncaught_exceptions();
}

// Belongs to one thread. `check` throws to stop the kernel, so kernels hold memory in RAII types.
class Interrupt {
 public:
  using Check = void (*)(void* context);

  explicit Interrupt(Check check = nullptr, void* context = nullptr)
      : check_(check), context_(context) {}

  // `work` counts steps of 0.1 to 100 ns each, such as costs read. A rough guess will do.
  void tick(int64_t work) {
    if ((credit_ -= work) < 0) poll();
  }

  // Calls `check` if it is due.
  [[gnu::noinline]] void poll() {
    credit_ = kWorkPerPoll;
    if (!check_) return;
    const auto now = Clock::now();
    if (last_check_ == Clock::time_point{}) last_check_ = now;
    if (now - last_check_ < kBetweenChecks) return;
    check_(context_);
    last_check_ = Clock::now();
  }

 private:
  using Clock = std::chrono::steady_clock;
  // Seldom enough that reading the clock costs nothing, and within 30 ms at the slowest steps.
  static constexpr int64_t kWorkPerPoll = 1 << 18;
  // A check has to wait for the interpreter's lock, but Ctrl-C must work in half a second.
  static constexpr std::chrono::milliseconds kBetweenChecks{50};

  Check check_;
  void* context_;
  int64_t credit_ = kWorkPerPoll;
  Clock::time_point last_check_{};
};

}  // namespace allotter
