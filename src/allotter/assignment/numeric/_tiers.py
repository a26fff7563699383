"""Settles the numeric range: costs become weights to minimise that a kernel treats exactly.

A cost is a base, plus its weight in each tier times that tier's unit. For [[5, 1e20], [1, 1e20]]:

    tier      unit   weights
    fillers   1e20   [[0, 1], [0, 1]]
    last      1      [[5, 0], [1, 0]]

The unit is more than a `gap` above the costs below it, so no sum of theirs makes up for one filler,
and the tiers can be optimised in turn. The base is 0 here. For [[2**60 + 1, 2**60]] it is about
2**60, which every pair pays alike. A cost limit is split in the same way, into a toll a tier.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._errors import InputError
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._goal import Goal
from allotter.assignment.numeric import _thresholds as thresholds
from allotter.assignment.numeric._fillers import split_digits
from allotter.assignment.numeric._forbidding import filled
from allotter.assignment.numeric._thresholds import MOST_FILLERS, WIDEST_SUM


@dataclass(frozen=True)
class Tier:
    """Weights of the pairs, infinite where forbidden. A cost is its weights times their units."""

    weights: NDArray[np.float64]
    exact: NDArray[np.int64] | None  # the weights themselves, if floats cannot hold them
    integral: bool
    least: Fraction
    most: Fraction
    toll: Fraction | None  # the cost limit's share; None when the most pairs are asked for
    unit: Fraction = Fraction(1)

    def integers(self) -> NDArray[np.int64]:
        """An integral tier's exact weights. Those of forbidden pairs mean nothing."""
        if self.exact is not None:
            return self.exact
        return np.where(self.weights < np.inf, self.weights, 0).astype(np.int64)

    def bounded_toll(self, members: int) -> Fraction:
        """A toll that is near the weights and gives the same answers. Without one, any will do."""
        if self.toll is None:
            return self.least
        margin = 1 if self.integral else abs(self.least) + abs(self.most)
        reach = members * (self.most - self.least) + margin
        return min(max(self.toll, self.least - reach), self.most + reach) if reach else self.toll


@dataclass(frozen=True)
class Tiers:
    """Each tier outweighs all that follow. A cost is `base` plus or minus what they add up to."""

    tiers: list[Tier]
    base: Fraction | int


def split_tiers(costs: Costs, goal: Goal, most_changes: int = 0) -> Tiers:
    """The cells must have been checked. Refuses integers past the promised spread.

    A flow is improved along a cycle, with a pair for each member at most. Side rules may need
    `most_changes` at once, and their search has so few bits that any filler is worth a tier.
    """
    values, allowed, base = _rising(costs, goal.maximize)
    size = max(sum(costs.shape), most_changes)
    present = values[allowed] if costs.is_integer and allowed is not None else values
    if not present.size or (lowest := present.min()) == math.inf:
        return Tiers([_tier(values, allowed, Fraction(0), Fraction(0), None)], base)
    if (highest := present.max()) == math.inf:
        allowed = values < math.inf
        with np.errstate(invalid="ignore"):
            highest = np.fmax.reduce(values * allowed, axis=None)  # forbidden pairs turn NaN
    least, most = _fraction(lowest), _fraction(highest)
    toll = _toll(goal, base, costs.is_integer, least, most, size)
    too_wide = costs.is_integer and (most - least) * size >= WIDEST_SUM
    gap = 4 * size if too_wide or most_changes else max(4 * size, thresholds.FILLER_GAP)
    tiers: list[Tier] = []
    offset = 0
    if too_wide or _may_hold_fillers(present, max(most, -least), gap, costs.is_integer):
        ordered = np.sort(present, axis=None)
        distinct = ordered[np.append(True, ordered[1:] != ordered[:-1])]
        distinct = distinct[:-1] if distinct[-1] == math.inf else distinct
        offset = _centre(distinct) if too_wide else 0
        tiers, last = _without_fillers(values, allowed, distinct, offset, toll, gap)
        values, least, most, toll = last
        if (
            too_wide
            and (most - least) * size >= WIDEST_SUM
            and (most - least >= 2**64 or not _has_narrow_core(distinct, size))
        ):
            raise _spread_error(size)
    if shift := _common_offset(least, most, costs.is_integer):
        values = _minus(values, int(shift)) if costs.is_integer else values - float(shift)
        least, most = least - shift, most - shift
        toll = None if toll is None else toll - shift
    tiers.append(_tier(values, allowed, least, most, toll))
    return Tiers(tiers, base + (offset + shift) * (-1 if goal.maximize else 1))


