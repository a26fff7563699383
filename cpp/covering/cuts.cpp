#include "covering/cuts.hpp"

#include <algorithm>
#include <bit>
#include <unordered_set>

#include "covering/random.hpp"

namespace allotter::covering {
namespace {

// These are tuned: they set how far the bound rises, but never whether it holds.

// Of an element in a cluster: with more, its cuts are weak.
constexpr int kMostHolders = 12;
// Larger clusters find more cuts, and their ranks take exponential time.
constexpr int kLargestCluster = 15;
// In sets. Usage is only nearly the LP's solution, so a smaller violation may be none.
constexpr float kLeastViolation = 0.1f;
// On the choice of the next element, so that rounds find different cuts.
constexpr float kClusterNoise = 0.15f;
// Rounds have stalled once this many together close less than this share of the gap.
constexpr int kTellingRounds = 4;
constexpr double kLeastGain = 0.01;
// Of the gap that is left. For less, the larger problem is not worth its nodes' time.
constexpr double kGainForTree = 0.5;
// Of the LP's iterations in a round: so many runs, each so long.
constexpr int kRestarts = 3, kIterations = 70;

// Elements around a seed, chosen so that their holders have little usage in all.
class Cluster {
 public:
  Cluster(const Problem& problem, std::span<const float> usage, uint64_t seed, Meter& meter)
      : problem_(problem),
        usage_(usage),
        random_(seed),
        meter_(meter),
        masks_(problem.set_count()) {}

  // Fills `sets` with the most violated cut on the way, and gives its demand, or 0.
  int grow_from(int seed, std::vector<int>& sets) {
    float mass = 0, worst = kLeastViolation;
    int rank = 0, demand = 0;
    size_t size = 0;
    for (int element = seed; element >= 0; element = next_element()) {
      for (const int set : problem_.holders[element]) {
        if (!masks_[set]) holders_.push_back(set), mass += usage_[set];
        masks_[set] |= 1u << elements_.size();
      }
      elements_.push_back(element);
      rank += !has_cover((1u << elements_.size()) - 1, rank);
      if (rank - mass > worst)
        worst = rank - mass + kLeastViolation, demand = rank, size = holders_.size();
    }
    sets.assign(holders_.begin(), holders_.begin() + size);
    std::ranges::sort(sets);
    for (const int set : holders_) masks_[set] = 0;
    holders_.clear(), elements_.clear();
    return demand;
  }

 private:
  int next_element() {
    if (count(elements_) == kLargestCluster) return -1;
    int best = -1, work = 0;
    float least = 2;
    for (const int set : holders_) {
      if (usage_[set] < kLeastViolation / 2) continue;
      for (const int element :
           problem_.members[set].first(std::min(count(problem_.members[set]), 4 * kMostHolders))) {
        const auto holders = problem_.holders[element];
        if (count(holders) > kMostHolders) continue;
        // A bit that all its holders have is its own, or that of an element that implies little
        // more.
        float added = 0;
        uint32_t common = ~0u;
        for (const int other : holders) {
          added += masks_[other] ? 0 : usage_[other];
          common &= masks_[other];
        }
        work += 4 + count(holders);
        added += kClusterNoise * random_.fraction();
        if (!common && added < least) least = added, best = element;
      }
    }
    meter_.spend(work);
    return best;
  }

  // Whether `most` sets hold these elements.
  bool has_cover(uint32_t wanted, int most) {
    if (!wanted || !most) return !wanted;
    // Elements that share no set need one each.
    int apart = 0;
    for (uint32_t left = wanted; left; ++apart) {
      for (const int set : problem_.holders[elements_[std::countr_zero(left)]])
        left &= ~masks_[set];
    }
    meter_.spend(6 * apart);
    if (apart > most) return false;
    const auto holders = problem_.holders[elements_[std::countr_zero(wanted)]];
    for (int k = 0; k < count(holders); ++k) {
      const uint32_t own = masks_[holders[k]] & wanted;
      const auto is_better = [&](const int& other) {
        const uint32_t theirs = masks_[other] & wanted;
        return !(own & ~theirs) && (own != theirs || &other < &holders[k]);
      };
      if (std::ranges::none_of(holders, is_better) && has_cover(wanted & ~own, most - 1))
        return true;
    }
    return false;
  }

  const Problem& problem_;
  std::span<const float> usage_;
  Random random_;
  Meter& meter_;
  std::vector<uint32_t> masks_;  // by set: the cluster's elements that it holds
  std::vector<int> elements_, holders_;
};

// Sets of which each two are all that hold some element. A cover can spare only one of them.
class Cliques {
 public:
  Cliques(const Problem& problem, std::span<const float> usage, uint64_t seed, Meter& meter)
      : problem_(problem),
        usage_(usage),
        random_(seed),
        meter_(meter),
        links_(problem.set_count()) {}

