// What a few hundred cells tell about a matrix. It steers the method, and never the result.
#pragma once

#include <vector>

#include "assignment/one_to_one/dense/scanner.hpp"
#include "assignment/one_to_one/numbers.hpp"

namespace allotter::one_to_one {

// The signed costs of cells spread over the matrix, the same on every run.
std::vector<double> sample_costs(const Matrix& matrix, double sign);

// The sampled costs that a pair may well have. Forbidden pairs and fillers are left out.
struct UsualCosts {
  UsualCosts(std::vector<double> sample, const Terms& terms);

  CostRange range{};
  double cap = 0;    // higher costs count as this
  double share = 0;  // of the sample, under any toll too
  bool has_long_tail = false;
};

enum class Structure {
  none,
  neighbours,  // the columns that one row likes are alike to other rows too, as with distances
  favourites,  // all rows like the same columns, so lists made at zero prices are of no use
};

Structure find_structure(Scanner& scanner, const UsualCosts& usual);

}  // namespace allotter::one_to_one
