// The least of some keys that change, in logarithmic time for each change.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace allotter::covering {

class Tournament {
 public:
  static constexpr uint64_t kAbsent = UINT64_MAX;

  // Gives the levels that it climbed.
  int set(size_t place, uint64_t key) {
    while (place >= keys_.size() / 2) grow();
    size_t node = keys_.size() / 2 + place;
    int levels = 0;
    for (; node > 0 && keys_[node] != key; node /= 2, ++levels) {
      keys_[node] = key;
      key = std::min(key, keys_[node ^ 1]);
    }
    return levels;
  }

  // The first place with the least key.
  size_t winner() const {
    size_t node = 1;
    while (node < keys_.size() / 2) node = 2 * node + (keys_[2 * node] != keys_[node]);
    return node - keys_.size() / 2;
  }

 private:
  void grow() {
    std::vector<uint64_t> keys(2 * keys_.size(), kAbsent);
    std::copy(keys_.begin() + keys_.size() / 2, keys_.end(), keys.begin() + keys_.size());
    for (size_t node = keys_.size(); --node > 0;)
      keys[node] = std::min(keys[2 * node], keys[2 * node + 1]);
    keys_ = std::move(keys);
  }

  std::vector<uint64_t> keys_{kAbsent, kAbsent};  // a binary tree from 1 on; the leaves come last
};

}  // namespace allotter::covering
