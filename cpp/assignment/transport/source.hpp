// The costs of a transportation problem, in any form, as its solver reads them.
#pragma once

#include <cmath>
#include <functional>
#include <memory>

#include "assignment/model/matrix.hpp"
#include "assignment/points/cloud.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::transport {

// Costs are counted in whole steps of 2^exponent. For integers the exponent is 0 or more.
struct Grid {
  explicit Grid(int its_exponent)
      : exponent(its_exponent),
        first_factor(std::ldexp(1, -exponent / 2)),
        second_factor(std::ldexp(1, -(exponent - exponent / 2))) {}

  __int128 count(int64_t cost) const { return cost >> exponent; }
  __int128 count(double cost) const {
    const double steps = cost * first_factor * second_factor;
    return std::abs(steps) < 0x1p62 ? static_cast<int64_t>(steps) : static_cast<__int128>(steps);
  }
  double size(double steps) const { return steps / first_factor / second_factor; }

  int exponent;
  double first_factor, second_factor;  // their product may pass the range of float64
};

class Source {
 public:
  // Must not throw. Gives whether the row wants more. One row's calls come from one thread.
  using Take = std::function<bool(int row, int col, double cost)>;

  virtual ~Source() = default;

  // Offers each row the columns at which cost + price is under its limit: `most` of them, at most
  // 16, best first; or with 0, all of them.
  virtual void search(const double* price, const double* limit, int most, const Take& take) = 0;

  // Of an allowed pair.
  virtual __int128 count(int row, int col, const Grid& grid) const = 0;
};

// All minimise `sign * cost`, in which +inf forbids a pair. No side is empty.
std::unique_ptr<Source> source_of(const Matrix& costs, int sign, int threads, Interrupt& interrupt);
std::unique_ptr<Source> source_of(const SparseMatrix& sorted, int sign, Interrupt& interrupt);
std::unique_ptr<Source> source_of(const points::Clouds& clouds, int threads, Interrupt& interrupt);

}  // namespace allotter::transport
