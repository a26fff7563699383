#include "assignment/flow/paths.hpp"

#include <bit>
#include <cmath>
#include <memory>
#include <numeric>

#include "assignment/flow/heap.hpp"

namespace allotter::flow {
namespace {

// These are tuned: they set the time, and which of equal answers is found, but never the total.

// In pairs read. The auction takes about this much for each pair and node, and to start.
constexpr int64_t kWorkPerPair = 14, kWorkPerNode = 240, kWorkToStart = 100'000;
// In budgets. Work that is done cannot be saved by giving up, so it may go further than the
// forecast.
constexpr int64_t kMostSpent = 3;
// A visit to a node is about as much work as reading this many pairs.
constexpr int64_t kWorkPerVisit = 8;
// The forecast of the work ahead averages about this many rows.
constexpr double kRecentRows = 128;

// A row's potential is what a pair is worth to it, and any other node's is its price. The root's
// stays 0, and all others only rise. `Cost` must hold 16 times `urge`.
template <class Cost>
class PathSolver {
 public:
  // `urge` is what a pair toward a minimum earns. A cost of `never` forbids its pair.
  PathSolver(const Network& network, const Cost* costs, Cost toll, Cost urge, Interrupt& interrupt)
      : network_(network),
        pairs_(network.pairs),
        costs_(costs),
        toll_(toll),
        urge_(urge),
        interrupt_(interrupt),
        nodes_(network.nodes()),
        steps_(network.nodes()),
        loads_(network.nodes()),
        is_used_(pairs_.size()),
        slots_(network.column_slots(1)),
        holds_(new Hold[slots_.back()]) {
    if (network.first_hub() < network.root()) children_.emplace(network);
    for (int32_t node = network.root(); node-- > pairs_.rows;) {
      nodes_[node].potential = cost_up(node, 0) + nodes_[network.parent[node]].potential;
    }
  }

  static constexpr Cost kNever = Cost{1} << (8 * sizeof(Cost) - 3);

  bool solve() {
    const int64_t budget =
        kWorkPerPair * pairs_.size() + kWorkPerNode * network_.nodes() + kWorkToStart;
    double recent = 0;
    // Neighbouring rows are often rivals. Spreading them keeps the forecast honest.
    int64_t stride = static_cast<int64_t>(pairs_.rows * 0.618) | 1;
    while (std::gcd(stride, int64_t{pairs_.rows}) > 1) ++stride;
    for (int64_t done = 0, row = 0; done < pairs_.rows;
         ++done, row = (row + stride) % pairs_.rows) {
      const int64_t before = work_;
      int64_t units = network_.high[row];
      do {
        if (work_ > kMostSpent * budget) return false;
      } while ((units -= place(row, units)) > 0);
      recent += (work_ - before - recent) / kRecentRows;
      if (recent * (pairs_.rows - done) > budget) return false;
    }
    for (int32_t node = 0; node < network_.root(); ++node) {
      const int64_t load = node < pairs_.rows ? network_.high[node] - loads_[node] : loads_[node];
      if (load < network_.low[node]) return false;
    }
    return true;
  }

  // `widest` is above the size of any cost. `unit` is what a cost of 1 stands for.
  Priced answer(Cost widest, bool has_toll, double unit) const {
    Priced found;
    for (int32_t row = 0; row < pairs_.rows; ++row) {
      const RowPairs pairs = pairs_.row(row);
      for (int32_t at = 0; at < pairs.size; ++at) {
        if (is_used_[pairs.offset + at])
          found.rows.push_back(row), found.cols.push_back(pairs.column(at));
      }
      interrupt_.tick(pairs.size);
    }
    const std::vector<Cost> levels = deflated(widest);
    Cost zero = levels.back();
    const auto places = network_.high.subspan(pairs_.rows, pairs_.cols);
    if (!has_toll && std::reduce(places.begin(), places.end()) == std::ssize(found.rows)) {
      // It is the rows that have places to spare, and so a price of 0 for them.
      for (int32_t row = 0; row < pairs_.rows; ++row) zero = loads_[row] ? levels[row] : zero;
    }
    for (int32_t node = 0; node < network_.first_hub(); ++node) {
      const double level = static_cast<double>(levels[node] - zero) * unit;
      node < pairs_.rows ? found.row_prices.push_back(level + 0.0)
                         : found.col_prices.push_back(0.0 - level);
    }
    return found;
  }

