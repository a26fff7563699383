// Each row's best columns at given prices, for points in the caller's order.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "assignment/points/tree.hpp"
#include "runtime/parallel.hpp"

namespace allotter::points {

class Nearest {
 public:
  // There is at least one column.
  Nearest(const Clouds& clouds, Interrupt& interrupt)
      : rows_(clouds.rows, interrupt),
        cols_(clouds.cols, interrupt),
        tree_(cols_.cloud(), clouds.metric, clouds.sign) {}

  // For each row, calls take(row, hits, worker) with its most(row) best columns (0: all) among
  // those whose cost + price is under its limit.
  template <class Most, class Take>
  void search(const double* price, const double* limit, Most&& most, int threads,
              Interrupt& interrupt, Take&& take) {
    constexpr int kRowsPerTask = 256;
    const Cloud rows = rows_.cloud();
    const int64_t cols = std::ssize(cols_.source);
    std::vector<double> in_order(cols);
    for (int64_t col = 0; col < cols; ++col) in_order[col] = price[cols_.source[col]];
    tree_.fit(in_order.data());
    const auto task = [&](int64_t part, int worker, Interrupt& own) {
      std::vector<Hit> hits;
      const int64_t end = std::min<int64_t>((part + 1) * kRowsPerTask, rows.count);
      for (int64_t at = part * kRowsPerTask; at < end; ++at) {
        const int row = rows_.source[at];
        const auto wanted = static_cast<int>(std::clamp<int64_t>(most(row), 0, cols));
        hits.resize(std::max<size_t>(hits.size(), wanted ? wanted : cols));
        const Query query{rows[at], in_order.data(), limit[row], wanted,
                          static_cast<int>(at * cols / rows.count)};
        int64_t work = 0;
        const auto found = std::span(hits).first(tree_.search(query, hits.data(), work));
        for (Hit& hit : found) hit.point = cols_.source[hit.point];
        take(row, found, worker);
        own.tick(work);
      }
    };
    parallel_for((rows.count + kRowsPerTask - 1) / kRowsPerTask, threads, interrupt, task);
  }

 private:
  Ordered rows_, cols_;
  Tree tree_;
};

}  // namespace allotter::points
