// Finds fillers, and splits the costs into tiers, for every solver. For [[5, 1e20], [1, 1e20]]:
//
//     tier      unit   weights
//     fillers   1e20   [[0, 1], [0, 1]]
//     rests     1      [[5, 0], [1, 0]]
//
// A unit is `gap` times all that lies below it, so no sum of that makes up for one filler: a cost
// in a higher tier counts first. A solver takes the tiers in turn, or folded into one weight.
#pragma once

#include <limits>

#include "assignment/tiers/digits.hpp"
#include "assignment/tiers/survey.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::tiers {

using Wide = __int128;

// A smaller jump leaves the costs below it 33 bits, and is no filler's.
constexpr int64_t kFillerGap = 1 << 20;
// More huge values than this are costs like any others.
constexpr size_t kMostFillers = 64;

// Less is better, and a float is finite or +inf.
template <class Number>
struct Question {
  Range<Number> range;  // of the finite costs
  Number centre;        // is taken off each cost first; 0 for floats
  std::optional<Number> toll;
  Number gap;
  bool is_too_wide;  // integers, that are to be split even if all the others are 0
};

template <class Cell, class Number>
class Tiers {
 public:
  // The costs must outlive this call only.
  Tiers(std::span<const Cell> costs, const Question<Number>& question, Interrupt& interrupt)
      : centre_(question.centre),
        rests_{question.range.least - centre_, question.range.most - centre_} {
    std::optional<Range<Number>> ordinary = rests_;
    while (ordinary && peel(costs, question, ordinary, interrupt)) continue;
    if (question.toll) values_.push_back({{}, *question.toll - centre_});
    if (fillers_.empty()) return;
    if (ordinary) window_ = {centre_ + ordinary->least, centre_ + ordinary->most};
    units = split_digits<Number>(values_, ordinary ? peak_of(*ordinary) : Number(0), question.gap);
    rests_ = ordinary.value_or(Range<Number>{values_[0].rest, values_[0].rest});
    for (size_t k = 0; k < fillers_.size(); ++k) widen(rests_, values_[k].rest);
    drop_those_without_digits();
  }

  std::vector<Number> units;  // falling; none if there is no filler

  const Range<Number>& rests() const { return rests_; }
  const Digits<Number>& toll() const { return values_.back(); }

  Range<int64_t> digits(size_t tier) const {
    Range<int64_t> range{0, 0};
    for (size_t k = 0; k < fillers_.size(); ++k) widen(range, values_[k].digits[tier]);
    return range;
  }

  // In these three, a float weight is infinite where a float cost is.
  template <class Weight>
  void write_digits(size_t tier, std::span<const Cell> costs, Weight* weights) const {
    constexpr Weight kForbidden = std::numeric_limits<Weight>::infinity();
    write(
        costs, weights, [](const Cell& cost) { return forbids(cost) ? kForbidden : 0; },
        [&](const Digits<Number>& value) { return static_cast<Weight>(value.digits[tier]); });
  }

  // The rests less `shift`, which must fit.
  template <class Weight>
  void write_rests(const Number& shift, std::span<const Cell> costs, Weight* weights) const {
    write(costs, weights, less<Weight>(centre_ + shift),
          [&](const Digits<Number>& value) { return static_cast<Weight>(value.rest - shift); });
  }

  // Each unit is lowered to the least that outweighs `changes` changes in all that lies below it.
  // Gives what each filler then weighs, and nothing if integers would pass 64 bits.
  std::optional<std::vector<Number>> stand_ins(int64_t changes) const {
    std::vector<Number> weights;
    for (size_t k = 0; k < fillers_.size(); ++k) weights.push_back(values_[k].rest);
    Range<Number> below = rests_;
    for (size_t tier = units.size(); tier-- > 0;) {
      Number unit = (below.most - below.least) * Number(changes);
      if constexpr (kIsFloat<Number>) {
        // A power of two, so that a cost that holds no filler keeps all its bits.
        const double reach = std::max(unit, peak_of(below));
        unit =
            reach > 0 && reach < units[tier] / 2 ? std::ldexp(2, std::ilogb(reach)) : units[tier];
      } else if (unit = unit + Number(1); Number(INT64_MAX) < unit) {
        return std::nullopt;
      }
      for (size_t k = 0; k < weights.size(); ++k) {
        widen(below, weights[k] = weights[k] + Number(values_[k].digits[tier]) * unit);
      }
      if (!kIsFloat<Number> && Number(INT64_MAX) < peak_of(below)) return std::nullopt;
    }
    return weights;
  }

  template <class Weight>
  void write_folded(std::span<const Number> stand_ins, std::span<const Cell> costs,
                    Weight* weights) const {
    write(costs, weights, less<Weight>(centre_), [&](const Digits<Number>& value) {
      return static_cast<Weight>(stand_ins[&value - values_.data()]);
    });
  }

 private:
  static constexpr size_t kSampledCosts = 3 * kMostFillers;
  static constexpr size_t kCachedCosts = 512, kCostsPerTick = 1 << 18;
  // So few costs are read one by one, and so few fillers are each looked for in every stretch.
  static constexpr size_t kFewCosts = 64, kFewFillers = 3;

  template <class T>
  static void widen(Range<T>& range, const T& value) {
    range = {std::min(range.least, value), std::max(range.most, value)};
  }
  static Number peak_of(const Range<Number>& range) { return std::max(range.most, -range.least); }
  static bool forbids(const Cell& cost) {
    if constexpr (kIsFloat<Cell>) return cost == __builtin_inf();
    return false;
  }