 private:
  struct Node {
    Cost potential = 0, distance = kNever;
  };
  // How the search came to a node. `at` is a pair's place in its row, or in its column's holds.
  struct Step {
    int32_t from, at;
  };
  struct Hold {
    Cost cost;
    int32_t row, at;
  };
  struct Entry {
    Cost key;
    int32_t node;
  };

  void spend(int64_t work) { work_ += work, interrupt_.tick(work); }

  // Of one more unit to the parent. A row's load counts the units that go without.
  Cost cost_up(int32_t node, int64_t load) const {
    if (node >= pairs_.rows) return load < network_.low[node] ? -urge_ : 0;
    return load < network_.high[node] - network_.low[node] ? toll_ : toll_ + urge_;
  }

  std::span<Hold> holds(int32_t node) const {
    return {&holds_[slots_[node - pairs_.rows]], static_cast<size_t>(loads_[node])};
  }

  // Sends some of a row's `units` to the root, and tells how many.
  int64_t place(int32_t source, int64_t units) {
    const int32_t root = network_.root();
    const RowPairs pairs = pairs_.row(source);
    // Most searches would end at once, and this tells how far the others start.
    Cost best = cost_up(source, loads_[source]);
    int32_t choice = -1;
    bool is_free = true;
    for (int32_t at = 0; at < pairs.size; ++at) {
      const int32_t col = pairs_.rows + pairs.column(at);
      const Cost value = costs_[pairs.offset + at] + nodes_[col].potential;
      if (value > best || (value == best && is_free) || is_used_[pairs.offset + at]) continue;
      best = value, choice = at, is_free = leads_up(col);
    }
    spend(pairs.size + 1);
    nodes_[source].potential = best;
    if (choice < 0 || units == 0) {
      const int64_t spare = network_.high[source] - network_.low[source] - loads_[source];
      const int64_t idle = spare > 0 ? std::min(spare, units) : units;
      return loads_[source] += idle, idle;
    }
    if (is_free) {
      const int32_t col = pairs_.rows + pairs.column(choice);
      take(source, choice, col);
      return ++loads_[col], ++loads_[network_.parent[col]], 1;
    }
    search(source);
    for (int32_t node = root; node != source; node = steps_[node].from) move(steps_[node], node);
    const Cost reached = nodes_[root].distance;
    for (const int32_t node : labelled_) {
      nodes_[node].potential += std::max<Cost>(reached - nodes_[node].distance, 0);
      nodes_[node].distance = kNever;
    }
    return 1;
  }

  // Whether a unit goes from the node to the root at no reduced cost.
  bool leads_up(int32_t node) const {
    for (; node != network_.root(); node = network_.parent[node]) {
      const Cost above = cost_up(node, loads_[node]) + nodes_[network_.parent[node]].potential;
      if (loads_[node] == network_.high[node] || above != nodes_[node].potential) return false;
    }
    return true;
  }

  void search(int32_t source) {
    labelled_.clear(), heap_.clear(), at_level_.clear();
    level_ = 0;
    const Cost& horizon = nodes_[network_.root()].distance;
    label(source, 0, {});
    for (size_t next = 0; level_ < horizon;) {
      if (next < at_level_.size()) {
        expand(at_level_[next++]);
        continue;
      }
      if (heap_.empty()) return;
      const auto [distance, node] = heap_[0];
      drop_top(std::span(heap_));
      heap_.pop_back();
      level_ = distance;
      if (distance == nodes_[node].distance && distance < horizon) expand(node);
    }
  }

  // The way up is tried at once, as it may bring the horizon near.
  void label(int32_t node, Cost distance, Step step) {
    if (nodes_[node].distance == kNever) labelled_.push_back(node);
    nodes_[node].distance = distance, steps_[node] = step;
    if (node == network_.root()) return;
    work_ += kWorkPerVisit;
    if (loads_[node] < network_.high[node]) {
      relax(network_.parent[node], distance - nodes_[node].potential + cost_up(node, loads_[node]),
            {node, 0});
    }
    if (distance == level_) {
      at_level_.push_back(node);
    } else if (distance < nodes_[network_.root()].distance) {
      heap_.emplace_back();
      sift_up(std::span(heap_), {distance, node});
    }
  }

