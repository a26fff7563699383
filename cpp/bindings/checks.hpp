// Checks of the arrays that kernels index without looking.
#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>

namespace allotter::bindings {

inline void require(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

// The loops have no early exit, so that they are vectorised.
template <class Index>
bool all_below(std::span<const Index> indices, int64_t end) {
  Index least = 0, most = -1;
  for (const Index index : indices) {
    least = index < least ? index : least;
    most = index > most ? index : most;
  }
  return least >= 0 && most < end;
}

template <class Index>
bool rises(std::span<const Index> indices) {
  int falls = 0;
  for (size_t k = 1; k < indices.size(); ++k) falls |= indices[k - 1] >= indices[k];
  return !falls;
}

// Whether `starts` divides `entries` entries among `rows` rows, in order.
template <class Start>
bool divides(std::span<const Start> starts, int64_t rows, size_t entries) {
  if (rows < 0 || std::ssize(starts) != rows + 1) return false;
  int falls = 0;
  for (size_t row = 1; row < starts.size(); ++row) falls |= starts[row - 1] > starts[row];
  return !falls && starts.front() == 0 && starts.back() == static_cast<int64_t>(entries);
}

enum class Order { any, rising };  // of the indices within a row

// Whether these are the compressed rows (CSR) of a matrix of this shape.
template <class Start, class Index>
bool is_compressed(int64_t rows, int64_t cols, std::span<const Start> starts,
                   std::span<const Index> indices, Order order) {
  if (!divides(starts, rows, indices.size()) || !all_below(indices, cols)) return false;
  if (order == Order::any) return true;
  // Every fall must be at the start of a row. Counting them spares a short loop for each row.
  int64_t falls = 0;
  for (size_t k = 1; k < indices.size(); ++k) falls += indices[k - 1] >= indices[k];
  for (int64_t row = 1; row < rows; ++row) {
    const int64_t first = starts[row];
    if (0 < first && first < starts[row + 1]) falls -= indices[first - 1] >= indices[first];
  }
  return falls == 0;
}

}  // namespace allotter::bindings
