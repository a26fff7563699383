// Runs the row scans on one matrix, across a team of threads.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "assignment/model/cells.hpp"
#include "assignment/one_to_one/dense/scan.hpp"
#include "runtime/interrupt.hpp"
#include "runtime/team.hpp"

namespace allotter::one_to_one {

// Copies `count` rows from `first` on, each with its cells side by side.
void gather_rows(const Matrix& matrix, int first, int count, void* to);

class Scanner {
 public:
  Scanner(const Matrix& costs, double cost_sign, Team& threads, Interrupt& caller);

  // Valid until this worker asks for another.
  DenseRow row(int index, int worker) {
    const void* cells =
        contiguous ? matrix.cells + index * matrix.row_stride : gathered(index, worker);
    return {cells, matrix.cols, sign};
  }

  void shortlist(int index, const double* price, int worker, Shortlist& list, Extent* extent) {
    const auto first_tie = static_cast<int>(int64_t{index} * matrix.cols / matrix.rows);
    scans.shortlist(row(index, worker), price, first_tie, desks_[worker].scratch.get(), list,
                    extent);
  }

  // Calls task(k, worker) for each k below `count`, where each call reads about one row.
  template <class Task>
  void for_rows(int count, const Task& task) {
    // Some milliseconds: Ctrl-C is seen only when the whole team has stopped.
    constexpr int kCellsBetweenTicks = 1 << 23;
    // Small tasks even out the workers, and large ones are claimed less often.
    constexpr int kTasksPerWorker = 4, kRowsPerTask = 64;
    const int per_task = std::clamp(
        std::min(count / kTasksPerWorker, kCellsBetweenTicks / matrix.cols) / team.size(), 1,
        kRowsPerTask);
    const int per_tick =
        per_task * std::max(team.size(), kCellsBetweenTicks / matrix.cols / per_task);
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
  const bool contiguous;  // whether rows can be scanned where they are
  const RowScans& scans;
  Team& team;
  Interrupt& interrupt;

 private:
  // One worker's memory. The panel holds copies of the rows from `first` to before `end`.
  struct alignas(64) Desk {
    std::unique_ptr<double[]> scratch;
    std::unique_ptr<char[]> panel;
    int first = 0;
    int end = 0;
  };

  const void* gathered(int index, int worker);

  int panel_rows_;
  std::vector<Desk> desks_;
};

}  // namespace allotter::one_to_one
