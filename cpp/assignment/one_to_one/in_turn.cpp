#include "assignment/one_to_one/in_turn.hpp"

#include "assignment/model/cells.hpp"
#include "assignment/one_to_one/numbers.hpp"
#include "assignment/tiers/tiers.hpp"
#include "runtime/huge_pages.hpp"

namespace allotter::one_to_one {
namespace {

using tiers::Range;
using tiers::Wide;

// In spans of the weights. A small bonus keeps their bits and is soon solved, and mostly does.
constexpr double kFirstBonus = 8, kBonusGrowth = 64;
// Whole weights up to this leave room for any bonus. Larger digits of floats count as floats.
constexpr double kLargestWholeDigit = 0x1p24;
// Of the prices in play: a few roundings.
constexpr double kEquallyGood = 0x1p-48;
// Floats whose exponent is within this need no scaling.
constexpr int kSafeExponent = 700;
// Integers, and so the tolls that matter beside them, are far under this.
constexpr double kFarthestToll = 0x1p100;

// Where each pair's cost stands. A matrix has no `starts`.
struct Layout {
  int rows, cols;
  const int64_t* starts = nullptr;
  const int32_t* columns = nullptr;

  template <class Visit>
  void for_each(Interrupt& interrupt, Visit&& visit) const {
    for (int row = 0; row < rows; ++row) {
      const int64_t first = starts ? starts[row] : int64_t{row} * cols;
      const int count = starts ? static_cast<int>(starts[row + 1] - first) : cols;
      if (starts) {
        for (int k = 0; k < count; ++k) visit(first + k, row, columns[first + k]);
      } else {
        for (int col = 0; col < count; ++col) visit(first + col, row, col);
      }
      interrupt.tick(count + 1);
    }
  }

  int64_t place(int row, int col) const {
    if (!starts) return int64_t{row} * cols + col;
    return std::find(columns + starts[row], columns + starts[row + 1], col) - columns;
  }
};

struct Tier {
  std::function<void(double* weights)> write;
  Range<double> range;
  double toll;  // +inf for none
  double unit;
  bool is_whole;

  double peak() const {
    return std::max({range.most, -range.least, toll < kInfinity ? std::abs(toll) : 0});
  }
};

class Turns {
 public:
  Turns(const Layout& layout, size_t places, const Terms& terms, const Answer& answer,
        const SolveWeights& solve, Interrupt& interrupt)
      : layout_(layout),
        terms_(terms),
        answer_(answer),
        solve_(solve),
        interrupt_(interrupt),
        weights_(places),
        prices_(layout.rows + layout.cols),
        bonus_(prices_.size()),
        is_needed_(prices_.size()) {
    std::fill_n(answer.row_price, layout.rows, 0);
    std::fill_n(answer.col_price, layout.cols, 0);
  }

  // Adds the tier's share to the answer's prices.
  Status solve(Tier tier, bool is_last) {
    for (double spans = kFirstBonus;;) {
      const int exponent = tier.peak() > 0 ? std::ilogb(tier.peak()) : 0;
      const int lost = std::abs(exponent) > kSafeExponent ? exponent : 0;
      const double bonus = std::ldexp(2 * spans, exponent - lost);
      const bool has_bonus = write(tier, lost, bonus);
      const Terms terms{.partial = terms_.partial,
                        .toll = std::ldexp(tier.toll, -lost),
                        .needs_prices = terms_.needs_prices || !is_last,
                        .is_tier = true,
                        .is_whole = tier.is_whole};
      const Status status = solve_(weights_.data(), terms,
                                   {answer_.col_of_row, prices_.data(), &prices_[layout_.rows]});
      if (status == Status::infeasible) add_prices(1, 0);  // they hold the evidence
      if (status != Status::solved && status != Status::swamped) return status;
      if (!serves_the_needed()) {
        if (spans > 2.0 * prices_.size()) return Status::range;
        spans *= kBonusGrowth;
        continue;
      }
      const bool may_blur = status == Status::swamped || has_bonus || lost > 0;
      if (!tier.is_whole && may_blur && lower_the_unused(tier, lost, bonus)) continue;
      if (status == Status::swamped) return Status::range;
      if (!is_last && costs_nothing(tier))
        std::ranges::transform(bonus_, prices_.begin(), std::negate{});
      if (!is_last) narrow(tier, terms.toll);
      for (size_t member = 0; member < prices_.size(); ++member) prices_[member] += bonus_[member];
      if (!closed_.empty() && terms_.needs_prices) deflate(std::ldexp(tier.peak(), -lost));
      add_prices(tier.unit, lost);
      return Status::solved;
    }
  }

