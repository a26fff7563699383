#include "assignment/periods/colouring.hpp"

#include <algorithm>
#include <array>

namespace allotter::periods {
namespace {

constexpr int64_t kFree = -1;

std::vector<int64_t> degrees(std::span<const int64_t> members) {
  std::vector<int64_t> counts(std::ranges::max(members) + 1);
  for (const int64_t member : members) ++counts[member];
  return counts;
}

// One side's parts. A bin holds at most `colours` pairs, and each in a colour of its own.
class Bins {
 public:
  Bins(std::span<const int64_t> members, std::vector<int64_t> left, int64_t colours)
      : colours_(colours), bin_of_(members.size()) {
    std::vector<int64_t> first_full(left.size()), last(left.size());
    int64_t bins = 0, shared = -1, room = 0;
    for (size_t member = 0; member < left.size(); ++member) {
      first_full[member] = bins;
      bins += left[member] / colours;
      const int64_t rest = left[member] % colours;
      if (rest > room) shared = bins++, room = colours;
      room -= rest, last[member] = shared;
      left[member] -= rest;
    }
    for (size_t pair = 0; pair < members.size(); ++pair) {
      const int64_t member = members[pair];
      bin_of_[pair] = left[member] ? first_full[member] + --left[member] / colours : last[member];
    }
    pairs_.assign(bins * colours, kFree);
  }

  // By colour: the pair that has it, in the bin of `pair`.
  std::span<int64_t> around(int64_t pair) {
    return std::span(pairs_).subspan(bin_of_[pair] * colours_, colours_);
  }

 private:
  int64_t colours_;
  std::vector<int64_t> bin_of_, pairs_;
};

class Colouring {
 public:
  Colouring(Bins rows, Bins cols, size_t pairs)
      : sides_{std::move(rows), std::move(cols)}, colour_of_(pairs) {}

  // Gives the work done.
  int64_t add(int64_t pair) {
    const std::array own{sides_[0].around(pair), sides_[1].around(pair)};
    const int64_t colours = std::ssize(own[0]);
    std::array<int64_t, 2> free{};
    for (int64_t step = 0, colour = pair % colours; step < colours; ++step) {
      if (own[0][colour] == kFree) free[0] = colour;
      if (own[1][colour] == kFree) free[1] = colour;
      if (own[0][colour] == kFree && own[1][colour] == kFree) return paint(pair, colour), step + 1;
      if (++colour == colours) colour = 0;
    }
    // A path from either end would free the other end's colour. The shorter one is swapped.
    for (auto& path : paths_) path.assign(1, pair);
    for (int steps = 0;; steps ^= 1) {
      for (const int end : {0, 1}) {
        const int64_t next = sides_[end ^ steps].around(paths_[end].back())[free[end ^ steps ^ 1]];
        if (next == kFree) {
          swap(std::span(paths_[end]).subspan(1), free[0] + free[1]);
          return paint(pair, free[end ^ 1]), colours + 4 * std::ssize(paths_[end]);
        }
        paths_[end].push_back(next);
      }
    }
  }

  std::vector<int64_t> colours() && { return std::move(colour_of_); }

 private:
  void paint(int64_t pair, int64_t colour) {
    colour_of_[pair] = colour;
    for (Bins& side : sides_) side.around(pair)[colour] = pair;
  }

  void swap(std::span<const int64_t> path, int64_t both) {
    for (const int64_t pair : path) {
      for (Bins& side : sides_) side.around(pair)[colour_of_[pair]] = kFree;
    }
    for (const int64_t pair : path) paint(pair, both - colour_of_[pair]);
  }

  std::array<Bins, 2> sides_;
  std::vector<int64_t> colour_of_;
  std::array<std::vector<int64_t>, 2> paths_;
};

}  // namespace

std::vector<int64_t> colour_pairs(std::span<const int64_t> rows, std::span<const int64_t> cols,
                                  int64_t periods, Interrupt& interrupt) {
  if (rows.empty()) return {};
  const int64_t colours = std::min(periods, std::ssize(rows));
  Colouring colouring(Bins(rows, degrees(rows), colours), Bins(cols, degrees(cols), colours),
                      rows.size());
  for (int64_t pair = 0; pair < std::ssize(rows); ++pair) interrupt.tick(colouring.add(pair));
  return std::move(colouring).colours();
}

}  // namespace allotter::periods
