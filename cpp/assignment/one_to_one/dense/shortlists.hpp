// The `Rows` of a dense matrix (see engine/market.hpp): a short list for each row, so that most of
// the matrix is read once or twice and the rest of the work stays in cache.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "assignment/model/cells.hpp"
#include "assignment/one_to_one/dense/scanner.hpp"
#include "assignment/one_to_one/engine/lists.hpp"
#include "assignment/one_to_one/engine/tuning.hpp"

namespace allotter::one_to_one {

class Shortlists : public Lists {
 public:
  static constexpr tuning::ByLists kTuned = tuning::kShortlists;

  // Reads the whole matrix, and tells what it saw.
  Shortlists(Scanner& scanner, const double* price, Extent& extent)
      : Lists(scanner.matrix.rows), scanner_(scanner), cols_(scanner.matrix.cols) {
    std::vector<Extent> seen(scanner.matrix.rows);
    scanner.for_rows(scanner.matrix.rows, [&](int row, int worker) {
      scanner.shortlist(row, price, worker, lists_[row], &seen[row]);
    });
    for (const Extent& part : seen) {
      extent = {std::min(extent.lowest, part.lowest), std::max(extent.highest, part.highest),
                extent.has_nan || part.has_nan};
    }
  }

  double cost(int row, int col) const { return scanner_.sign * cell(scanner_.matrix, row, col); }

  // Forgets the costs from `toll` up. A list that holds all the others never needs a scan again.
  void drop_from(double toll, std::span<const double> price) {
    const double highest_price = std::ranges::max(price);
    for (Shortlist& list : std::span(lists_.get(), scanner_.matrix.rows)) {
      if (list.bound - highest_price < toll) continue;
      list.bound = kInfinity;
      const int length = std::exchange(list.length, 0);
      for (int k = 0; k < length; ++k) {
        list.col[list.length] = list.col[k];
        list.cost[list.length] = list.cost[k];
        list.length += list.cost[k] < toll;
      }
      std::fill(list.cost + list.length, list.cost + kListLength, kInfinity);
    }
  }

  void refresh(std::span<const int> rows, const double* price) {
    scans_ += rows.size();
    scanner_.for_rows(static_cast<int>(rows.size()), [&](int k, int worker) {
      scanner_.shortlist(rows[k], price, worker, lists_[rows[k]], nullptr);
    });
  }

  // Unlike refresh(), also right after prices have fallen.
  void refresh_all(const double* price) {
    std::vector<int> incomplete;
    for (int row = 0; row < scanner_.matrix.rows; ++row) {
      if (bound(row) < kInfinity) incomplete.push_back(row);
    }
    refresh(incomplete, price);
  }

  // A scan reads the whole row, whatever its horizon.
  double bound_above(int, const double*, double) const { return kInfinity; }

  // Visits every column, listed or not, that RowScans::columns_under finds.
  template <class Visit>
  void for_each_under(int row, const double* price, double base, double horizon,
                      const double* label, Visit&& visit) {
    const DenseRow cells = scanner_.row(row, 0);
    const int count =
        scanner_.scans.columns_under(cells, price, base, horizon, label, cols_.data());
    for (int k = 0; k < count; ++k) {
      visit(cols_[k], cost(row, cols_[k]));
    }
    ++scans_;
    scanner_.interrupt.tick(cells.length);
  }

  // In units of one pass over a list.
  int64_t scan_work() const {
    return kSelectionWork +
           scanner_.matrix.cols / (scanner_.contiguous ? kCellsPerPass : kGatheredCellsPerPass);
  }
  int64_t work() const { return scans_ * scan_work(); }

 private:
  // Estimates, in passes over a list: choosing a list from the minima, and reading cells.
  static constexpr int kSelectionWork = 12, kCellsPerPass = 40, kGatheredCellsPerPass = 10;

  Scanner& scanner_;
  std::vector<int32_t> cols_;
  int64_t scans_ = 0;
};

}  // namespace allotter::one_to_one
