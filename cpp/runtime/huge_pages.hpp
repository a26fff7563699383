// Vectors that are read at random. With small pages, most such reads also miss the TLB.
#pragma once

#include <cstddef>
#include <new>
#include <vector>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace allotter {

template <class T>
struct HugePageAllocator {
  using value_type = T;
  static constexpr size_t kPage = 2 << 20;
  // A smaller vector would waste too much of its page.
  static constexpr size_t kLeastBytes = kPage / 8;

  HugePageAllocator() = default;
  template <class U>
  HugePageAllocator(const HugePageAllocator<U>&) {}
  bool operator==(const HugePageAllocator&) const = default;

  static bool is_large(size_t count) { return count * sizeof(T) >= kLeastBytes; }

  T* allocate(size_t count) {
    if (!is_large(count)) return static_cast<T*>(::operator new(count * sizeof(T)));
    const size_t bytes = (count * sizeof(T) + kPage - 1) / kPage * kPage;
    void* memory = ::operator new(bytes, std::align_val_t{kPage});
#if defined(MADV_HUGEPAGE)
    madvise(memory, bytes, MADV_HUGEPAGE);  // only advice: all works if it is refused
#endif
    return static_cast<T*>(memory);
  }

  void deallocate(T* memory, size_t count) {
    is_large(count) ? ::operator delete(memory, std::align_val_t{kPage})
                    : ::operator delete(memory);
  }
};

template <class T>
using HugeVector = std::vector<T, HugePageAllocator<T>>;

}  // namespace allotter
