"""Settles the numeric range: costs become weights to minimise that a kernel treats exactly.

A cost is a base, plus its weight in each tier times that tier's unit. The tiers are those of
cpp/assignment/tiers/tiers.hpp, which has an example. For [[2**60 + 1, 2**60]] the base is about
2**60, which every pair pays alike. A cost limit is split in the same way, into a toll a tier.
"""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._errors import InputError
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._dense import DenseCosts
from allotter.assignment.model._goal import Goal
from allotter.assignment.numeric import _thresholds as thresholds
from allotter.assignment.numeric._forbidding import filled
from allotter.assignment.numeric._split import Split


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
    split = Split(costs, goal, most_changes)
    tiers = []
    for place, (unit, least, most, toll) in enumerate(split.fillers):
        is_wide = max(most, -least) > thresholds.EXACT_WEIGHT
        digits = split.digits(place, is_wide)
        allowed = split.values < math.inf if is_wide and not costs.is_integer else split.allowed
        weights = _floats(digits, allowed)
        tiers.append(Tier(weights, digits if is_wide else None, True, least, most, toll, unit))
    _, least, most, toll = split.last
    shift = _common_offset(least, most, costs.is_integer)
    rests = split.rests(shift)
    if shift:
        least, most, toll = least - shift, most - shift, None if toll is None else toll - shift
    exact = rests if costs.is_integer and max(most, -least) > thresholds.EXACT_WEIGHT else None
    tiers.append(Tier(_floats(rests, split.allowed), exact, costs.is_integer, least, most, toll))
    return Tiers(tiers, split.base + (split.centre + shift) * (-1 if goal.maximize else 1))


def as_weights(costs: Costs, maximize: bool, pairs: int) -> Costs:
    """Float64 or int64 weights to minimise, which rank the choices of `pairs` pairs as costs do.

    For kernels that cannot take the tiers in turn. The cells must have been checked. A forbidden
    float weight is infinite, and integer weights need sums of 128 bits.
    """
    split = Split(costs, Goal(maximize, None, False, True))
    _, least, most, _ = split.last
    if split.fillers:
        weights = split.folded(2 * pairs)
    else:
        weights = split.rests(_common_offset(least, most, costs.is_integer))
    if weights is None:
        raise InputError(
            "the integer costs hold huge values of too many sizes to solve exactly: "
            "use one filler, or forbid those pairs"
        )
    if not costs.is_integer and split.peak > 2.0**thresholds.FINITE_EXPONENT:
        peak = np.abs(weights).max(where=weights < math.inf, initial=0)
        weights = np.ldexp(weights, min(thresholds.FINITE_EXPONENT - math.frexp(peak)[1], 0))
    return replace(costs, values=weights, allowed=split.allowed)


def only_filler(values: NDArray[Any], maximize: bool, changes: int) -> tuple[Any, float] | None:
    """The filler among these finite costs, if there is just one, and its folded weight."""
    try:
        split = Split(DenseCosts((1, len(values)), values), Goal(maximize, None, False, True))
    except InputError:
        return None
    if len(split.fillers) != 1 or split.centre or (weights := split.folded(changes)) is None:
        return None
    places = np.flatnonzero(split.digits(0, False))
    if not len(places) or (values[places] != values[places[0]]).any():
        return None
    filler, weight = values[places[0]].item(), float(weights[places[0]])
    return (filler, weight) if abs(weight) <= abs(filler) else None


def _common_offset(least: Fraction, most: Fraction, integral: bool) -> Fraction | int:
    """What to take off costs that are far from 0 for their spread. Floats lose no bit by it."""
    if not integral:
        return least if 0 < (most - least) * thresholds.OFFSET_RATIO < max(most, -least) else 0
    is_far = max(most, -least) > min(int(most - least + 1) * thresholds.OFFSET_RATIO, 2**63 - 1)
    return int(least + most + 1) // 2 if is_far else 0


def _floats(values: NDArray[Any], allowed: NDArray[np.bool_] | None) -> NDArray[np.float64]:
    weights = np.asarray(values, np.float64)
    return weights if allowed is None else filled(weights, allowed, math.inf)
