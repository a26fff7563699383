// A k-d tree (Bentley, 1975) that finds the points of least cost + price. Prices slope, so a box
// bounds its own from below by a fitted plane as well as by their least.
#pragma once

#include <vector>

#include "assignment/points/search.hpp"

namespace allotter::points {

class Tree {
 public:
  // The cloud is in k-d order, is not empty, and outlives the tree.
  Tree(const Cloud& ordered, Metric metric, double sign);
  Tree(const Tree&) = delete;

  // Searches are right for any prices that are no lower than these.
  void fit(const double* price);

  int search(const Query& query, Hit* hits, int64_t& work) const {
    return search_(boxes_, query, hits, work);
  }

  // About what `fit` takes, in the units of `work`.
  int64_t fit_work() const { return 4 * int64_t{boxes_.cloud.count}; }

 private:
  void add_box(int begin, int end);
  template <int kDims>
  void fit_planes(const double* price);

  std::vector<Boxes::Span> spans_;
  std::vector<double> numbers_, blocks_;
  Boxes boxes_;
  Search search_;
};

}  // namespace allotter::points