 private:
  // True if any member gets the bonus.
  bool write(const Tier& tier, int lost, double bonus) {
    tier.write(weights_.data());
    for (size_t member = 0; member < bonus_.size(); ++member) {
      bonus_[member] = is_needed_[member] ? bonus : 0;
    }
    if (lost || is_lowered_) {
      for (double& weight : weights_) {
        if (weight < kInfinity) weight = std::ldexp(std::min(weight, tier.range.most), -lost);
      }
    }
    if (closed_.empty()) return false;
    layout_.for_each(interrupt_,
                     [weights = weights_.data(), closed = closed_.data(), of_row = bonus_.data(),
                      of_col = &bonus_[layout_.rows]](int64_t at, int row, int col) {
                       const double open = weights[at] - (of_row[row] + of_col[col]);
                       weights[at] = closed[at] ? kInfinity : open;
                     });
    return std::ranges::count(is_needed_, true) > 0;
  }

  bool serves_the_needed() const {
    int64_t wanting = std::ranges::count(is_needed_, true);
    for (int row = 0; row < layout_.rows; ++row) {
      const int col = answer_.col_of_row[row];
      if (col >= 0) wanting -= is_needed_[row] + is_needed_[layout_.rows + col];
    }
    return wanting == 0;
  }

  // Prices of 0 then prove the tier, and keep its unit out of the answer's.
  bool costs_nothing(const Tier& tier) const {
    if (tier.range.least < 0 || (tier.toll < kInfinity && tier.toll != 0)) return false;
    for (int row = 0; row < layout_.rows; ++row) {
      const int col = answer_.col_of_row[row];
      if (col >= 0 && paid(row, col) != 0) return false;
    }
    return true;
  }

  double paid(int row, int col) const {
    return weights_[layout_.place(row, col)] + (bonus_[row] + bonus_[layout_.rows + col]);
  }

  // A weight above all that a cycle could save is as unused at that height. False if none is.
  bool lower_the_unused(Tier& tier, int lost, double bonus) {
    double most = kRounding * bonus * std::ranges::any_of(is_needed_, std::identity{});
    for (int row = 0; row < layout_.rows; ++row) {
      const int col = answer_.col_of_row[row];
      if (col >= 0) most = std::max(most, paid(row, col));
    }
    if (lost > 0) most = std::max(most, 0x1p-1000);  // what scaling may have taken for 0
    const double toll = tier.toll < kInfinity ? std::abs(tier.toll) : 0;
    const double ceiling =
        4.0 * prices_.size() * std::max({std::ldexp(most, lost), -tier.range.least, toll});
    // Lowering by less would not be worth a solve.
    if (!(0 < ceiling && kBonusGrowth * ceiling < tier.range.most)) return false;
    tier.range.most = ceiling;
    return is_lowered_ = true;
  }

  void narrow(const Tier& tier, double toll) {
    double blur = 0;
    for (const double price : prices_) blur = std::max(blur, std::abs(price));
    blur = tier.is_whole ? 0 : kEquallyGood * blur;
    closed_.resize(weights_.size());
    layout_.for_each(interrupt_,
                     [weights = weights_.data(), closed = closed_.data(), of_row = prices_.data(),
                      of_col = &prices_[layout_.rows], blur](int64_t at, int row, int col) {
                       closed[at] = weights[at] - of_row[row] - of_col[col] > blur;
                     });
    const auto pairs =
        layout_.rows - std::count(answer_.col_of_row, answer_.col_of_row + layout_.rows, -1);
    for (const auto& [first, count] : {std::pair(0, layout_.rows), {layout_.rows, layout_.cols}}) {
      if (toll == kInfinity && pairs == count) continue;  // they are all served anyway
      const auto side = std::span(prices_).subspan(first, count);
      const double idle = toll == kInfinity ? std::ranges::max(side) : first == 0 ? toll : 0;
      for (int k = 0; k < count; ++k) is_needed_[first + k] |= side[k] < idle - blur;
    }
    is_lowered_ = false;
  }

