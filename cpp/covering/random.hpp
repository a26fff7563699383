#pragma once

#include <cstdint>

namespace allotter::covering {

// SplitMix64 (Steele, Lea and Flood, 2014). Unlike the standard distributions, it gives the same
// numbers with every compiler.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  int below(int end) { return static_cast<int>((next() >> 32) * end >> 32); }
  float fraction() { return static_cast<float>(next() >> 40) * 0x1p-24f; }

 private:
  uint64_t next() {
    uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
  }

  uint64_t state_;
};

}  // namespace allotter::covering