  // As for a cluster, but from a set.
  int grow_from(int seed, std::vector<int>& sets) {
    sets.clear();
    float spared = 0;
    for (int set = seed; set >= 0;) {
      sets.push_back(set), spared += 1 - usage_[set];
      float least = 2;
      int next = -1;
      for_each_partner(set, [&](int other) {
        if (links_[other] != count(sets) - 1) return;
        ++links_[other];
        const float usage =
            usage_[other] + kClusterNoise * random_.fraction() * (1 - usage_[other]);
        if (usage < least) least = usage, next = other;
      });
      set = next;
    }
    for_each_partner(seed, [&](int other) { links_[other] = 0; });
    std::ranges::sort(sets);
    return count(sets) > 2 && spared > 1 + kLeastViolation ? count(sets) - 1 : 0;
  }

 private:
  template <class Visit>
  void for_each_partner(int set, Visit&& visit) {
    for (const int element : problem_.members[set]) {
      const auto holders = problem_.holders[element];
      if (count(holders) == 2) visit(holders[0] ^ holders[1] ^ set);
    }
    meter_.spend(3 * count(problem_.members[set]));
  }

  const Problem& problem_;
  std::span<const float> usage_;
  Random random_;
  Meter& meter_;
  std::vector<int> links_;  // by set: it is the partner of so many of the clique's first sets
};

// `add(sets, demand, price)` tells whether the cut is new.
template <class Add>
void find_cuts(const Problem& problem, std::span<const float> usage, uint64_t round, Meter& meter,
               Add&& add) {
  Cluster cluster(problem, usage, round, meter);
  std::vector<int> sets;
  std::vector<char> is_cut(problem.set_count());  // in this round
  for (int seed = 0; seed < problem.element_count(); ++seed) {
    const auto holders = problem.holders[seed];
    if (count(holders) > kMostHolders) continue;
    if (std::ranges::all_of(holders, [&](int set) { return is_cut[set]; })) continue;
    if (const int demand = cluster.grow_from(seed, sets); demand && add(sets, demand, 0.0f)) {
      for (const int set : sets) is_cut[set] = true;
    }
  }
  Cliques cliques(problem, usage, round, meter);
  for (int seed = 0; seed < problem.set_count(); ++seed) {
    if (const int demand = cliques.grow_from(seed, sets)) add(sets, demand, 0.0f);
  }
}

}  // namespace

void Cutter::run(Record& record, Meter& meter) {
  for (int restart = 0; restart < kRestarts; ++restart) saddle_.run(cut_, kIterations, meter);
  const Valuation valuation = valuation_of(cut_, meter);
  record.raise_bound(cut_.spent + valuation.bound());
  values_.push_back(valuation.value());
  gap_ = static_cast<double>(record.total() - cut_.spent) - valuation.value();

  Problem next = plain_;
  std::copy_n(cut_.prices.begin(), plain_.element_count(), next.prices.begin());
  std::unordered_set<uint64_t> known;  // two cuts with one hash only lose one of them
  const auto add = [&](std::span<const int> sets, int demand, float price) {
    uint64_t hash = demand;
    for (const int set : sets) hash = (hash ^ set) * 0x9e3779b97f4a7c15u + (hash >> 29);
    if (!known.insert(hash).second) return false;
    next.holders.items.insert(next.holders.items.end(), sets.begin(), sets.end());
    next.holders.close_list();
    next.demands.push_back(demand), next.prices.push_back(price);
    return true;
  };
  for (int cut = plain_.element_count(); cut < cut_.element_count(); ++cut) {
    if (cut_.prices[cut] > 0) add(cut_.holders[cut], cut_.demands[cut], cut_.prices[cut]);
  }
  if (!has_stalled()) find_cuts(plain_, saddle_.usage(), values_.size(), meter, add);
  next.members = next.holders.transposed(next.set_count());
  meter.spend(10 * int64_t{next.entry_count()});
  cut_ = std::move(next);
}

const Problem* Cutter::strengthened() const {
  return has_stalled() && has_cuts() && values_.back() - values_.front() > kGainForTree * gap_
             ? &cut_
             : nullptr;
}

bool Cutter::has_stalled() const {
  return count(values_) > kTellingRounds &&
         values_.back() - values_.end()[-1 - kTellingRounds] < kLeastGain * gap_;
}

}  // namespace allotter::covering