  [[gnu::always_inline]] void relax(int32_t node, Cost offer, Step step) {
    const Cost distance = offer + nodes_[node].potential;
    if (distance < std::min(nodes_[node].distance, nodes_.back().distance))
      label(node, distance, step);
  }

  void expand(int32_t node) {
    const Cost base = level_ - nodes_[node].potential;
    if (node < pairs_.rows) {
      const RowPairs pairs = pairs_.row(node);
      const Node* const cols = &nodes_[pairs_.rows];
      const Cost* const costs = costs_ + pairs.offset;
      const uint8_t* const is_used = &is_used_[pairs.offset];
      Cost horizon = nodes_.back().distance;
      for (int32_t at = 0; at < pairs.size; ++at) {
        const int32_t col = pairs.column(at);
        const Cost distance = base + costs[at] + cols[col].potential;
        // One branch, which is seldom taken.
        if ((distance < std::min(cols[col].distance, horizon)) & !is_used[at]) [[unlikely]] {
          label(pairs_.rows + col, distance, {node, at});
          horizon = nodes_.back().distance;
        }
      }
      spend(pairs.size);
    } else if (node < network_.first_hub()) {
      int32_t slot = 0;
      for (const Hold& hold : holds(node)) relax(hold.row, base - hold.cost, {node, slot++});
      spend(slot);
    } else {
      for (const int32_t col : children_->of(node)) {
        if (loads_[col] > 0) relax(col, base - cost_up(col, loads_[col] - 1), {node, -1});
      }
      spend(std::ssize(children_->of(node)));
    }
  }

  // The column's load is for the caller to raise.
  void take(int32_t row, int32_t at, int32_t col) {
    const int64_t place = pairs_.row(row).offset + at;
    is_used_[place] = true;
    holds_[slots_[col - pairs_.rows] + loads_[col]] = {costs_[place], row, at};
  }

  // A path is walked from its end, so a column gives up a pair before it takes one.
  void move(Step step, int32_t to) {
    const int32_t from = step.from;
    if (from < pairs_.rows && to != network_.root()) {
      take(from, step.at, to), ++loads_[to];
    } else if (to < pairs_.rows) {
      Hold& hold = holds(from)[step.at];
      is_used_[pairs_.row(to).offset + hold.at] = false;
      hold = holds(from).back(), --loads_[from];
    } else if (to == network_.root() && (from < pairs_.rows || from >= network_.first_hub())) {
      ++loads_[from];
    }
  }

  // The members' potentials and then the root's, with each gap that no pair needs narrowed.
  std::vector<Cost> deflated(Cost widest) const {
    std::vector<Cost> levels(network_.first_hub() + 1);
    for (int32_t node = 0; node < network_.first_hub(); ++node)
      levels[node] = nodes_[node].potential;
    // A full column's price rises until one of its pairs costs just its two prices.
    for (int32_t col = pairs_.rows; col < network_.first_hub(); ++col) {
      if (loads_[col] == 0 || loads_[col] < network_.high[col]) continue;
      levels[col] = kNever;
      for (const Hold& hold : holds(col))
        levels[col] = std::min(levels[col], levels[hold.row] - hold.cost);
    }
    // Potentials lie in a few clusters, a bonus apart. Buckets of this width find them unsorted.
    const auto [least, most] = std::ranges::minmax(levels);
    int bits = 0;
    while ((Cost{1} << bits) < widest) ++bits;
    if (most - least <= 4 * widest) return levels;
    std::vector<Cost> buckets;
    for (const Cost level : levels) {
      const auto found = std::ranges::lower_bound(buckets, level >> bits);
      if (found == buckets.end() || *found != level >> bits) buckets.insert(found, level >> bits);
    }
    std::vector<Cost> surplus(buckets.size());
    for (size_t k = 1; k < buckets.size(); ++k) {
      surplus[k] = surplus[k - 1] + std::max<Cost>(buckets[k] - buckets[k - 1] - 2, 0);
    }
    for (Cost& level : levels) {
      level -= surplus[std::ranges::lower_bound(buckets, level >> bits) - buckets.begin()] << bits;
    }
    return levels;
  }

