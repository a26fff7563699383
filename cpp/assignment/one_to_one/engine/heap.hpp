// A 4-ary min-heap. Unlike the standard one, it orders equal keys alike with every compiler.
#pragma once

#include <cstddef>
#include <vector>

namespace allotter::one_to_one {

class MinHeap {
 public:
  struct Entry {
    double key;
    int item;
  };

  bool empty() const { return entries_.empty(); }
  const Entry& top() const { return entries_.front(); }
  void clear() { entries_.clear(); }

  void push(double key, int item) {
    size_t hole = entries_.size();
    entries_.emplace_back();
    for (; hole > 0 && key < entries_[(hole - 1) / 4].key; hole = (hole - 1) / 4) {
      entries_[hole] = entries_[(hole - 1) / 4];
    }
    entries_[hole] = {key, item};
  }

  Entry pop() {
    const Entry first = entries_.front(), last = entries_.back();
    entries_.pop_back();
    if (!entries_.empty()) replace_top(last);
    return first;
  }

  void replace_top(Entry entry) {
    Entry* const at = entries_.data();
    const size_t size = entries_.size();
    size_t hole = 0;
    for (size_t first; (first = 4 * hole + 1) < size;) {
      size_t least = first;
      if (first + 4 <= size) {
        const size_t left = first + (at[first + 1].key < at[first].key);
        const size_t right = first + 2 + (at[first + 3].key < at[first + 2].key);
        least = left + (right - left) * (at[right].key < at[left].key);
      } else {
        for (size_t k = first + 1; k < size; ++k) least = at[k].key < at[least].key ? k : least;
      }
      if (!(at[least].key < entry.key)) break;
      at[hole] = at[least];
      hole = least;
    }
    at[hole] = entry;
  }

 private:
  std::vector<Entry> entries_;
};

}  // namespace allotter::one_to_one
