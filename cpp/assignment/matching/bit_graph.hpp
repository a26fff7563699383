// The allowed pairs of a dense matrix, one bit each.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace allotter::matching {

inline int words_for(int bits) { return (bits + 63) / 64; }

// The `Graph` of maximum.hpp, on a matrix of bits.
class BitGraph {
 public:
  BitGraph(const uint64_t* bits, int rows, int cols)
      : bits_(bits),
        words_(words_for(cols)),
        free_(words_, ~0ull),
        free_at_(rows),
        visit_at_(rows) {}

  void begin_phase() { unvisited_.assign(words_, ~0ull); }
  void enter(int row) { visit_at_[row] = 0; }
  int take_free(int row) { return take(row, free_, free_at_[row]); }
  int visit_next(int row) { return take(row, unvisited_, visit_at_[row]); }
  bool visited(int col) const { return !(unvisited_[col / 64] >> col % 64 & 1); }
  int step_work() const { return 8 * words_; }

  int next(int row, int& at) const {
    const uint64_t* allowed = bits_ + static_cast<size_t>(row) * words_;
    for (; at < 64 * words_; at = (at | 63) + 1) {
      if (const uint64_t ahead = allowed[at >> 6] >> (at & 63))
        return (at += std::countr_zero(ahead) + 1) - 1;
    }
    return -1;
  }

 private:
  int take(int row, std::vector<uint64_t>& from, int& word) {
    const uint64_t* allowed = bits_ + static_cast<size_t>(row) * words_;
    for (; word < words_; ++word) {
      if (const uint64_t both = allowed[word] & from[word]) {
        from[word] ^= both & -both;
        return 64 * word + std::countr_zero(both);
      }
    }
    return -1;
  }

  const uint64_t* bits_;
  int words_;
  std::vector<uint64_t> free_, unvisited_;
  std::vector<int> free_at_, visit_at_;
};

}  // namespace allotter::matching
