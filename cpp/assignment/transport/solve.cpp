// The network simplex method on short lists of pairs (Gottschlich and Schuhmacher, 2014). Whenever
// the lists are solved, a search of all the costs adds each row's most promising pairs.
//
// Costs are rounded to fit 64 bits at first. If that has lost any, the same tree goes on in 128.
#include "assignment/transport/solve.hpp"

#include <numeric>

#include "assignment/network/simplex.hpp"

namespace allotter::transport {
namespace {

using network::Simplex;
using network::Wide;

constexpr int kNarrowBits = 59, kWideBits = 91;   // see Simplex; the nodes count toward the first
constexpr int kFirstPairs = 12, kLaterPairs = 5;  // for each row
// Pairs for each node. Long lists slow each pivot, and short ones need more searches.
constexpr size_t kMostListed = 12, kKeptListed = 6;
constexpr double kRounding = 0x1p-49;  // of a reduced cost in float64, relative to the prices

// Nodes are the rows, the columns, and one that takes or gives the difference of the totals.
template <class Cost>
class Rounds {
 public:
  Rounds(Simplex<Cost, int64_t>& simplex, Source& costs, const Task& task, Grid grid,
         Interrupt& interrupt)
      : simplex_(simplex),
        costs_(costs),
        task_(task),
        grid_(grid),
        interrupt_(interrupt),
        rows_(static_cast<int>(task.supply.size())),
        spare_(rows_ + static_cast<int>(task.demand.size())),
        price_(task.demand.size()),
        limit_(rows_) {}

  void list_first_pairs() {
    for (size_t col = 0; col < price_.size(); ++col) price_[col] = -task_.first_prices[col];
    std::ranges::fill(limit_, __builtin_inf());
    std::vector<int32_t> best_arcs(add_found(kFirstPairs, [](int, int) { return true; }));
    std::iota(best_arcs.begin(), best_arcs.end(), 0);
    const double highest = std::ranges::max(task_.first_prices);
    simplex_.start_from(best_arcs, [&](int node) {
      const double price =
          node < rows_ || node == spare_ ? 0 : task_.first_prices[node - rows_] - highest;
      return static_cast<Cost>(grid_.count(price < 0 ? std::max(price, -2 * task_.dearest) : 0));
    });
  }

  // With `to_the_step`, pairs that float64 cannot tell from their prices are checked one by one.
  void finish(bool to_the_step) {
    do {
      simplex_.solve(interrupt_);
      if (simplex_.arc_count() > kMostListed * spare_) {
        simplex_.keep_cheapest(kKeptListed * spare_, spare_);
      }
    } while (add_gaining(to_the_step));
  }

  Plan plan(bool is_balanced) const {
    Plan plan;
    std::vector<int64_t> room(task_.demand.begin(), task_.demand.end());
    simplex_.for_each_in_tree([&](int tail, int head, int64_t amount) {
      if (tail == spare_ || head == spare_) return;
      amount = std::min(amount, room[head - rows_]);  // what cannot be placed may lie at a column
      room[head - rows_] -= amount;
      if (!amount) return;
      plan.rows.push_back(tail), plan.cols.push_back(head - rows_), plan.amounts.push_back(amount);
    });
    Cost zero = simplex_.potential(is_balanced ? rows_ : spare_);
    for (int col = rows_; is_balanced && col < spare_; ++col) {
      zero = std::max(zero, simplex_.potential(col));
    }
    for (int row = 0; row < rows_; ++row) plan.row_prices.push_back(-level(row, zero));
    for (int col = rows_; col < spare_; ++col) plan.col_prices.push_back(level(col, zero));
    return plan;
  }

 private:
  double level(int node, Cost zero) const {
    return grid_.size(static_cast<double>(simplex_.potential(node) - zero));
  }

