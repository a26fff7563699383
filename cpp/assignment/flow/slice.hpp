// The pairs between a ceiling that is too low and one that is high enough. Once they are few, a
// search between the two need read no other cost.
#pragma once

#include <bit>
#include <optional>
#include <vector>

#include "assignment/flow/network.hpp"
#include "assignment/flow/sieve.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::flow {

struct SlicePair {
  double cost;
  int32_t row;
  int32_t at;
};

using Slice = std::vector<SlicePair>;

// The pairs that cost more than `floor` and at most `top`, unless a sample shows them to be many.
inline std::optional<Slice> narrow_slice(const Pairs& pairs, double floor, double top,
                                         Interrupt& interrupt) {
  // A slice pays with at most one pair in kShare, as it is read without vectors. At that share the
  // sample has 32 hits, which is enough to tell.
  constexpr int64_t kSamples = 512, kShare = 16;
  int64_t hits = 0;
  for (int64_t k = 0; k < kSamples; ++k) {
    const double cost = pairs.costs[k * kGoldenStride % pairs.size()];
    hits += floor < cost && cost <= top;
  }
  if (hits * kShare > kSamples) return {};
  Slice slice;
  slice.reserve((hits + 8) * pairs.size() / kSamples * 5 / 4);  // with room for chance
  std::vector<uint64_t> under(pairs.cols / 64 + 1), within(under.size());
  for (int32_t row = 0; row < pairs.rows; ++row) {
    const RowPairs line = pairs.row(row);
    sieve().mark(line.costs, line.size, floor, under.data());
    sieve().mark(line.costs, line.size, top, within.data());
    for (int32_t first = 0; first < line.size; first += 64) {
      for (uint64_t bits = within[first / 64] & ~under[first / 64]; bits; bits &= bits - 1) {
        const int32_t at = first + std::countr_zero(bits);
        slice.push_back({line.costs[at], row, at});
      }
    }
    interrupt.tick(line.size + 1);
  }
  return slice;
}

}  // namespace allotter::flow
