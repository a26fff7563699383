#include "assignment/k_best/murty.hpp"

#include <cmath>
#include <map>
#include <memory>

#include "assignment/k_best/cycle_search.hpp"
#include "assignment/k_best/pruning.hpp"

namespace allotter::k_best {
namespace {

// The share of a value that a few roundings can change: 8 times that of one.
constexpr double kRounding = 0x1p-50;
// Times what the rows could save. Any factor over 1 is right, and this leaves room for rounding.
constexpr double kWidestPrices = 4;
// Pruning reads every pair, so it waits until the cutoff is down to this many quarters.
constexpr int kQuartersToPrune = 3;

// The best of the assignments in which the rows under `row` keep their columns, and `row` takes no
// banned one. Rows are fixed in order, so no later row has a ban.
template <class Cost>
struct SolvedPart {
  Solution<Cost> solution;
  int32_t row;
  std::vector<int32_t> banned;
};

// Those of the parent's assignments that first differ from its best at `row`.
template <class Cost>
struct Part {
  std::shared_ptr<const SolvedPart<Cost>> parent;
  int32_t row;
  std::shared_ptr<const Graph<Cost>> graph;  // in which its best was found

  std::span<const int32_t> inherited_bans() const {
    return row == parent->row ? parent->banned : std::span<const int32_t>{};
  }
};

// Prices need never differ by more than the rows could save by each taking its cheapest column.
// Far wider ones, as a huge cost that nobody pays can leave, would swamp the costs that count.
void narrow_prices(const Graph<double>& graph, Solution<double>& best, Interrupt& interrupt) {
  double scale = 0;
  for (int32_t row = 0; row < graph.rows; ++row) {
    const int64_t begin = graph.row_start[row], count = graph.row_start[row + 1] - begin;
    scale +=
        std::abs(best.cost[row]) + std::abs(std::ranges::min(graph.costs.subspan(begin, count)));
    interrupt.tick(count);
  }
  const double pool_price = best.price.back();
  for (double& price : best.price) price = std::max(price - pool_price, -kWidestPrices * scale);
}

template <class Cost>
Solution<Cost> priced(const Graph<Cost>& graph, std::span<const int64_t> best,
                      std::span<const double> col_prices, CycleSearch<Cost>& search,
                      Interrupt& interrupt) {
  const auto exact = [](double price) {
    return static_cast<Sum<Cost>>(std::is_integral_v<Cost> ? std::floor(price) : price);
  };
  Solution<Cost> given;
  for (int32_t row = 0; row < graph.rows; ++row) {
    given.col.push_back(graph.col(row, best[row]));
    given.cost.push_back(graph.costs[best[row]]);
    given.price.push_back(exact(col_prices[given.col[row]]));
  }
  given.price.push_back(exact(std::ranges::max(col_prices)));
  if constexpr (!std::is_integral_v<Cost>) narrow_prices(graph, given, interrupt);
  // No cycle is negative, so a search under 0 lifts its row's reduced costs to 0 and spoils none.
  // For floats it ends a rounding error short of that, or it would chase such errors a long way.
  search.load(given);
  for (int32_t row = 0; row < graph.rows; ++row) {
    Sum<Cost> rounding = 0;
    if constexpr (!std::is_integral_v<Cost>) {
      rounding = kRounding * (std::abs(given.price[row]) + std::abs(given.cost[row]));
    }
    search.run(graph, row, 0, {}, -rounding);
    search.lower_prices();
  }
  return search.solution();
}

template <class Cost>
SolvedPart<Cost> solve(const Part<Cost>& part, CycleSearch<Cost>& search) {
  const auto bans = part.inherited_bans();
  search.load(part.parent->solution);
  search.run(*part.graph, part.row, part.row, bans, kNever<Cost>);
  std::vector<int32_t> banned(bans.begin(), bans.end());
  const int32_t left = part.parent->solution.col[part.row];
  banned.insert(std::ranges::lower_bound(banned, left), left);
  return {search.augmented(), part.row, std::move(banned)};
}

}  // namespace

template <class Cost>
std::vector<int32_t> rank(const Graph<Cost>& graph, std::span<const int64_t> best,
                          std::span<const double> col_prices, int64_t count, Interrupt& interrupt) {
  using Solved = SolvedPart<Cost>;
  CycleSearch<Cost> search(graph.rows, graph.cols, interrupt);
  const Solution<Cost> root = priced(graph, best, col_prices, search, interrupt);
  std::vector<int32_t> ranked = root.col;
  auto last = std::make_shared<const Solved>(Solved{root, 0, {}});
  auto usable = std::make_shared<const Graph<Cost>>(graph);
  Sum<Cost> last_excess = 0, pruned_at = kNever<Cost>;

  // The parts that may still make the list, by their excess over the best total, and of equal ones
  // the first found. Only that number is kept: a part is solved again when its turn comes.
  std::multimap<Sum<Cost>, Part<Cost>> waiting;
  for (int64_t wanted = count - 1; wanted > 0; --wanted) {
    search.load(last->solution);
    // The last parts are the smallest, and give the bound that cuts short the large ones.
    for (int32_t row = graph.rows - 1; row >= last->row; --row) {
      const bool full = std::ssize(waiting) == wanted;
      const auto cutoff = full ? waiting.rbegin()->first : kNever<Cost>;
      const auto bound = full ? cutoff - last_excess : kNever<Cost>;
      if (bound <= 0) break;
      if (full && cutoff > 0 && cutoff < pruned_at / 4 * kQuartersToPrune) {
        usable = pruned(*usable, root, pruned_at = cutoff, interrupt);
      }
      Part<Cost> part{last, row, usable};
      const auto rise = search.run(*usable, row, row, part.inherited_bans(), bound);
      if (rise == bound) continue;
      waiting.emplace(last_excess + rise, std::move(part));
      if (full) waiting.erase(std::prev(waiting.end()));
    }
    if (waiting.empty()) break;
    const auto next = waiting.extract(waiting.begin());
    last = std::make_shared<const Solved>(solve(next.mapped(), search));
    last_excess = next.key();
    ranked.insert(ranked.end(), last->solution.col.begin(), last->solution.col.end());
  }
  return ranked;
}

template std::vector<int32_t> rank(const Graph<int64_t>&, std::span<const int64_t>,
                                   std::span<const double>, int64_t, Interrupt&);
template std::vector<int32_t> rank(const Graph<double>&, std::span<const int64_t>,
                                   std::span<const double>, int64_t, Interrupt&);

}  // namespace allotter::k_best
