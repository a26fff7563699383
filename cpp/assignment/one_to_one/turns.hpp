// Solves one tier after another, each among the answers that are best for those before it.
//
// A tier's prices close the pairs that no best answer uses, and show the members that every best
// answer serves. Later tiers give those members a bonus. Weights are also scaled, and huge unused
// ones are lowered.
#pragma once

#include "assignment/one_to_one/in_turn.hpp"
#include "assignment/one_to_one/numbers.hpp"
#include "assignment/tiers/outweighing.hpp"
#include "runtime/huge_pages.hpp"

namespace allotter::one_to_one {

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
  tiers::Range<double> range;
  double toll;  // +inf for none
  double unit;
  bool is_whole;
  bool is_rough = false;  // the high bits of integers: its unit does not outweigh the low ones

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
      if (tier.is_rough) return keep_sure_prices(tier), Status::solved;
      if (!is_last && costs_nothing(tier))
        std::ranges::transform(bonus_, prices_.begin(), std::negate{});
      if (!is_last) narrow(tier, terms.toll);
      for (size_t member = 0; member < prices_.size(); ++member) prices_[member] += bonus_[member];
      if (!closed_.empty() && terms_.needs_prices) deflate(std::ldexp(tier.peak(), -lost));
      add_prices(tier.unit, lost);
      return Status::solved;
    }
  }

  // After a rough tier: the rows' and then the columns' shares of each weight, which the low bits
  // cannot change. In a best answer, a pair then has at most `doubt()` left, and at least twice
  // its negative.
  std::span<const double> shares() const { return prices_; }
  double doubt() const { return prices_.size() + 1.0; }

 private:
  // In spans of the weights. A small bonus keeps their bits and is soon solved, and mostly does.
  static constexpr double kFirstBonus = 8, kBonusGrowth = 64;
  // Of the prices in play: a few roundings.
  static constexpr double kEquallyGood = 0x1p-48;
  // Floats whose exponent is within this need no scaling.
  static constexpr int kSafeExponent = 700;

  // True if any member gets the bonus.
  bool write(const Tier& tier, int lost, double bonus) {
    tier.write(weights_.data());
    for (size_t member = 0; member < bonus_.size(); ++member) {
      bonus_[member] = is_needed_[member] ? bonus : 0;
    }
    if (lost || is_lowered_) {
      // One factor could pass the range of floats.
      const double first = std::ldexp(1, -lost / 2), second = std::ldexp(1, lost / 2 - lost);
      const double most = tier.range.most;
      for (double& weight : weights_) {
        weight = (weight > most && weight < kInfinity ? most : weight) * first * second;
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
    const double ceiling = tiers::unused_from(
        std::max({std::ldexp(most, lost), -tier.range.least, toll}), prices_.size());
    if (!(0 < ceiling && kWorthLowering * ceiling < tier.range.most)) return false;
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
    for_each_who_may_idle(toll, [&](int member, double idle) {
      is_needed_[member] |= prices_[member] < idle - blur;
    });
    is_lowered_ = false;
  }

  // The low bits of a whole answer are worth less than `doubt()`. So a member whose price is that
  // far under the idle one is served as surely as if it were further.
  void keep_sure_prices(const Tier& tier) {
    for_each_who_may_idle(tier.toll, [&](int member, double idle) {
      if (!is_needed_[member]) prices_[member] = std::min(prices_[member] + doubt(), idle);
    });
    for (size_t member = 0; member < prices_.size(); ++member) prices_[member] += bonus_[member];
    if (!closed_.empty()) deflate(tier.peak() + 3 * doubt());
    add_prices(tier.unit, 0);
  }

  // Calls visit(member, the price of going without), except on a side that is all served anyway.
  template <class Visit>
  void for_each_who_may_idle(double toll, Visit&& visit) const {
    const auto pairs =
        layout_.rows - std::count(answer_.col_of_row, answer_.col_of_row + layout_.rows, -1);
    for (const auto& [first, count] : {std::pair(0, layout_.rows), {layout_.rows, layout_.cols}}) {
      if (toll == kInfinity && pairs == count) continue;
      const auto side = std::span(prices_).subspan(first, count);
      const double idle = toll == kInfinity ? std::ranges::max(side) : first == 0 ? toll : 0;
      for (int k = 0; k < count; ++k) visit(first + k, idle);
    }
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

}  // namespace allotter::one_to_one