  bool add_gaining(bool to_the_step) {
    const Cost zero = simplex_.potential(rows_);
    double largest = 0;
    for (int node = 0; node < spare_; ++node) {
      const double price = -level(node, zero);
      (node < rows_ ? limit_[node] : price_[node - rows_]) = price;
      largest = std::max(largest, std::abs(price));
    }
    const double step = grid_.size(1), doubt = kRounding * largest + 0x1p-1070;
    const bool is_sharp = task_.integers && step == 1 && doubt < 0.5;
    const double margin = is_sharp ? 0.5 : doubt + step;
    const auto gains = [&](int row, int col) {
      return costs_.count(row, col, grid_) + simplex_.potential(row) <
             simplex_.potential(rows_ + col);
    };
    for (double& limit : limit_) limit -= margin;
    if (add_found(kLaterPairs, gains)) return true;
    for (double& limit : limit_) limit += 2 * margin;
    return to_the_step && !is_sharp && add_found(0, gains);
  }

  // Gives the number of rows that have a new pair.
  template <class Gains>
  size_t add_found(int most, const Gains& gains) {
    const size_t room = most ? most : kLaterPairs;
    std::vector<int32_t> found(room * rows_);
    std::vector<uint8_t> counts(rows_);
    costs_.search(price_.data(), limit_.data(), most, [&](int row, int col, double cost) {
      if (cost <= task_.ceiling && gains(row, col))
        found[counts[row]++ * size_t{1} * rows_ + row] = col;
      return counts[row] < room;
    });
    // All the best pairs first: a block of arcs then offers many rows a choice.
    for (size_t rank = 0; rank < room; ++rank) {
      for (int row = 0; row < rows_; ++row) {
        if (rank >= counts[row]) continue;
        const int col = found[rank * rows_ + row];
        simplex_.add(row, rows_ + col, static_cast<Cost>(costs_.count(row, col, grid_)));
      }
      interrupt_.tick(rows_);
    }
    return rows_ - std::ranges::count(counts, 0);
  }

  Simplex<Cost, int64_t>& simplex_;
  Source& costs_;
  const Task& task_;
  Grid grid_;
  Interrupt& interrupt_;
  int rows_, spare_;
  std::vector<double> price_, limit_;
};

}  // namespace

Plan solve(Source& costs, const Task& task, Interrupt& interrupt) {
  std::vector<int64_t> supplies(task.supply.begin(), task.supply.end());
  for (const int64_t demand : task.demand) supplies.push_back(-demand);
  const int64_t surplus = std::reduce(supplies.begin(), supplies.end());
  const int rows = static_cast<int>(task.supply.size()), spare = static_cast<int>(supplies.size());
  supplies.push_back(-surplus);

  const int top = task.dearest > 0 ? std::ilogb(task.dearest) + 2 : 0;  // a bit for the prices
  const auto grid_of = [&](int bits) {
    return Grid(task.integers ? std::max(top - bits, 0) : top - bits);
  };
  const Grid coarse = grid_of(kNarrowBits - std::bit_width(supplies.size() + 1));
  Simplex<int64_t, int64_t> narrow(supplies, int64_t{1} << (top - coarse.exponent));
  Rounds first(narrow, costs, task, coarse, interrupt);
  first.list_first_pairs();
  for (int row = 0; surplus > 0 && row < rows; ++row) narrow.add(row, spare, 0);
  for (int col = rows; surplus < 0 && col < spare; ++col) narrow.add(spare, col, 0);
  const bool is_exact = task.integers && coarse.exponent == 0;
  first.finish(is_exact);
  if (is_exact) return first.plan(!surplus);

  const Grid fine = grid_of(kWideBits);
  Simplex<Wide, int64_t> wide(std::move(narrow), Wide{1} << (top - fine.exponent),
                              [&](int tail, int head) {
                                const bool is_free = tail == spare || head == spare;
                                return is_free ? 0 : costs.count(tail, head - rows, fine);
                              });
  Rounds second(wide, costs, task, fine, interrupt);
  second.finish(task.integers || task.is_careful);
  return second.plan(!surplus);
}

}  // namespace allotter::transport