def _common_offset(least: Fraction, most: Fraction, integral: bool) -> Fraction | int:
    """What to take off costs that are far from 0 for their spread. Floats lose no bit by it."""
    if not integral:
        return least if 0 < (most - least) * thresholds.OFFSET_RATIO < max(most, -least) else 0
    is_far = max(most, -least) > min(int(most - least + 1) * thresholds.OFFSET_RATIO, 2**63 - 1)
    return int(least + most + 1) // 2 if is_far else 0


def _rising(costs: Costs, maximize: bool) -> tuple[NDArray[Any], NDArray[np.bool_] | None, int]:
    """Values of which less is better, a mask of the allowed integers, and the cost that 0 means."""
    values, allowed = costs.values, costs.allowed
    if costs.is_integer:
        if values.dtype.itemsize < 8:
            values = values.astype(np.int64)
        # Unlike -x, ~x cannot overflow.
        base = 2**64 - 1 if values.dtype.kind == "u" else -1
        return (~values, allowed, base) if maximize else (values, allowed, 0)
    values = np.negative(values, dtype=np.float64) if maximize else np.asarray(values, np.float64)
    return values if allowed is None else filled(values, allowed, math.inf), None, 0


def _fraction(number: Any) -> Fraction:
    return Fraction(number.item() if isinstance(number, np.generic) else number)


def _toll(
    goal: Goal, base: int, integral: bool, least: Fraction, most: Fraction, size: int
) -> Fraction | None:
    if goal.cost_limit is None:
        return None
    # One more pair changes the total by a cost, give or take this.
    reach = size * (most - least)
    if goal.cost_limit in (math.inf, -math.inf):
        return least - reach - (max(abs(least), most - least) or 1)
    toll = (Fraction(goal.cost_limit) - base) * (-1 if goal.maximize else 1)
    if toll > most + reach:
        return None
    return math.floor(toll) + Fraction(1, 2) if integral and toll.denominator > 1 else toll


