// Threads that live for one call: there is no pool to break in a child after fork.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <memory>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "runtime/interrupt.hpp"

namespace allotter {

namespace detail {

// As much as malloc may ask of the system for one small block.
constexpr size_t kBytesSetAside = 1 << 20;
// Of a caller that waits for its helpers: less than the time between an Interrupt's checks.
constexpr std::chrono::milliseconds kBetweenPolls{20};

struct Abandoned {};

inline void stop_if_abandoned(void* flag) {
  if (static_cast<std::atomic<bool>*>(flag)->load(std::memory_order_relaxed)) throw Abandoned{};
}

}  // namespace detail

// Calls task(index, worker, interrupt) once for each index below `count`, where `worker` is below
// `threads` and the caller is worker 0. The first exception stops all workers and is rethrown.
template <class Task>
void parallel_for(int64_t count, int threads, Interrupt& interrupt, Task&& task) {
  threads = static_cast<int>(std::min<int64_t>(threads, count));
  if (threads <= 1) {
    for (int64_t index = 0; index < count; ++index) task(index, 0, interrupt);
    return;
  }
  std::atomic<int64_t> next{0};
  std::atomic<bool> abandoned{false};
  std::exception_ptr failure;
  std::mutex mutex;
  std::condition_variable finished;
  size_t finished_count = 0;

  const auto guarded = [&](auto&& body) {
    try {
      body();
    } catch (...) {
      if (!abandoned.exchange(true)) failure = std::current_exception();
    }
  };
  const auto work = [&](int worker, Interrupt& own) {
    for (int64_t index; !abandoned && (index = next++) < count;) task(index, worker, own);
  };

  std::vector<std::thread> helpers;
  guarded([&] {
    helpers.reserve(threads - 1);
    try {
      for (int worker = 1; worker < threads; ++worker) {
        // Freed by the helper itself, so that prepare_to_throw() finds memory.
        std::unique_ptr<char[]> set_aside(new char[detail::kBytesSetAside]);
        helpers.emplace_back([&, worker, set_aside = std::move(set_aside)]() mutable {
          set_aside.reset();
          prepare_to_throw();
          Interrupt own(detail::stop_if_abandoned, &abandoned);
          guarded([&] { work(worker, own); });
          const std::lock_guard lock(mutex);
          ++finished_count;
          finished.notify_one();
        });
      }
    } catch (const std::system_error&) {
      // The system has no more threads to give: those that started share the work.
    }
    work(0, interrupt);
    std::unique_lock lock(mutex);
    while (!finished.wait_for(lock, detail::kBetweenPolls,
                              [&] { return finished_count == helpers.size(); })) {
      lock.unlock();
      interrupt.poll();
      lock.lock();
    }
  });
  for (auto& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace allotter
