// The state that the auction and the exact methods hand to one another.
//
// A row values a column at cost + price, the lower the better. Prices, `floor` and `rest` only
// rise. The market is at its optimum when no row is free and
//   - each placed row holds a column of least value, and that value is at most `rest`,
//   - each resting row values no column under `rest`,
//   - no price is under `floor`, and each column without an owner is at it, and
//   - there are `pairs` pairs or, under a toll, rest - floor is that toll.
//
// The methods read costs through a class `Rows`, which lists some or all of each row's columns:
//   kComplete                        whether the lists hold all columns
//   kTuned                           its budgets, from tuning.hpp
//   for_each(row, visit)             visit(col, cost) for each listed column
//   best_offer(row, price, floor)    the two least values in the list
//   bound(row)                       no column outside the list is valued under this
//   prefetch_place(row)              fetches what prefetch_row(row) needs to find the list
// and, for incomplete lists, refresh(rows, price), bound_above(...) and for_each_under(...), which
// read the matrix.
#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "assignment/one_to_one/problem.hpp"
#include "runtime/huge_pages.hpp"

namespace allotter::one_to_one {

constexpr int kFree = -1;  // a row without a column, or a column without a row
constexpr int kIdle = -2;  // a resting row; in the auction also a column set aside at the floor

constexpr int kUnknownPairs = -1;

// Thrown where float64 cannot carry the solve any further.
struct OutOfRange {};

struct Offer {
  int col;
  double cost;
  double best;
  double second;
};

struct Market {
  Market(int row_count, std::span<const double> start_prices)
      : rows(row_count),
        cols(static_cast<int>(start_prices.size())),
        price(start_prices.begin(), start_prices.end()),
        owner(cols, kFree),
        held(rows, kFree),
        paid(rows),
        lowest_price(std::ranges::min(start_prices)) {}

  bool has_toll() const { return pairs == kUnknownPairs; }
  bool has_floor() const { return floor > -kInfinity; }
  bool has_rest() const { return rest < kInfinity; }

  // For a row that is not free.
  double value(int row) const { return held[row] == kIdle ? rest : paid[row] + price[held[row]]; }

  void place(int row, int col, double cost) {
    owner[col] = row;
    held[row] = col;
    paid[row] = cost;
  }

  void release(int row) {
    if (held[row] >= 0) owner[held[row]] = kFree;
    held[row] = kFree;
  }

  void lift_prices_to_floor() {
    for (double& each : price) each = each < floor ? floor : each;
  }

  int rows;
  int cols;
  HugeVector<double> price;
  HugeVector<int> owner;
  HugeVector<int> held;
  HugeVector<double> paid;  // the cost of the pair that a row is in
  double lowest_price;      // that there ever was

  int pairs = kUnknownPairs;  // the size of a maximum matching, unless there is a toll
  double toll = kInfinity;
  double cut = kInfinity;     // `pairs` counts only pairs that cost less
  double grain = 1;           // outside the auction, prices and levels are multiples of this
  double rounding = 0;        // values closer than this share of their size count as equal
  double floor = -kInfinity;  // -inf if every column must be taken
  double rest = kInfinity;    // +inf if every row must be placed
};

}  // namespace allotter::one_to_one
