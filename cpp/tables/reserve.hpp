// Room for millions of cells. With small pages, the page faults take longer than the reading.
#pragma once

#include <cstdint>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace allotter::tables {

template <class T>
void reserve_large(std::vector<T>& values, size_t count) {
  values.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr uintptr_t kHugePage = 1 << 21;
  const auto start = reinterpret_cast<uintptr_t>(values.data());
  const uintptr_t first = (start + kHugePage - 1) & -kHugePage;
  const uintptr_t end = (start + count * sizeof(T)) & -kHugePage;
  if (first < end) madvise(reinterpret_cast<void*>(first), end - first, MADV_HUGEPAGE);  // a hint
#endif
}

}  // namespace allotter::tables