  // Narrows each gap between potentials that is wider than any pair needs, so that the unit of the
  // tier above outweighs them all.
  void deflate(double widest) {
    const auto potential = [&](int member) {
      return member == std::ssize(prices_) ? 0 : prices_[member] * (member < layout_.rows ? 1 : -1);
    };
    const auto [least, most] = std::ranges::minmax(prices_);
    if (std::max(most, -least) <= prices_.size() * widest) return;
    std::vector<std::pair<double, int>> rising;
    for (int member = 0; member <= std::ssize(prices_); ++member) {
      rising.emplace_back(potential(member), member);
    }
    std::ranges::sort(rising);
    std::vector<double> levels(rising.size());
    for (size_t k = 1; k < rising.size(); ++k) {
      const double step = std::min(rising[k].first - rising[k - 1].first, widest);
      levels[rising[k].second] = levels[rising[k - 1].second] + step;
    }
    for (int member = 0; member < std::ssize(prices_); ++member) {
      prices_[member] = (levels[member] - levels.back()) * (member < layout_.rows ? 1 : -1);
    }
  }

  void add_prices(double unit, int lost) {
    for (int member = 0; member < std::ssize(prices_); ++member) {
      (member < layout_.rows ? answer_.row_price[member]
                             : answer_.col_price[member - layout_.rows]) +=
          unit * (lost ? std::ldexp(prices_[member], lost) : prices_[member]);
    }
  }

