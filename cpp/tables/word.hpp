// Eight bytes of text at once, in one integer.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace allotter::tables {

static_assert(std::endian::native == std::endian::little, "a word's first byte must be its lowest");
inline constexpr uint64_t kOnes = 0x0101010101010101, kHighBits = 0x80 * kOnes;

inline uint64_t load(const void* bytes) {
  uint64_t word;
  std::memcpy(&word, bytes, 8);
  return word;
}

// The high bit of each byte of `word` that is ASCII and below `bound`.
inline uint64_t bytes_below(uint64_t word, uint8_t bound) {
  return ~((word | kHighBits) - bound * kOnes) & ~word & kHighBits;
}

}  // namespace allotter::tables
