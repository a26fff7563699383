// One column's knapsack, by dynamic programming over its room (Bellman, 1957), with what it loses
// when any one item is forced in or out (Karabakal, Bean and Lohmann, 1992).
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace allotter::sizes {

struct Item {
  int32_t pair;
  int32_t size;  // at most the room
  double profit;
};

class Knapsack {
 public:
  // The items' profits are above 0, and they must outlive the calls below. Gives the most profit.
  double solve(std::span<const Item> items, int64_t room) {
    items_ = items, width_ = room + 1;
    best_.resize((items.size() + 1) * width_);
    std::fill_n(best_.begin(), width_, 0.0);
    for (size_t at = 0; at < items.size(); ++at) extend(line(at), items[at], line(at + 1));
    return line(items.size())[room];
  }

  int64_t work() const { return std::ssize(best_); }

  template <class Take>
  void for_each_taken(Take take) {
    int64_t room = width_ - 1;
    for (size_t at = items_.size(); at-- > 0;) {
      if (line(at + 1)[room] > line(at)[room]) take(items_[at]), room -= items_[at].size;
    }
  }

  // For an item that is not among those solved.
  double loss_with(const Item& item) {
    const double* best = line(items_.size());
    return best[width_ - 1] - best[width_ - 1 - item.size] - item.profit;
  }

  // Calls report(item, loss with it, loss without it).
  template <class Report>
  void for_each_loss(Report report) {
    later_.assign(width_, 0.0), spare_.resize(width_);
    const double most = line(items_.size())[width_ - 1];
    for (size_t at = items_.size(); at-- > 0;) {
      const Item& item = items_[at];
      const double with = item.profit + joined(line(at), width_ - 1 - item.size);
      report(item, most - with, most - joined(line(at), width_ - 1));
      extend(later_.data(), item, spare_.data());
      later_.swap(spare_);
    }
  }

 private:
  double* line(size_t items) { return best_.data() + items * width_; }

  void extend(const double* __restrict before, const Item& item, double* __restrict after) const {
    const int64_t size = item.size, width = width_;
    const double profit = item.profit;
    std::copy_n(before, size, after);
    for (int64_t room = size; room < width; ++room) {
      const double with = before[room - size] + profit;
      after[room] = with > before[room] ? with : before[room];
    }
  }

  double joined(const double* earlier, int64_t room) const {
    double best = 0;
    for (int64_t own = 0; own <= room; ++own)
      best = std::max(best, earlier[own] + later_[room - own]);
    return best;
  }

  std::span<const Item> items_;
  int64_t width_ = 0;
  std::vector<double> best_;  // by the number of first items, and by room
  std::vector<double> later_, spare_;
};

}  // namespace allotter::sizes