  const Layout& layout_;
  const Terms& terms_;
  const Answer& answer_;
  const SolveWeights& solve_;
  Interrupt& interrupt_;
  HugeVector<double> weights_;
  std::vector<uint8_t> closed_;         // empty in the first turn
  std::vector<double> prices_, bonus_;  // of the rows, then the columns
  std::vector<uint8_t> is_needed_;
  bool is_lowered_ = false;
};

// An integer cost is `base` more than it says, as negating one could overflow.
template <class Cell>
Status solve_rising(const Layout& layout, std::span<const Cell> costs, int base, Terms terms,
                    const Answer& answer, const SolveWeights& solve, Interrupt& interrupt) {
  constexpr bool kWhole = !tiers::kIsFloat<Cell>;
  using Number = std::conditional_t<kWhole, Wide, double>;
  const int size = layout.rows + layout.cols;
  const Range<Cell> all = tiers::range_of(costs);
  const double least = static_cast<double>(all.least), most = static_cast<double>(all.most);
  const double margin = kWhole ? 2 + 0x1p-50 * std::max(most, -least) : 0;
  if (!(all.least <= all.most) || terms.toll <= least - margin) {
    return terms.partial ? no_pairs(layout.rows, layout.cols, terms, answer) : Status::range;
  }
  if (kWhole && terms.toll > kFarthestToll) terms.toll = kInfinity;
  const bool has_toll = terms.toll < kInfinity;
  const double whole_toll = kWhole ? std::floor(terms.toll) : terms.toll;
  tiers::Question<Number> question{{all.least, all.most}, 0, {}, Number(4.0 * (size + 2)), kWhole};
  if (has_toll) question.toll = static_cast<Number>(whole_toll) - base;
  // Costs far from 0 for their spread are counted from the least. Floats lose no bit by it.
  const bool is_offset = (most - least) * (kWhole ? 2 : 1024) < std::max(most, -least);
  if (kWhole && is_offset) question.centre = all.least;
  const tiers::Tiers<Cell, Number> split(costs, question, interrupt);
  const Number shift = !kWhole && is_offset ? all.least : 0;

  std::vector<Tier> turns;
  for (size_t k = 0; k < split.units.size(); ++k) {
    const auto [low, high] = split.digits(k);
    Tier& tier =
        turns.emplace_back([&, k](double* weights) { split.write_digits(k, costs, weights); },
                           Range<double>{static_cast<double>(low), static_cast<double>(high)},
                           has_toll ? static_cast<double>(split.toll().digits[k]) : kInfinity,
                           static_cast<double>(split.units[k]), true);
    tier.is_whole = kWhole || tier.peak() <= kLargestWholeDigit;
  }
  // Among integers, any fraction of a toll is as good as a half.
  const double half = has_toll && whole_toll != terms.toll ? 0.5 : 0;
  turns.emplace_back([&](double* weights) { split.write_rests(shift, costs, weights); },
                     Range<double>{static_cast<double>(split.rests().least - shift),
                                   static_cast<double>(split.rests().most - shift)},
                     has_toll ? static_cast<double>(split.toll().rest - shift) + half : kInfinity,
                     1, kWhole);
  Turns solver(layout, costs.size(), terms, answer, solve, interrupt);
  for (Tier& tier : turns) {
    // A toll that is further from the weights gives the same answers.
    const auto [low, high] = tier.range;
    const double reach = size * (high - low) + std::max({high, -low, tier.is_whole ? 1.0 : 0.0});
    if (has_toll && reach > 0) tier.toll = std::clamp(tier.toll, low - reach, high + reach);
    if (tier.is_whole && tier.peak() >= kLargestExact) return Status::range;
    const Status status = solver.solve(tier, &tier == &turns.back());
    if (status != Status::solved) return status;
  }
  const bool on_cols = !terms.partial && layout.rows > layout.cols;
  for (double& price : std::span(on_cols ? answer.col_price : answer.row_price,
                                 on_cols ? layout.cols : layout.rows)) {
    price += static_cast<double>(question.centre + shift + base);
  }
  return Status::solved;
}

// `read(zero, place, row, col)` gives a cost, which is of the type of `zero`.
template <class Read>
Status solve_any(const Layout& layout, size_t count, CellType type, const Terms& terms,
                 const Answer& answer, const SolveWeights& solve, Interrupt& interrupt, Read read) {
  const auto as = [&](auto rising, int base) {
    HugeVector<decltype(rising(0))> costs(count);
    with_cell_type(type, [&](auto zero) {
      layout.for_each(interrupt, [&](int64_t at, int row, int col) {
        costs[at] = rising(read(zero, at, row, col));
      });
    });
    return solve_rising(layout, std::span(std::as_const(costs)), base, terms, answer, solve,
                        interrupt);
  };
  if (!is_integer(type)) return as([&](auto cost) { return terms.sign * cost; }, 0);
  const int64_t flip = terms.sign < 0 ? -1 : 0;
  return as([&](auto cost) { return static_cast<int64_t>(cost) ^ flip; }, terms.sign < 0);
}

}  // namespace

Status solve_in_turn(const Matrix& costs, const Terms& terms, const Answer& answer,
                     const SolveWeights& solve, Interrupt& interrupt) {
  return solve_any({costs.rows, costs.cols}, size_t{1} * costs.rows * costs.cols, costs.type, terms,
                   answer, solve, interrupt, [&](auto zero, int64_t, int row, int col) {
                     return cell_as<decltype(zero)>(costs, row, col);
                   });
}

Status solve_in_turn(const SparseMatrix& costs, const Terms& terms, const Answer& answer,
                     const SolveWeights& solve, Interrupt& interrupt) {
  return solve_any({costs.rows, costs.cols, costs.row_start, costs.col},
                   costs.row_start[costs.rows], costs.type, terms, answer, solve, interrupt,
                   [&](auto zero, int64_t at, int, int) {
                     return static_cast<const decltype(zero)*>(costs.costs)[at];
                   });
}

}  // namespace allotter::one_to_one
