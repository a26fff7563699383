// The unused pairs under a ceiling, and the levels that a breadth-first search gives the nodes. For
// a matrix both are sets of bits, so that a row finds its way into a level 64 columns at a time.
#pragma once

#include <bit>

#include "assignment/flow/network.hpp"
#include "assignment/flow/sieve.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::flow {

class LevelGraph {
 public:
  static constexpr int32_t kNone = -1;

  explicit LevelGraph(const Network& network)
      : pairs_(network.pairs),
        words_(pairs_.starts ? 0 : (pairs_.cols + 63) / 64),
        open_(pairs_.starts ? pairs_.size() / 64 + 1 : pairs_.rows * words_),
        levels_(network.root()) {}

  // Opens just the pairs that cost at most `ceiling`, the used ones too.
  void open_up_to(double ceiling, Interrupt& interrupt) {
    if (ceiling == -kInfinity) return void(std::ranges::fill(open_, 0));
    const auto mark = [&](int64_t offset, int64_t size, int64_t word) {
      sieve().mark(pairs_.costs + offset, size, ceiling, open_.data() + word);
      interrupt.tick(size);
    };
    if (!pairs_.starts) {
      for (int64_t row = 0; row < pairs_.rows; ++row)
        mark(row * pairs_.cols, pairs_.cols, row * words_);
      return;
    }
    constexpr int64_t kStride = 1 << 16;  // pairs between ticks: whole words
    for (int64_t at = 0; at < pairs_.size(); at += kStride) {
      mark(at, std::min(kStride, pairs_.size() - at), at / 64);
    }
  }

  void toggle(int32_t row, int32_t at) { flip(open_.data(), bit_of(row, at)); }

  void set_open(int32_t row, int32_t at, bool is_open) {
    const uint64_t bit = bit_of(row, at);
    open_[bit / 64] = (open_[bit / 64] & ~(uint64_t{1} << bit % 64)) | uint64_t{is_open}
                                                                           << bit % 64;
  }

  int32_t level(int32_t node) const { return levels_[node]; }

  void clear_levels() {
    std::ranges::fill(levels_, kNone);
    cols_by_level_.assign(words_, ~uint64_t{0});
  }

  void set_level(int32_t node, int32_t level) {
    if (const int32_t col = node - pairs_.rows; words_ > 0 && col >= 0 && col < pairs_.cols) {
      const size_t needed = (level + 2) * words_;
      if (cols_by_level_.size() < needed) cols_by_level_.resize(needed);
      flip(&cols_by_level_[(levels_[node] + 1) * words_], col);
      flip(&cols_by_level_[(level + 1) * words_], col);
    }
    levels_[node] = level;
  }

  // The row's first open pair from `at` on whose column has this level, or -1.
  int32_t find(int32_t row, int32_t at, int32_t level) const {
    if (pairs_.starts) {
      const int64_t begin = pairs_.starts[row], end = pairs_.starts[row + 1];
      for (int64_t bit = begin + at; bit < end; ++bit) {
        const bool is_open = open_[bit / 64] >> (bit % 64) & 1;
        if (is_open && levels_[pairs_.rows + pairs_.columns[bit]] == level) return bit - begin;
      }
      return -1;
    }
    if (std::ssize(cols_by_level_) < (level + 2) * words_) return -1;
    const uint64_t* open = open_.data() + row * words_;
    const uint64_t* wanted = cols_by_level_.data() + (level + 1) * words_;
    uint64_t from = ~uint64_t{0} << (at % 64);
    for (int64_t word = at / 64; word < words_; ++word, from = ~uint64_t{0}) {
      const uint64_t found = open[word] & wanted[word] & from;
      if (found) return 64 * word + std::countr_zero(found);
    }
    return -1;
  }

 private:
  int64_t bit_of(int32_t row, int32_t at) const {
    return (pairs_.starts ? pairs_.starts[row] : 64 * words_ * row) + at;
  }
  static void flip(uint64_t* bits, int64_t bit) { bits[bit / 64] ^= uint64_t{1} << (bit % 64); }

  const Pairs pairs_;
  const int64_t words_;  // in a row of a matrix
  std::vector<uint64_t> open_;
  std::vector<int32_t> levels_;
  std::vector<uint64_t> cols_by_level_;  // those without a level come first
};

}  // namespace allotter::flow
