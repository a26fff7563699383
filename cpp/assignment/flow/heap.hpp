// A binary heap with the least `key` first. Unlike the standard one, it can replace its top, and it
// orders equal keys alike on every platform.
#pragma once

#include <cstddef>
#include <span>

namespace allotter::flow {

// Puts `item` at `hole` or below it.
template <class Item>
void sift_down(std::span<Item> heap, size_t hole, Item item) {
  for (size_t child; (child = 2 * hole + 1) < heap.size(); hole = child) {
    if (child + 1 < heap.size()) child += heap[child + 1].key < heap[child].key;
    if (item.key < heap[child].key) break;
    heap[hole] = heap[child];
  }
  heap[hole] = item;
}

// Puts `item` in the last place or above it.
template <class Item>
void sift_up(std::span<Item> heap, Item item) {
  size_t hole = heap.size() - 1;
  for (; hole > 0 && item.key < heap[(hole - 1) / 2].key; hole = (hole - 1) / 2) {
    heap[hole] = heap[(hole - 1) / 2];
  }
  heap[hole] = item;
}

// Leaves a heap that is one shorter.
template <class Item>
void drop_top(std::span<Item> heap) {
  if (heap.size() > 1) sift_down(heap.first(heap.size() - 1), 0, heap.back());
}

template <class Item>
void build_heap(std::span<Item> heap) {
  for (size_t at = heap.size() / 2; at-- > 0;) sift_down(heap, at, heap[at]);
}

}  // namespace allotter::flow
