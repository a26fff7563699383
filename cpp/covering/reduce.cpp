#include "covering/reduce.hpp"

#include <algorithm>
#include <cstdint>

namespace allotter::covering {
namespace {

// Tests for dominance stop at this much work for each entry of the matrix, to stay linear.
constexpr int64_t kWorkPerEntry = 40;
// After a drop of one set in this many, the dearer tests wait for the smaller matrix.
constexpr int kLargeDrop = 4;
// A round that drops under one entry in this many is the last, so all rounds take linear time.
constexpr int kSmallDrop = 10;

// One bit for each item, modulo 64: a subset's bits are among its superset's.
std::vector<uint64_t> signatures(const Lists& lists) {
  std::vector<uint64_t> result(lists.size());
  for (int list = 0; list < lists.size(); ++list) {
    for (int item : lists[list]) result[list] |= uint64_t{1} << (item % 64);
  }
  return result;
}

int shortest(std::span<const int> candidates, const Lists& lists) {
  return *std::ranges::min_element(candidates, {}, [&](int list) { return lists[list].size(); });
}

// One round of decisions. Each keeps the least total, given those before it.
class Round {
 public:
  Round(const Problem& problem, Meter& meter)
      : problem_(problem), meter_(meter), open_(problem.set_count(), true) {}

  bool take_unavoidable() {
    const auto take = [&](int set) {
      if (open_[set]) taken_.push_back(set);
      open_[set] = false;
    };
    for (int set = 0; set < problem_.set_count(); ++set) {
      if (problem_.costs[set] == 0) take(set);
    }
    for (int element = 0; element < problem_.element_count(); ++element) {
      const int slack = count(problem_.holders[element]) - problem_.demands[element];
      if (slack < 0) return false;
      if (slack == 0) std::ranges::for_each(problem_.holders[element], take);
    }
    needs_ = problem_.needs_after(taken_);
    return true;
  }

  // Drops each set that costs no less than the cheapest holders of its elements together.
  // Those stay, because the cheapest holder of an element is never dropped here.
  int drop_replaceable_sets() {
    std::vector<int> cheapest(problem_.element_count()), counted_for(problem_.set_count(), -1);
    for (int element = 0; element < problem_.element_count(); ++element) {
      cheapest[element] = *std::ranges::min_element(problem_.holders[element], {},
                                                    [&](int set) { return problem_.costs[set]; });
    }
    int dropped = 0;
    for (int set = 0; set < problem_.set_count(); ++set) {
      Cost left = problem_.costs[set];
      const auto replaced = [&](int element) {
        if (needs_[element] <= 0) return true;
        const int other = cheapest[element];
        if (other == set || problem_.demands[element] > 1) return false;
        if (counted_for[other] != set) left -= problem_.costs[other];
        counted_for[other] = set;
        return left >= 0;
      };
      if (open_[set] && std::ranges::all_of(problem_.members[set], replaced)) {
        open_[set] = false;
        ++dropped;
      }
    }
    meter_.spend(3 * int64_t{problem_.entry_count()});
    return dropped;
  }

  // Drops each set that lies within one that costs no more, unless a cover might need both.
  void drop_dominated_sets() {
    const auto bits = signatures(problem_.members);
    const int64_t stop = meter_.spent() + kWorkPerEntry * problem_.entry_count();
    for (int set = problem_.set_count() - 1; set >= 0 && meter_.spent() < stop; --set) {
      const auto members = problem_.members[set];
      if (!open_[set] || std::ranges::any_of(members, [&](int e) { return needs_[e] > 1; }))
        continue;
      const auto rivals = problem_.holders[shortest(members, problem_.holders)];
      open_[set] = std::ranges::none_of(rivals, [&](int other) {
        return !(bits[set] & ~bits[other]) && other != set && open_[other] &&
               problem_.costs[other] <= problem_.costs[set] &&
               includes(problem_.members[other], members);
      });
      meter_.spend(count(rivals) + count(members));
    }
  }

  // Drops each element that is covered whenever another one is.
  void drop_implied_elements() {
    const auto bits = signatures(problem_.holders);
    const int64_t stop = meter_.spent() + kWorkPerEntry * problem_.entry_count();
    for (int element = 0; element < problem_.element_count() && meter_.spent() < stop; ++element) {
      if (needs_[element] <= 0) continue;
      const auto holders = problem_.holders[element];
      const auto rivals = problem_.members[shortest(holders, problem_.members)];
      for (int other : rivals) {
        if (!(bits[element] & ~bits[other]) && other != element && needs_[other] > 0 &&
            problem_.demands[other] <= problem_.demands[element] &&
            includes(problem_.holders[other], holders)) {
          needs_[other] = 0;
        }
      }
      meter_.spend(count(rivals) + count(holders));
    }
  }

  Problem result() const {
    std::vector<int> open;
    for (int set = 0; set < problem_.set_count(); ++set) {
      if (open_[set]) open.push_back(set);
    }
    meter_.spend(4 * int64_t{problem_.entry_count()});
    return problem_.restricted(open, taken_, needs_);
  }

 private:
  bool includes(std::span<const int> whole, std::span<const int> part) {
    if (part.size() > whole.size()) return false;
    auto at = whole.begin();
    const bool found = std::ranges::all_of(part, [&](int item) {
      while (at != whole.end() && *at < item) ++at;
      return at != whole.end() && *at == item;
    });
    meter_.spend(10 + (at - whole.begin()));
    return found;
  }

  const Problem& problem_;
  Meter& meter_;
  std::vector<char> open_;
  std::vector<int> taken_, needs_;
};

}  // namespace

std::optional<Problem> reduce(Problem problem, Meter& meter) {
  while (true) {
    meter.spend(problem.entry_count());
    Round round(problem, meter);
    if (!round.take_unavoidable()) return std::nullopt;
    if (round.drop_replaceable_sets() <= problem.set_count() / kLargeDrop) {
      round.drop_dominated_sets();
      round.drop_implied_elements();
    }
    const int before = problem.entry_count();
    problem = round.result();
    if (problem.entry_count() >= before - before / kSmallDrop) break;
  }
  return problem;
}

}  // namespace allotter::covering