  // Plain integers wrap around, which is right wherever the difference fits.
  template <class Weight>
  static auto less(const Number& amount) {
    return [amount](const Cell& cost) {
      if constexpr (std::is_integral_v<Cell>) {
        return static_cast<Weight>(static_cast<int64_t>(uint64_t(cost) - uint64_t(amount)));
      } else {
        return static_cast<Weight>(cost - amount);
      }
    };
  }

  template <class Weight, class OfCost, class OfFiller>
  void write(std::span<const Cell> costs, Weight* __restrict weights, OfCost of_cost,
             OfFiller of_filler) const {
    for (size_t first = 0; first < costs.size(); first += kCachedCosts) {
      const size_t end = std::min(costs.size(), first + kCachedCosts);
      for (size_t at = first; at < end; ++at) weights[at] = of_cost(costs[at]);
      std::optional<Range<Cell>> present;
      if constexpr (kHasKernel) {
        if (window_ && fillers_.size() > kFewFillers)
          present = survey(costs.subspan(first, end - first), as_cells(*window_)).outside;
      }
      for (size_t k = 0; k < fillers_.size(); ++k) {
        const Cell filler = fillers_[k];
        if (present && (filler < present->least || present->most < filler)) continue;
        const Weight weight = of_filler(values_[k]);
        for (size_t at = first; at < end; ++at) {
          const Weight before = weights[at];
          weights[at] = costs[at] == filler ? weight : before;
        }
      }
    }
  }

  // They are the top of a long tail, and their rests are just their costs.
  void drop_those_without_digits() {
    for (size_t k = fillers_.size(); k-- > 0;) {
      if (std::ranges::any_of(values_[k].digits, std::identity{})) continue;
      if (window_) widen(*window_, Number(fillers_[k]));
      fillers_.erase(fillers_.begin() + k), values_.erase(values_.begin() + k);
    }
  }

  // Adds the costs within a gap of the largest ordinary one to the fillers, and narrows `ordinary`
  // to the others. False, with no change, if they are many or nothing is left to swamp.
  bool peel(std::span<const Cell> costs, const Question<Number>& question,
            std::optional<Range<Number>>& ordinary, Interrupt& interrupt) {
    const Number cut = peak_of(*ordinary) / question.gap;
    if (cut == Number(0)) return false;
    const Range<Number> window{std::max(centre_ - cut, question.range.least),
                               std::min(centre_ + cut, question.range.most)};
    if (window.most < window.least && !question.is_too_wide) return false;
    std::vector<Cell> found = fillers_;
    std::optional<Range<Number>> inside;
    const auto note = [&](const Cell& cost) {
      if (forbids(cost)) return true;
      if (Number(cost) < window.least || window.most < Number(cost)) {
        if (std::find(found.begin(), found.end(), cost) == found.end()) found.push_back(cost);
        return found.size() <= kMostFillers;
      }
      const Number rest = Number(cost) - centre_;
      inside ? widen(*inside, rest) : void(inside = {rest, rest});
      return true;
    };
    for (size_t at = 0; costs.size() > kCachedCosts && at < costs.size();
         at += costs.size() / kSampledCosts | 1) {
      if (!note(costs[at])) return false;
    }
    std::vector<std::span<const Cell>> unread;  // stretches that may hold further values
    for (size_t first = 0; first < costs.size(); first += kCostsPerTick) {
      const auto some = costs.subspan(first, std::min(kCostsPerTick, costs.size() - first));
      if (!note_ends(some, window, note)) unread.push_back(some);
      interrupt.tick(std::ssize(some));
    }
    const auto swamps = [&] {
      return question.is_too_wide || (inside && Number(0) < peak_of(*inside));
    };
    if (kHasKernel && !swamps()) return false;
    for (const auto some : unread) {
      if (!note_all(some, window, note)) return false;
      interrupt.tick(kCostsPerTick);
    }
    if (found.size() > kMostFillers || !swamps()) return false;
    for (size_t k = fillers_.size(); k < found.size(); ++k) {
      values_.push_back({{}, Number(found[k]) - centre_});
    }
    fillers_ = std::move(found), ordinary = inside;
    return true;
  }

  static constexpr bool kHasKernel = kIsFloat<Cell> || std::is_same_v<Cell, int64_t>;

  // Notes the least and the greatest cost on each side of the window. True if that tells all.
  template <class Note>
  static bool note_ends(std::span<const Cell> costs, const Range<Number>& window, Note&& note) {
    if constexpr (kHasKernel) {
      if (window.most < window.least) return false;
      const Sides<Cell> sides = survey(costs, as_cells(window));
      for (const auto [least, most] : {sides.inside, sides.outside}) {
        if (least <= most) note(least), note(most);
      }
      return sides.outside.least >= sides.outside.most;
    }
    return false;
  }

  // Most parts of a stretch hold one filler at most, and so need no more than their ends.
  template <class Note>
  static bool note_all(std::span<const Cell> costs, const Range<Number>& window, Note&& note) {
    if (!kHasKernel || costs.size() <= kFewCosts)
      return std::all_of(costs.begin(), costs.end(), note);
    const size_t part = std::max(kFewCosts, costs.size() / kFewCosts);
    for (size_t first = 0; first < costs.size(); first += part) {
      const auto some = costs.subspan(first, std::min(part, costs.size() - first));
      if (!note_ends(some, window, note) && !note_all(some, window, note)) return false;
    }
    return true;
  }

  static Range<Cell> as_cells(const Range<Number>& range) {
    return {static_cast<Cell>(range.least), static_cast<Cell>(range.most)};
  }

  Number centre_;
  std::optional<Range<Number>> window_;  // holds the costs that are no fillers
  Range<Number> rests_;
  std::vector<Cell> fillers_;
  std::vector<Digits<Number>> values_;  // of each filler, and then of any toll
};

}  // namespace allotter::tiers
