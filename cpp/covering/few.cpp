#include "covering/few.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace allotter::covering {
namespace {

constexpr int kMostInCover = 9, kMostOfASide = 4096;
constexpr double kMostTries = 1.5e9;  // of a last set: some tens of seconds

class FewSearch {
 public:
  FewSearch(const Problem& problem, Meter& meter)
      : meter_(meter),
        element_words_((problem.element_count() + 63) / 64),
        set_words_((problem.set_count() + 255) / 256 * kLanes),
        members_(element_words_ * problem.set_count()),
        holders_(set_words_ * problem.element_count()),
        uncovered_(element_words_ * (kMostInCover + 1)),
        open_(set_words_ * (kMostInCover + 1)) {
    // Rare elements come first, so that an intersection is soon empty.
    std::vector<int> order(problem.element_count());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int each) { return problem.holders[each].size(); });
    for (int place = 0; place < count(order); ++place) {
      for (const int set : problem.holders[order[place]]) {
        mark(&members_[set * element_words_], place), mark(&holders_[place * set_words_], set);
        mark(open_.data(), set);
      }
      mark(uncovered_.data(), place);
    }
  }

  // Whether at most `size` sets, which is 2 or more, cover everything. They are then in `chosen`.
  bool covers_with(int size) {
    const std::vector<Word> all(open_.begin(), open_.begin() + set_words_);
    tries = 0;
    const bool found = extend(0, size);
    std::ranges::copy(all, open_.begin());
    return found;
  }

  std::vector<int> chosen;
  int64_t tries = 0;

 private:
  using Word = uint64_t;
  static constexpr size_t kLanes = 4;  // words of sets that are intersected together

  static void mark(Word* bits, int at) { bits[at / 64] |= Word{1} << at % 64; }

  // A set that was tried stays closed to its later siblings.
  bool extend(int depth, int left) {
    const Word* uncovered = &uncovered_[depth * element_words_];
    Word* open = &open_[depth * set_words_];
    const int element = rarest(uncovered, open, left > 2 ? kMostOfASide : kComparedNearLeaves);
    if (element < 0) return true;
    Word* rest = &uncovered_[(depth + 1) * element_words_];
    for (size_t word = 0; word < set_words_; ++word) {
      for (Word bits = holders_[element * set_words_ + word] & open[word]; bits; bits &= bits - 1) {
        const int set = static_cast<int>(64 * word) + std::countr_zero(bits);
        open[word] &= ~(bits & -bits);
        const Word* members = &members_[set * element_words_];
        for (size_t k = 0; k < element_words_; ++k) rest[k] = uncovered[k] & ~members[k];
        if (left > 2) std::copy_n(open, set_words_, open + set_words_);
        if (left > 2 ? extend(depth + 1, left - 1) : finish(rest, open)) {
          return chosen.push_back(set), true;
        }
      }
    }
    return false;
  }

  bool finish(const Word* uncovered, const Word* open) {
    ++tries, meter_.spend(static_cast<int64_t>(4 * set_words_));
    for (size_t first = 0; first < set_words_; first += kLanes) {
      Word common[kLanes], any = 1;
      std::copy_n(open + first, kLanes, common);
      bool is_needed = false;
      for (size_t word = 0; word < element_words_ && any; ++word) {
        for (Word bits = uncovered[word]; bits && any; bits &= bits - 1) {
          const Word* own = &holders_[(64 * word + std::countr_zero(bits)) * set_words_ + first];
          is_needed = true, any = 0;
          for (size_t k = 0; k < kLanes; ++k) any |= common[k] &= own[k];
        }
      }
      if (!is_needed) return true;
      for (size_t k = 0; any && k < kLanes; ++k) {
        if (!common[k]) continue;
        return chosen.push_back(static_cast<int>(64 * (first + k)) + std::countr_zero(common[k])),
               true;
      }
    }
    return false;
  }

  // Of the first `compared` uncovered elements, or -1 if there is none.
  int rarest(const Word* uncovered, const Word* open, int compared) const {
    int best = -1, fewest = kMostOfASide + 1;
    for (size_t word = 0; word < element_words_; ++word) {
      for (Word bits = uncovered[word]; bits && compared-- > 0; bits &= bits - 1) {
        const int element = static_cast<int>(64 * word) + std::countr_zero(bits);
        int sets = 0;
        for (size_t k = 0; k < set_words_; ++k)
          sets += std::popcount(holders_[element * set_words_ + k] & open[k]);
        if (sets < fewest) best = element, fewest = sets;
      }
    }
    return best;
  }

  static constexpr int kComparedNearLeaves = 6;  // more would take longer than the tries they save

  Meter& meter_;
  size_t element_words_, set_words_;
  std::vector<Word> members_, holders_;
  std::vector<Word> uncovered_, open_;  // for each depth
};

}  // namespace

void try_few(const Problem& problem, Record& record, Meter& meter) {
  if (std::max(problem.set_count(), problem.element_count()) > kMostOfASide) return;
  const auto [cost, dearest] = std::ranges::minmax(problem.costs);
  if (cost != dearest || cost == 0 || std::ranges::max(problem.demands) > 1) return;
  if ((record.total() - problem.spent) / cost > kMostInCover) return;
  const double holders = static_cast<double>(problem.entry_count()) / problem.element_count();
  FewSearch search(problem, meter);
  for (int size = 2; !record.proved() && search.tries * holders < kMostTries; ++size) {
    if (search.covers_with(size)) {
      record.offer(problem.solution(search.chosen));
      if (count(search.chosen) < size || size > 2) record.raise_bound(record.total());
      return;
    }
    record.raise_bound(problem.spent + (size + 1) * cost);
    record.publish();
  }
}

}  // namespace allotter::covering
