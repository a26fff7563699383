#include "assignment/sizes/packing.hpp"

#include <chrono>
#include <cmath>
#include <numeric>

#include "assignment/sizes/knapsack.hpp"

namespace allotter::sizes {
namespace {

constexpr double kRounding = 1e-3;  // far above that of sums under 2^30, and far below 1
constexpr int kRootSteps = 1500, kNodeSteps = 25;
constexpr int kRootPatience = 25, kNodePatience = 4;  // steps with no gain, before they shrink
constexpr double kShrink = 0.6, kLeastStride = 1e-3;
constexpr double kMomentum = 0.5;  // of the last direction, which damps the zigzag
constexpr int64_t kItemWork = 16;  // reading a pair, in cells
constexpr int kDeepest = 2000;     // a deeper search would not end, and the stack has its limits

struct Node {
  std::vector<int32_t> open;    // pairs, in the order of their columns
  std::vector<int64_t> placed;  // by row: its pair, or -1
  std::vector<int64_t> rooms;
  std::vector<double> prices;
  int64_t spent = 0;
};

struct Exhausted {};

class Packer {
 public:
  Packer(const Problem& problem, Effort effort, Interrupt& interrupt)
      : problem_(problem),
        effort_(effort),
        interrupt_(interrupt),
        rows_(problem.starts.size() - 1),
        row_of_(problem.cols.size()),
        with_(problem.cols.size()),
        without_(problem.cols.size()),
        takers_(rows_),
        taken_(rows_) {
    for (size_t row = 0; row < rows_; ++row) {
      std::fill(row_of_.begin() + problem.starts[row], row_of_.begin() + problem.starts[row + 1],
                row);
    }
  }

  Packing run(int64_t bound, int64_t cutoff) {
    try {
      Node root = first_node();
      limit_ = cutoff - 1;
      const double start = ascend(root, kRootSteps, kRootPatience, true);
      const double least = std::min(std::ceil(start - kRounding), static_cast<double>(limit_ + 1));
      bound = std::max(bound, static_cast<int64_t>(least));
      for (int64_t step = 1, last_work = 0; bound <= limit_;) {
        const int64_t highest = limit_, before = work_;
        limit_ = std::min(bound + step - 1, highest);
        search(root, 0);
        bound = limit_ + 1;
        if (best_.empty()) limit_ = highest;
        if (work_ - before < 2 * last_work) step *= 2;
        last_work = work_ - before;
      }
    } catch (const Exhausted&) {
    }
    return {best_, bound};
  }

 private:
  Node first_node() const {
    Node node{std::vector<int32_t>(row_of_.size()),
              std::vector<int64_t>(rows_, -1),
              {problem_.rooms.begin(), problem_.rooms.end()},
              std::vector<double>(rows_)};
    std::iota(node.open.begin(), node.open.end(), 0);
    std::ranges::stable_sort(node.open, {}, [&](int32_t pair) { return problem_.cols[pair]; });
    return node;
  }

  void spend(int64_t work) {
    interrupt_.tick(work);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - started_;
    if ((work_ += work) > effort_.work || taken.count() > effort_.seconds) throw Exhausted{};
  }

  // Solves each column's knapsack, and calls look() while it stands. Gives the bound.
  template <class Look>
  double pack_cols(const Node& node, Look look) {
    double bound = static_cast<double>(node.spent);
    for (size_t row = 0; row < rows_; ++row) bound += node.placed[row] < 0 ? node.prices[row] : 0;
    int64_t work = kItemWork * std::ssize(node.open);
    for (size_t at = 0; at < node.open.size();) {
      const int32_t col = problem_.cols[node.open[at]];
      items_.clear(), others_.clear();
      for (; at < node.open.size() && problem_.cols[node.open[at]] == col; ++at) {
        const int32_t pair = node.open[at];
        const double profit = node.prices[row_of_[pair]] - problem_.weights[pair];
        if (problem_.sizes[pair] > node.rooms[col]) continue;
        (profit > 0 ? items_ : others_).push_back({pair, int32_t(problem_.sizes[pair]), profit});
      }
      bound -= knapsack_.solve(items_, node.rooms[col]);
      work += knapsack_.work();
      look();
    }
    spend(work);
    return bound;
  }

