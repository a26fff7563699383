#include "assignment/one_to_one/in_turn.hpp"

#include "assignment/model/cells.hpp"
#include "assignment/one_to_one/turns.hpp"
#include "assignment/tiers/tiers.hpp"

namespace allotter::one_to_one {
namespace {

using tiers::Range;
using tiers::Wide;

// Whole weights up to this leave room for any bonus. Larger digits of floats count as floats.
constexpr double kLargestWholeDigit = 0x1p24;
// Integers, and so the tolls that matter beside them, are far under this.
constexpr double kFarthestToll = 0x1p100;
// Integers from here on are solved by their high bits first, as their prices may outgrow float64.
constexpr double kLeastRough = 0x1p44;
constexpr int kRoughBits = 30;
// The manual's bound on the spread times the members.
constexpr double kWidestSum = 0x1p62;

// A toll that is further from the weights gives the same answers.
template <class Number>
Number near_toll(Number toll, Range<Number> weights, int members, Number least_margin) {
  const auto [low, high] = weights;
  const Number reach = members * (high - low) + std::max({high, -low, least_margin});
  return reach > 0 ? std::clamp(toll, low - reach, high + reach) : toll;
}

Status solve_turn(Turns& turns, Tier tier, int members, bool is_last) {
  if (tier.toll < kInfinity)
    tier.toll = near_toll<double>(tier.toll, tier.range, members, tier.is_whole);
  if (tier.is_whole && tier.peak() >= kLargestExact) return Status::range;
  return turns.solve(tier, is_last);
}

// Cost scaling in one step (Gabow and Tarjan, 1989): the prices of the high bits leave small
// integers, in which the low bits count in full.
Status solve_wide(Turns& turns, const Layout& layout, std::span<const int64_t> rests,
                  Range<Wide> range, std::optional<Wide> toll, double half, Interrupt& interrupt) {
  const int members = layout.rows + layout.cols;
  const auto peak = static_cast<uint64_t>(std::max(range.most, -range.least));
  const int low_bits = std::bit_width(peak) - kRoughBits;
  const double unit = std::ldexp(1, low_bits);
  if (toll) toll = near_toll<Wide>(*toll, range, members, 1);
  const auto write_high = [&](double* weights) {
    for (size_t at = 0; at < rests.size(); ++at)
      weights[at] = static_cast<int32_t>(rests[at] >> low_bits);
  };
  const auto high = [&](Wide number) { return static_cast<double>(number >> low_bits); };
  const Tier rough{
      write_high, {high(range.least), high(range.most)}, toll ? high(*toll) : kInfinity, unit, true,
      true};
  if (const Status status = turns.solve(rough, false); status != Status::solved) return status;

  const std::vector<int64_t> shares(turns.shares().begin(), turns.shares().end());
  const auto doubt = static_cast<int64_t>(turns.doubt());
  const auto write_low = [&](double* weights) {
    layout.for_each(interrupt, [&](int64_t at, int row, int col) {
      const int64_t left = (rests[at] >> low_bits) - shares[row] - shares[layout.rows + col];
      const int64_t low = rests[at] & ((int64_t{1} << low_bits) - 1);
      weights[at] = std::clamp(left, -2 * doubt, doubt) * unit + low;
    });
  };
  const double its_toll = toll ? static_cast<double>(*toll & (Wide(unit) - 1)) + half : kInfinity;
  return solve_turn(turns, {write_low, {-2 * doubt * unit, (doubt + 1) * unit}, its_toll, 1, true},
                    members, true);
}

template <class Cell, class Number>
bool is_too_wide(const tiers::Tiers<Cell, Number>& split, int members) {
  return static_cast<double>(split.rests().most - split.rests().least) * members >= kWidestSum;
}

// The middle one of the values in a sample, which is seldom a filler.
int64_t usual_cost(std::span<const int64_t> costs) {
  std::vector<int64_t> some;
  for (size_t at = 0; at < costs.size(); at += costs.size() / kSampleSize | 1)
    some.push_back(costs[at]);
  std::ranges::sort(some);
  return some[(std::unique(some.begin(), some.end()) - some.begin() - 1) / 2];
}

// May change the question, to one that splits the costs better.
template <class Cell, class Number>
tiers::Tiers<Cell, Number> split_for(std::span<const Cell> costs, tiers::Question<Number>& question,
                                     int members, Interrupt& interrupt) {
  using Split = tiers::Tiers<Cell, Number>;
  if constexpr (tiers::kIsFloat<Cell>) {
    // Each tier takes a solve, so small jumps count only where there is no large one.
    tiers::Question<Number> clearer = question;
    clearer.gap = std::max<double>(question.gap, tiers::kFillerGap);
    Split split(costs, clearer, interrupt);
    return split.units.empty() ? Split(costs, question, interrupt) : split;
  } else {
    Split split(costs, question, interrupt);
    if (!is_too_wide(split, members)) return split;
    tiers::Question<Number> centred = question;
    centred.centre = usual_cost(costs);
    Split other(costs, centred, interrupt);
    // A cost far smaller than the centre would lose bits in its prices.
    const Wide reach = std::max(other.rests().most, -other.rests().least);
    if (2 * reach > tiers::size_of(centred.centre) || is_too_wide(other, members)) return split;
    return question = centred, other;
  }
}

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
  const auto split = split_for(costs, question, size, interrupt);
  if (kWhole && !terms.takes_any_spread && is_too_wide(split, size)) return Status::range;
  const Number shift = !kWhole && is_offset ? all.least : 0;

  Turns turns(layout, costs.size(), terms, answer, solve, interrupt);
  for (size_t k = 0; k < split.units.size(); ++k) {
    const auto [low, high] = split.digits(k);
    Tier tier{[&](double* weights) { split.write_digits(k, costs, weights); },
              {static_cast<double>(low), static_cast<double>(high)},
              has_toll ? static_cast<double>(split.toll().digits[k]) : kInfinity,
              static_cast<double>(split.units[k]),
              true};
    tier.is_whole = kWhole || tier.peak() <= kLargestWholeDigit;
    if (const Status status = solve_turn(turns, tier, size, false); status != Status::solved)
      return status;
  }
  // Among integers, any fraction of a toll is as good as a half.
  const double half = has_toll && whole_toll != terms.toll ? 0.5 : 0;
  const Tier rests{[&](double* weights) { split.write_rests(shift, costs, weights); },
                   {static_cast<double>(split.rests().least - shift),
                    static_cast<double>(split.rests().most - shift)},
                   has_toll ? static_cast<double>(split.toll().rest - shift) + half : kInfinity,
                   1,
                   kWhole};
  const auto solve_rests = [&] {
    if constexpr (kWhole) {
      if (std::max(rests.range.most, -rests.range.least) >= kLeastRough) {
        HugeVector<int64_t> exact(costs.size());
        split.write_rests(0, costs, exact.data());
        const auto toll = has_toll ? std::optional(split.toll().rest) : std::nullopt;
        return solve_wide(turns, layout, exact, split.rests(), toll, half, interrupt);
      }
    }
    return solve_turn(turns, rests, size, true);
  };
  if (const Status status = solve_rests(); status != Status::solved) return status;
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
