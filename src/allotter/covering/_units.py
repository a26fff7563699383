"""Restates costs as whole units, so that the search compares totals exactly.

The optimum in units is below 2**60. Costs of any size get there by steps that keep the best cover
the best; only floats that share no unit are rounded, by less than float64 rounds their sum.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._errors import InputError
from allotter.covering._model import Model

_RULED_OUT = 2**60  # the search leaves out sets that cost this
_PLAIN_COST = 2**24  # whole costs up to this are their own units
_WIDE_RATIO = 2**16  # a smaller jump between costs does the search no harm
_FLOAT_ERROR = 2.0**-50


@dataclass(frozen=True)
class Units:
    """The sets' costs in units. The sets in `settled` are in every cover, and cost no units."""

    costs: NDArray[np.int64]
    settled: NDArray[np.int32]
    settled_cost: int | Fraction
    unit: int | Fraction = 1  # each cost is at least its units times this
    tiers: tuple[tuple[Fraction, Fraction], ...] = ()  # (stand-in, real cost), highest first

    def least_total(self, units: int) -> int | Fraction:
        """A bound on the real total of the covers that cost at least so many units."""
        total = units * self.unit
        for stand_in, real in reversed(self.tiers):
            total += total // stand_in * (real - stand_in)
        return total + self.settled_cost


def to_units(model: Model) -> Units:
    costs = model.costs.copy()
    plain = costs.max(initial=0) <= _PLAIN_COST and (
        costs.dtype.kind == "i" or (costs.dtype.kind == "f" and (costs == np.floor(costs)).all())
    )
    if plain:
        whole = costs.astype(np.int64, copy=False)
        settled_cost = int(whole[model.forced].sum())
        whole[model.forced] = 0
        unit = int(np.gcd.reduce(whole)) or 1
        return Units(whole // unit, model.forced, settled_cost, unit)

    is_float = costs.dtype.kind == "f"
    if not is_float:
        costs = costs.astype(object)
    holders = np.repeat(np.arange(len(costs)), np.diff(model.starts))
    tight = np.bincount(model.members, minlength=len(model.demands)) == model.demands
    settled = np.union1d(model.forced, holders[tight[model.members]]).astype(np.int32)
    paid = sum(map(Fraction, costs[settled].tolist()))
    costs[settled] = 0

    # A set that costs more than a whole known cover is in no best cover.
    known = _cheapest_holders(model, holders, costs)
    with np.errstate(over="ignore"):
        useful = costs <= costs[known].sum() * (1 + _FLOAT_ERROR * len(known) if is_float else 1)
        costs[~useful] = 0
        tiers = _lower_tiers(costs)
    scaled, size = _float_units(costs, known) if is_float else _integer_units(costs, known)
    scaled[~useful] = _RULED_OUT
    return Units(scaled, settled, paid, size, tiers)


def _cheapest_holders(model: Model, holders: NDArray[Any], costs: NDArray[Any]) -> NDArray[Any]:
    """A cover: for each element, as many of its cheapest sets as it needs."""
    by_cost = np.argsort(costs, kind="stable")
    keys = np.sort(model.members.astype(np.int64) * len(costs) + np.argsort(by_cost)[holders])
    elements, ranks = np.divmod(keys, len(costs))
    counts = np.bincount(elements, minlength=len(model.demands))
    place = np.arange(len(keys)) - (np.cumsum(counts) - counts)[elements]
    return np.unique(by_cost[ranks[place < model.demands[elements]]])


def _lower_tiers(costs: NDArray[Any]) -> tuple[tuple[Fraction, Fraction], ...]:
    """Shrinks, in place, each huge cost that would swamp the others, such as 1e20 for "never".

    Where the remainders of all costs by `real` add up to less than `real`, covers rank by their
    quotients first. Any stand-in for `real` that also outweighs the remainders ranks them alike.
    """
    tiers = []
    levels = np.unique(costs[costs > 0])
    jumps = levels[1:][levels[1:] > levels[:-1] * _WIDE_RATIO]
    for real in [*levels[:1], *jumps][::-1]:
        if costs.dtype.kind == "f" and costs.max() > real * 2**53:
            break  # the quotients would be inexact, or overflow
        remainders = costs % real
        stand_in, outweighed = remainders.max(), 2 * remainders.sum()
        if not 0 < 4 * outweighed < real:
            continue
        while stand_in <= outweighed:
            stand_in *= 2
        costs[:] = costs // real * stand_in + remainders
        tiers.append((Fraction(stand_in), Fraction(real)))
    return tuple(tiers)


def _integer_units(costs: NDArray[Any], known: NDArray[Any]) -> tuple[NDArray[np.int64], Fraction]:
    unit = math.gcd(*costs) or 1
    ceiling = costs[known].sum() // unit
    if ceiling >= _RULED_OUT:
        raise InputError(
            "the integer costs are too large to compare exactly, as a cover may cost 2**60 times "
            "their common divisor: pass floats to have them rounded"
        )
    return (costs // unit).astype(np.int64), Fraction(unit)


def _float_units(costs: NDArray[Any], known: NDArray[Any]) -> tuple[NDArray[np.int64], Fraction]:
    if not costs.any():
        return np.zeros(len(costs), np.int64), Fraction(1)
    least = float(costs[costs > 0].min())
    if float(costs.max()) / _PLAIN_COST <= least:
        ratios = costs / least
        if parts := _common_denominator(ratios):
            unit = Fraction(least) / parts * Fraction(1 - 2 * _FLOAT_ERROR)
            return np.rint(ratios * parts).astype(np.int64), unit
    shift = -math.frexp(costs.max())[1]
    shift += 59 - math.frexp(max(np.ldexp(costs[known], shift).sum(), 1))[1]
    return np.ldexp(costs, shift).astype(np.int64), Fraction(2) ** -shift


def _common_denominator(ratios: NDArray[Any]) -> int | None:
    """A small number that makes all ratios whole, up to rounding: prices in cents have one."""
    parts = 1
    while parts * ratios.max() < 2**32:
        scaled = ratios * parts
        broken = scaled[np.abs(scaled - np.rint(scaled)) > scaled * _FLOAT_ERROR]
        if not broken.size:
            return parts
        more = Fraction(broken.min()).limit_denominator(2**22).denominator
        if more == 1:
            break
        parts *= more
    return None
