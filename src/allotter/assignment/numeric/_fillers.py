"""Finds huge filler values, and writes each as digits: so many of each unit, and a small rest.

A unit outweighs any sum of what lies below it. So the least total has the least sum of first
digits, then of second digits, and so on: no digit swamps another.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from allotter.assignment.numeric._thresholds import LARGEST_DIGIT


@dataclass(frozen=True)
class Digits:
    units: list[Fraction]
    digits: dict[Fraction, list[int]]
    rests: dict[Fraction, Fraction]


def split_digits(values: Iterable[Fraction], ordinary: Fraction, gap: int, exact: bool) -> Digits:
    """`ordinary` bounds the magnitudes that are not among `values`, and `gap` outweighs any sum."""
    rests = {value: value for value in values}
    result = Digits([], {value: [] for value in rests}, rests)
    while unit := _next_unit({abs(rest) for rest in rests.values()}, ordinary, gap, exact):
        result.units.append(unit)
        for value, rest in rests.items():
            digit = round(rest / unit) if abs(rest) > ordinary else 0
            result.digits[value].append(digit)
            rests[value] = rest - digit * unit
    return result


def _next_unit(sizes: set[Fraction], ordinary: Fraction, gap: int, exact: bool) -> Fraction | None:
    floor = max(ordinary, Fraction(exact))
    falling = [*sorted((size for size in sizes if size > floor), reverse=True), floor]
    for count, (above, below) in enumerate(pairwise(falling), 1):
        if not 0 < below * gap <= above:
            continue
        huge = falling[:count]
        scale = math.lcm(*(size.denominator for size in huge))
        divisor = Fraction(math.gcd(*(int(size * scale) for size in huge)), scale)
        for unit in (divisor, above):
            rest = max(below, *(abs(size - round(size / unit) * unit) for size in huge))
            if rest * gap <= unit and huge[0] <= unit * LARGEST_DIGIT:
                return unit
        # Sums of unrelated floats that differ by less than this are equal up to their rounding.
        unit = huge[0] / LARGEST_DIGIT
        if not exact and 2 * below < max(unit, divisor):
            return max(unit, divisor)
    return None