  const Network& network_;
  const Pairs pairs_;
  const Cost* costs_;
  const Cost toll_, urge_;
  Interrupt& interrupt_;
  std::optional<Children> children_;
  std::vector<Node> nodes_;
  std::vector<Step> steps_;
  std::vector<int64_t> loads_;
  std::vector<uint8_t> is_used_;
  const std::vector<int64_t> slots_;
  std::unique_ptr<Hold[]> holds_;
  std::vector<Entry> heap_;
  std::vector<int32_t> labelled_, at_level_;  // ties skip the heap
  Cost level_ = 0;
  int64_t work_ = 0;
};

template <class Visit>
void for_each_place(const Network& network, Interrupt& interrupt, Visit&& visit) {
  constexpr int64_t kPairsPerTick = 1 << 16;
  for (int64_t first = 0, count = network.pairs.size(); first < count; first += kPairsPerTick) {
    for (int64_t at = first; at < std::min(count, first + kPairsPerTick); ++at) visit(at);
    interrupt.tick(kPairsPerTick);
  }
}

// `count(cost, zero)` is a cost in units. No size of one, nor the toll's, is above `peak`.
template <class Cost, class Cell, class Count>
std::optional<Priced> solve_in(const Network& network, const Cell* given, Count count,
                               std::optional<__int128> toll, __int128 peak, double unit,
                               Interrupt& interrupt) {
  const std::unique_ptr<Cost[]> costs(new Cost[network.pairs.size()]);
  for_each_place(network, interrupt, [&](int64_t at) { costs[at] = count(given[at], Cost{}); });
  // A cycle has a pair for each member at most, and changes the number of pairs by one at most.
  const auto outweighing = static_cast<Cost>((peak + 1) * network.nodes());
  PathSolver<Cost> solver(network, costs.get(), toll ? static_cast<Cost>(*toll) : outweighing,
                          4 * outweighing, interrupt);
  if (!solver.solve()) return std::nullopt;
  return solver.answer(static_cast<Cost>(peak + 1), toll.has_value(), unit);
}

}  // namespace

template <class Cell>
std::optional<Priced> by_paths(const Network& network, const Cell* costs, int sign,
                               std::optional<double> toll, Interrupt& interrupt) {
  constexpr bool kFloats = std::is_same_v<Cell, double>;
  constexpr int kWideBits = 88, kNarrowBits = 54;  // the second is for the cost times the nodes
  // A float's unit is the value of the lowest bit that is set in any.
  double peak = 0, unit = kFloats ? kInfinity : toll && *toll != std::floor(*toll) ? 0.5 : 1;
  const auto note = [&](double cost) {
    const double size = cost * sign == kInfinity ? 0 : std::abs(cost);
    peak = std::max(peak, size);
    if constexpr (kFloats) {
      const auto bits = std::bit_cast<uint64_t>(size);
      const double lowest = bits << 12 ? size - std::bit_cast<double>(bits & (bits - 1)) : size;
      unit = std::min(unit, size > 0 ? lowest : kInfinity);
    }
  };
  for_each_place(network, interrupt, [&](int64_t at) { note(costs[at]); });
  if (toll) note(*toll);
  if (unit == kInfinity) unit = 1;
  if (!(peak / unit < std::ldexp(1, kWideBits))) return std::nullopt;
  const double step = sign * unit;
  const auto count = [&](auto cost, auto zero) {
    using Cost = decltype(zero);
    if constexpr (kFloats) {
      return cost * sign == kInfinity ? PathSolver<Cost>::kNever : static_cast<Cost>(cost / step);
    } else {
      return static_cast<Cost>(cost) * static_cast<int>(1 / step);
    }
  };
  std::optional<__int128> its_toll;
  // Among integers, any fraction of a toll is as good as a half.
  if (toll)
    its_toll =
        static_cast<__int128>((!kFloats && unit < 1 ? std::floor(*toll) + 0.5 : *toll) / step);
  const double top = peak / unit * (1 + 0x1p-50) + 1;
  const auto solve = [&](auto zero) {
    return solve_in<decltype(zero)>(network, costs, count, its_toll, static_cast<__int128>(top),
                                    peak > 0 ? step : 0, interrupt);
  };
  return top * network.nodes() < std::ldexp(1, kNarrowBits) ? solve(int64_t{}) : solve(__int128{});
}

template std::optional<Priced> by_paths(const Network&, const double*, int, std::optional<double>,
                                        Interrupt&);
template std::optional<Priced> by_paths(const Network&, const int64_t*, int, std::optional<double>,
                                        Interrupt&);

}  // namespace allotter::flow
