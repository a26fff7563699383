// Runs the row scans on one matrix, across a team of threads.
#pragma once

#include <algorithm>
#include <vector>

#include "assignment/one_to_one/dense/scan.hpp"
#include "runtime/interrupt.hpp"
#include "runtime/team.hpp"

namespace allotter::one_to_one {

struct Scanner {
  // The cells of a row must be adjacent.
  Scanner(const Matrix& costs, double cost_sign, Team& threads, Interrupt& caller)
      : matrix(costs),
        sign(cost_sign),
        scans(row_scans().of[static_cast<int>(costs.type)]),
        team(threads),
        interrupt(caller),
        scratch_(static_cast<size_t>(team.size()) * scan_scratch_size(costs.cols)) {}

  DenseRow row(int index) const {
    return {matrix.cells + index * matrix.row_stride, matrix.cols, sign};
  }

  void shortlist(int index, const double* price, int worker, Shortlist& list, Extent* extent) {
    const auto first_tie = static_cast<int>(int64_t{index} * matrix.cols / matrix.rows);
    double* scratch = &scratch_[static_cast<size_t>(worker) * scan_scratch_size(matrix.cols)];
    scans.shortlist(row(index), price, first_tie, scratch, list, extent);
  }

  // Calls task(k, worker) for each k below `count`, where each call reads about one row.
  template <class Task>
  void for_rows(int count, const Task& task) {
    constexpr int kCellsBetweenTicks = 1 << 22, kCellsPerTask = 1 << 16;
    const int per_tick = std::max(team.size(), kCellsBetweenTicks / matrix.cols);
    const int per_task =
        std::max(1, std::min(kCellsPerTask / matrix.cols, count / (2 * team.size())));
    for (int begin = 0; begin < count; begin += per_tick) {
      const int end = std::min(count, begin + per_tick);
      team.run((end - begin + per_task - 1) / per_task, [&](int part, int worker) {
        const int first = begin + part * per_task;
        for (int k = first; k < std::min(end, first + per_task); ++k) task(k, worker);
      });
      interrupt.tick(int64_t{end - begin} * matrix.cols);
    }
  }

  const Matrix matrix;
  const double sign;
  const RowScans& scans;
  Team& team;
  Interrupt& interrupt;

 private:
  std::vector<double> scratch_;
};

}  // namespace allotter::one_to_one
