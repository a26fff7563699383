// The `Rows` of two clouds (see engine/market.hpp): short lists that a tree fills.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "assignment/one_to_one/engine/lists.hpp"
#include "assignment/one_to_one/engine/tuning.hpp"
#include "assignment/points/tree.hpp"
#include "runtime/interrupt.hpp"
#include "runtime/team.hpp"

namespace allotter::one_to_one {

class NearLists : public Lists {
 public:
  static constexpr tuning::ByLists kTuned = tuning::kNearLists;

  // Both clouds are in k-d order.
  NearLists(const points::Clouds& clouds, const double* price, Team& team, Interrupt& interrupt)
      : Lists(clouds.rows.count),
        clouds_(clouds),
        tree_(clouds.cols, clouds.metric, clouds.sign),
        hits_(clouds.cols.count),
        team_(team),
        interrupt_(interrupt) {
    for (int row = 0; row < clouds.rows.count; ++row) lists_[row].length = 0;
    refresh_all(price);
    scan_work_ = 1 + work() / clouds.rows.count;
  }

  double cost(int row, int col) const {
    return clouds_.sign *
           distance(clouds_.metric, clouds_.rows[row], clouds_.cols[col], clouds_.rows.dims);
  }

  // Only this fits the tree, so prices may go back to what they were at the last call.
  void refresh(std::span<const int> rows, const double* price) {
    if (searched_ - searched_at_fit_ > kSearchedPerFit * tree_.fit_work()) fit(price);
    for (size_t begin = 0; begin < rows.size(); begin += kRowsPerTick) {
      const auto run = rows.subspan(begin, std::min(kRowsPerTick, rows.size() - begin));
      const size_t tasks = std::min(kTasks, (run.size() + kLeastTask - 1) / kLeastTask);
      int64_t work[kTasks];
      team_.run(static_cast<int>(tasks), [&](int task, int) {
        int64_t own = 0;
        for (size_t k = run.size() * task / tasks; k < run.size() * (task + 1) / tasks; ++k) {
          fill(run[k], price, own);
        }
        work[task] = own;
      });
      for (size_t task = 0; task < tasks; ++task) count(work[task]);
    }
  }

  // Unlike refresh(), also right after prices have fallen.
  void refresh_all(const double* price) {
    std::vector<int> rows(clouds_.rows.count);
    for (int row = 0; row < clouds_.rows.count; ++row) rows[row] = row;
    fit(price);
    refresh(rows, price);
  }

  // A value above `level` under which the row has few columns, or infinity.
  double bound_above(int row, const double* price, double level) {
    for (int most = kFirstPart; most <= kLargestPart && most < clouds_.cols.count; most *= 2) {
      int64_t work = 0;
      tree_.search({clouds_.rows[row], price, kInfinity, most, 0}, hits_.data(), work);
      count(work);
      const double last = hits_[most - 1].value;
      if (last > level + std::abs(level) * kMargin) return last;
    }
    return kInfinity;
  }

  // Visits every column at which base + cost + price is under the horizon.
  template <class Visit>
  void for_each_under(int row, const double* price, double base, double horizon, const double*,
                      Visit&& visit) {
    int64_t work = 0;
    const int found =
        tree_.search({clouds_.rows[row], price, horizon - base, 0, 0}, hits_.data(), work);
    for (int k = 0; k < found; ++k) visit(hits_[k].point, hits_[k].cost);
    count(work + found / 2);
  }

  // In units of one pass over a list, which is about a step of a search.
  int64_t scan_work() const { return scan_work_; }
  int64_t work() const { return searched_; }

 private:
  // Stale planes prune less. Fitting takes at most one part in this many of the searches' time.
  static constexpr int kSearchedPerFit = 3;
  // Ctrl-C is seen only when the whole team has stopped, and a row may read every column.
  static constexpr size_t kRowsPerTick = 128, kTasks = 16, kLeastTask = 4;

  // In columns. Ranking more takes as long as reading them all.
  static constexpr int kFirstPart = 4 * kListLength, kLargestPart = 512;

  void fit(const double* price) {
    interrupt_.poll();
    tree_.fit(price), searched_at_fit_ = searched_;
  }
  void count(int64_t work) { searched_ += work, interrupt_.tick(work); }

  void fill(int row, const double* price, int64_t& work) {
    Shortlist& list = lists_[row];
    // A full list's worst value is a limit under which there are enough columns.
    double limit = list.length == kListLength ? -kInfinity : kInfinity;
    for_each(row, [&](int col, double cost) { limit = std::max(limit, cost + price[col]); });
    const auto first_tie = static_cast<int>(int64_t{row} * clouds_.cols.count / clouds_.rows.count);
    points::Query query{clouds_.rows[row], price, limit + std::abs(limit) * kMargin, kListLength,
                        first_tie};
    points::Hit hits[kListLength];
    list.length = tree_.search(query, hits, work);
    if (list.length < kListLength && limit < kInfinity) {  // ties at the limit
      query.limit = kInfinity;
      list.length = tree_.search(query, hits, work);
    }
    for (int k = 0; k < kListLength; ++k) {
      list.cost[k] = k < list.length ? hits[k].cost : kInfinity;
      list.col[k] = k < list.length ? hits[k].point : 0;
    }
    list.bound = clouds_.cols.count > kListLength ? hits[kListLength - 1].value : kInfinity;
  }

  static constexpr double kMargin = 0x1p-40;

  points::Clouds clouds_;
  points::Tree tree_;
  std::vector<points::Hit> hits_;
  Team& team_;
  Interrupt& interrupt_;
  int64_t searched_ = 0, searched_at_fit_ = 0, scan_work_ = 1;
};

}  // namespace allotter::one_to_one