def _may_hold_fillers(present: NDArray[Any], peak: Fraction, gap: int, integral: bool) -> bool:
    if integral and peak < gap:
        return False
    floor = float(peak / gap) if peak < 2**1024 else math.inf
    if present.dtype.kind == "O" or not floor:
        return present.dtype.kind == "O"
    sample = present.flat[:: present.size // thresholds.FILLER_SAMPLE | 1].astype(np.float64)
    if len(set(sample[np.abs(sample) > floor].tolist())) > 2 * MOST_FILLERS:
        return False
    return bool(((present <= floor) & (present >= -floor) & (present != 0)).any())


def _centre(distinct: NDArray[Any]) -> int:
    """An integer among the ordinary costs."""
    middle = distinct if len(distinct) <= 2 * MOST_FILLERS else distinct[MOST_FILLERS:-MOST_FILLERS]
    nearest = np.searchsorted(middle, 0)
    centre: int = min(middle[max(nearest - 1, 0) : nearest + 1].tolist(), key=abs)
    return centre if abs(centre) > int(middle[-1]) - int(middle[0]) else 0


def _without_fillers(
    values: NDArray[Any],
    allowed: NDArray[np.bool_] | None,
    distinct: NDArray[Any],
    centre: int,
    toll: Fraction | None,
    gap: int,
) -> tuple[list[Tier], tuple[NDArray[Any], Fraction, Fraction, Fraction | None]]:
    """The fillers' tiers, and what is left: values less `centre`, their range, and the toll."""
    integral = values.dtype.kind != "f"
    middle = distinct[MOST_FILLERS:-MOST_FILLERS]
    ends = np.append(distinct[:MOST_FILLERS], distinct[-MOST_FILLERS:]) if len(middle) else distinct
    inner = [_fraction(middle[end]) - centre for end in (0, -1) if len(middle)]
    outer = [_fraction(value) - centre for value in ends]
    tolls = [] if toll is None else [toll - centre]
    split = split_digits(outer + tolls, max(map(abs, inner), default=Fraction(0)), gap, integral)
    rests = [split.rests[value] for value in outer] + inner
    fillers = [at for at, value in enumerate(outer) if any(split.digits[value])]
    is_filler = {outer[at]: values == ends[at] for at in fillers}
    tiers = []
    for place, unit in enumerate(split.units):
        digits = np.zeros(values.shape, np.int64)
        span = [0, *(split.digits[value][place] for value in is_filler)]
        for cells, digit in zip(is_filler.values(), span[1:], strict=True):
            digits += cells * digit
        share = Fraction(split.digits[tolls[0]][place]) if tolls else None
        tiers.append(_tier(digits, allowed, Fraction(min(span)), Fraction(max(span)), share, unit))
    fits = not integral or -(2**63) <= min(rests) <= max(rests) < 2**63
    left = _minus(values, centre) if integral else values.copy()
    if not fits:
        left = values.astype(object) - centre
    for value, cells in is_filler.items():
        left *= ~cells
        if rest := split.rests[value]:
            left[cells] = int(rest) if integral else float(rest)
    return tiers, (left, min(rests), max(rests), split.rests[tolls[0]] if tolls else None)


def _has_narrow_core(distinct: NDArray[Any], size: int) -> bool:
    """Whether the spread is wide only for a few values far from the others."""
    lows, highs = distinct[: MOST_FILLERS + 1].tolist(), distinct[::-1][: MOST_FILLERS + 1].tolist()
    for below, low in enumerate(lows):
        for above, high in enumerate(highs):
            reach = max(high - low, 1) * size
            apart = [low - lows[below - 1]] * (below > 0) + [highs[above - 1] - high] * (above > 0)
            holds_most = len(distinct) - below - above >= max(1, below + above - 1)
            if holds_most and reach < WIDEST_SUM and all(distance > reach for distance in apart):
                return True
    return False


def _spread_error(size: int) -> InputError:
    return InputError(
        f"the integer costs are too far apart to solve exactly: their spread times the {size} rows "
        "and columns must be under 2**62, fillers aside. Divide them, or pass them as floats"
    )


def _minus(integers: NDArray[Any], shift: int) -> NDArray[Any]:
    """Right wherever the difference fits in int64."""
    if integers.dtype.kind == "O":
        return np.asarray((integers - shift) % 2**64).astype(np.uint64).view(np.int64)
    return (integers.view(np.uint64) - np.uint64(shift % 2**64)).view(np.int64)


def _tier(
    values: NDArray[Any],
    allowed: NDArray[np.bool_] | None,
    least: Fraction,
    most: Fraction,
    toll: Fraction | None,
    unit: Fraction = Fraction(1),
) -> Tier:
    integral = values.dtype.kind != "f"
    if values.dtype.kind in "uO":
        values = _minus(values, 0)
    weights = np.asarray(values, np.float64)
    if integral and allowed is not None:
        weights = filled(weights, allowed, math.inf)
    exact = values if integral and max(most, -least) > thresholds.EXACT_WEIGHT else None
    return Tier(weights, exact, integral, least, most, toll, unit)
