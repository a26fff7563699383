// Writes a few huge values as digits: so many of each unit, and a small rest.
//
// `Number` is double, or an integer type that no sum here overflows. All of it is exact.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace allotter::tiers {

// Digits of either sign then differ by at most 2^62.
constexpr int64_t kLargestDigit = int64_t{1} << 61;
// Of the least of some unrelated floats: the most that their unit may be.
constexpr double kUnrelatedShare = 0x1p-40;

template <class Number>
constexpr bool kIsFloat = std::is_same_v<Number, double>;

template <class Number>
Number size_of(const Number& number) {
  return number < Number(0) ? -number : number;
}

// value = the sum of each digit times its unit, plus the rest
template <class Number>
struct Digits {
  std::vector<int64_t> digits;
  Number rest;
};

// The nearest multiple of `unit`, which must be at most kLargestDigit, and what is left.
template <class Number>
std::pair<int64_t, Number> divided(const Number& value, const Number& unit) {
  if constexpr (kIsFloat<Number>) {
    // A quotient has only 53 bits, so a second one gives the others.
    const double high = std::round(value / unit), left = std::fma(-high, unit, value);
    const double low = std::round(left / unit);
    return {static_cast<int64_t>(high) + static_cast<int64_t>(low), std::fma(-low, unit, left)};
  } else {
    const Number times = (size_of(value) + unit / Number(2)) / unit;
    const Number digit = value < Number(0) ? -times : times;
    return {static_cast<int64_t>(digit), value - digit * unit};
  }
}

template <class Number>
Number common_divisor(Number a, Number b) {
  while (Number(0) < b) {
    if constexpr (kIsFloat<Number>) {
      a = std::exchange(b, std::fmod(a, b));
    } else {
      a = std::exchange(b, a - a / b * b);
    }
  }
  return a;
}

// A unit for the largest sizes that is `gap` times all that it leaves. `falling` ends in a bound
// on the ordinary costs.
template <class Number>
std::optional<Number> next_unit(std::span<const Number> falling, const Number& gap) {
  for (size_t count = 1; count < falling.size(); ++count) {
    const Number &above = falling[count - 1], &below = falling[count];
    if (Number(kLargestDigit) < falling[0] / above) break;
    if (!(Number(0) < below) || above / gap < below) continue;
    Number divisor = above;
    for (size_t k = count - 1; k-- > 0 && !(divisor / gap < below);) {
      divisor = common_divisor(falling[k], divisor);
    }
    for (const Number& unit : {divisor, above}) {
      const auto leaves_little = [&](const Number& size) {
        return !(unit / gap < size_of(divided(size, unit).second));
      };
      if (unit / gap < below || Number(kLargestDigit) < falling[0] / unit) continue;
      if (std::ranges::all_of(falling.first(count), leaves_little)) return unit;
    }
    if constexpr (kIsFloat<Number>) {
      // Sums of unrelated floats that differ by less than this are equal up to their rounding.
      const double unit = falling[0] / kLargestDigit;
      if (2 * below < unit && unit <= above * kUnrelatedShare) return unit;
    }
  }
  return std::nullopt;
}

// Moves all that it can from the rests to digits, and gives the units in falling order. No other
// cost has a size above `ordinary`.
template <class Number>
std::vector<Number> split_digits(std::span<Digits<Number>> values, const Number& ordinary,
                                 const Number& gap) {
  const Number floor = kIsFloat<Number> ? ordinary : std::max(ordinary, Number(1));
  std::vector<Number> units, falling;
  while (true) {
    falling.assign(1, floor);
    for (const auto& value : values) falling.push_back(std::max(size_of(value.rest), floor));
    std::sort(falling.rbegin(), falling.rend());
    falling.erase(std::unique(falling.begin(), falling.end()), falling.end());
    const std::optional<Number> unit = next_unit<Number>(falling, gap);
    if (!unit) return units;
    units.push_back(*unit);
    for (auto& [digits, rest] : values) {
      digits.push_back(0);
      if (ordinary < size_of(rest)) std::tie(digits.back(), rest) = divided(rest, *unit);
    }
  }
}

}  // namespace allotter::tiers
