// Positions that look random, so that no order in the input biases a sample, but never change.
#pragma once

#include <cstdint>

namespace allotter::one_to_one {

class Scatter {
 public:
  int below(int count) {
    state_ = state_ * 6364136223846793005u + 1442695040888963407u;  // Knuth's MMIX generator
    return static_cast<int>((state_ >> 32) * count >> 32);
  }

 private:
  uint64_t state_ = 1;
};

}  // namespace allotter::one_to_one
