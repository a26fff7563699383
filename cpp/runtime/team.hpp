// Threads for steps of microseconds, too short to start a thread each: they wait by spinning.
#pragma once

#include <atomic>
#include <chrono>
#include <new>
#include <system_error>
#include <thread>
#include <vector>

namespace allotter {

class Team {
 public:
  explicit Team(int threads) {
    helpers_.reserve(threads - 1);
    try {
      for (int worker = 1; worker < threads; ++worker) {
        helpers_.emplace_back([this, worker] { serve(worker); });
      }
    } catch (const std::system_error&) {
      // The system has no more threads to give: those that started share the work.
    } catch (const std::bad_alloc&) {
      // The same. Were this to leave the constructor, nothing would join them.
    }
  }

  ~Team() {
    unclaimed_ = kDismissed;
    unclaimed_.notify_all();
    for (auto& helper : helpers_) helper.join();
  }

  int size() const { return static_cast<int>(helpers_.size()) + 1; }

  // Calls task(index, worker), which must not throw, for each index below `count`. The caller is
  // worker 0, and never waits for a helper that has not begun a task.
  template <class Task>
  void run(int count, const Task& task) {
    if (helpers_.empty() || count < 2) {
      for (int index = 0; index < count; ++index) task(index, 0);
      return;
    }
    task_ = &task;
    call_ = [](const void* erased, int index, int worker) {
      (*static_cast<const Task*>(erased))(index, worker);
    };
    unfinished_ = count_ = count;
    unclaimed_ = count;
    unclaimed_.notify_all();
    while (take_one(0)) continue;
    for (int spins = 0; unfinished_.load(std::memory_order_acquire) > 0; ++spins) {
      if (spins > kSpins) std::this_thread::yield();
    }
  }

 private:
  static constexpr int kDismissed = -1;
  // A wait spins, then yields, then sleeps: each wakes more slowly, and wastes less of a processor.
  static constexpr int kSpins = 20'000;
  static constexpr int kYields = 10'000;  // some milliseconds, after which a helper sleeps

  bool take_one(int worker) {
    int left = unclaimed_.load();
    while (left > 0 && !unclaimed_.compare_exchange_weak(left, left - 1)) continue;
    if (left <= 0) return false;
    call_(task_, count_ - left, worker);
    unfinished_.fetch_sub(1, std::memory_order_release);
    return true;
  }

  void serve(int worker) {
    for (int spins = 0; unclaimed_.load() != kDismissed; ++spins) {
      if (take_one(worker)) {
        spins = 0;
      } else if (spins > kSpins + kYields) {
        unclaimed_.wait(0);
      } else if (spins > kSpins) {
        std::this_thread::yield();
      }
    }
  }

  alignas(64) std::atomic<int> unclaimed_{0};
  std::atomic<int> unfinished_{0};
  int count_ = 0;
  const void* task_ = nullptr;
  void (*call_)(const void*, int, int) = nullptr;
  std::vector<std::thread> helpers_;
};

}  // namespace allotter