  // Subgradient steps, which leave the node its best prices. An answer on the way is kept.
  double ascend(Node& node, int steps, int patience, bool is_root) {
    std::vector<double> best_prices = node.prices, direction(rows_);
    double best = -HUGE_VAL, stride = 1;
    for (int idle = 0; steps-- > 0 && stride > kLeastStride;) {
      std::ranges::fill(takers_, 0);
      const double bound = pack_cols(node, [&] {
        knapsack_.for_each_taken([&](const Item& item) {
          ++takers_[row_of_[item.pair]], taken_[row_of_[item.pair]] = item.pair;
        });
      });
      if (bound > best) {
        best = bound, best_prices = node.prices, idle = 0;
      } else if (++idle >= patience) {
        stride *= kShrink, idle = 0;
      }
      double length = 0;
      bool is_answer = true;
      for (size_t row = 0; row < rows_; ++row) {
        const int lacking = node.placed[row] < 0 ? 1 - takers_[row] : 0;
        direction[row] = lacking + kMomentum * direction[row];
        length += direction[row] * direction[row], is_answer &= lacking == 0;
      }
      if (is_answer) keep(node);
      if (is_answer || is_beyond(best)) break;
      // The step aims a little past the limit, or at the root past the best so far.
      const double aim = is_root ? best + std::max(1.0, 0.02 * std::abs(best)) : limit_ + 1.5;
      const double step = length > 0 ? stride * (aim - bound) / length : 0;
      for (size_t row = 0; row < rows_; ++row) node.prices[row] += step * direction[row];
    }
    node.prices = std::move(best_prices);
    return best;
  }

  bool is_beyond(double bound) const { return bound > static_cast<double>(limit_) + kRounding; }

  void keep(const Node& node) {
    std::vector<int64_t> pairs = node.placed;
    int64_t total = 0;
    for (size_t row = 0; row < rows_; ++row) {
      if (pairs[row] < 0) pairs[row] = taken_[row];
      total += problem_.weights[pairs[row]];
    }
    if (total <= limit_) best_ = std::move(pairs), limit_ = total - 1;
  }

  // Closes the pairs that would pass the limit, and leaves in `with_` what each of the others adds.
  void close_dear_pairs(Node& node) {
    for (const int32_t pair : node.open) with_[pair] = HUGE_VAL, without_[pair] = 0;
    const double bound = pack_cols(node, [&] {
      knapsack_.for_each_loss([&](const Item& item, double with, double without) {
        with_[item.pair] = with, without_[item.pair] = without;
      });
      for (const Item& item : others_) with_[item.pair] = knapsack_.loss_with(item);
    });
    std::vector<double> leaving(rows_);
    for (const int32_t pair : node.open) leaving[row_of_[pair]] += without_[pair];
    for (const int32_t pair : node.open) with_[pair] += leaving[row_of_[pair]] - without_[pair];
    std::erase_if(node.open, [&](int32_t pair) { return is_beyond(bound + with_[pair]); });
  }

  // Also places each row that has one pair left. False if one has none.
  bool place(Node& node, int32_t pair) {
    for (std::vector<int32_t> due(pair >= 0, pair);;) {
      for (const int32_t each : due) {
        node.placed[row_of_[each]] = each, node.spent += problem_.weights[each];
        if ((node.rooms[problem_.cols[each]] -= problem_.sizes[each]) < 0) return false;
      }
      std::erase_if(node.open, [&](int32_t each) {
        return node.placed[row_of_[each]] >= 0 ||
               problem_.sizes[each] > node.rooms[problem_.cols[each]];
      });
      std::ranges::fill(takers_, 0);
      for (const int32_t each : node.open) ++takers_[row_of_[each]], taken_[row_of_[each]] = each;
      due.clear();
      for (size_t row = 0; row < rows_; ++row) {
        if (node.placed[row] < 0 && takers_[row] == 0) return false;
        if (takers_[row] == 1) due.push_back(taken_[row]);
      }
      if (due.empty()) return true;
    }
  }

  void search(Node node, int depth, int32_t pair = -1) {
    if (depth > kDeepest) throw Exhausted{};
    if (!place(node, pair) || is_beyond(ascend(node, kNodeSteps, kNodePatience, false))) return;
    close_dear_pairs(node);
    if (!place(node, -1)) return;
    if (node.open.empty()) return keep(node);
    // The dearest row is the one on which most depends.
    const auto price = [&](int32_t each) { return node.prices[row_of_[each]]; };
    const int32_t row = row_of_[std::ranges::max(node.open, {}, price)];
    std::vector<int32_t> ways;
    for (const int32_t each : node.open) {
      if (row_of_[each] == row) ways.push_back(each);
    }
    std::ranges::stable_sort(ways, {}, [&](int32_t each) { return with_[each]; });
    for (const int32_t each : ways) search(node, depth + 1, each);
  }

  const Problem& problem_;
  const Effort effort_;
  Interrupt& interrupt_;
  const std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  const size_t rows_;
  std::vector<int32_t> row_of_;
  std::vector<double> with_, without_;   // by pair
  std::vector<int32_t> takers_, taken_;  // by row: how many pairs have it, and one of those
  std::vector<Item> items_, others_;
  Knapsack knapsack_;
  std::vector<int64_t> best_;
  int64_t limit_ = 0;  // the highest total that is sought
  int64_t work_ = 0;
};

}  // namespace

Packing pack(const Problem& problem, int64_t bound, int64_t cutoff, Effort effort,
             Interrupt& interrupt) {
  return Packer(problem, effort, interrupt).run(bound, cutoff);
}

}  // namespace allotter::sizes
