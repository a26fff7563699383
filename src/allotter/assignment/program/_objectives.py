"""The objectives, to minimise in turn: the number of pairs, each tier of fillers, the rest."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from allotter._shared._errors import InputError
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._limits import Limits
from allotter.assignment.model._pattern import Array, Positions
from allotter.assignment.numeric import _thresholds as thresholds
from allotter.assignment.numeric._tiers import Tier, split_tiers
from allotter.assignment.program._pairs import Pairs


class Objective(NamedTuple):
    weights: Array  # by pair: int64 where every total is a whole number, else float64
    unit: Fraction  # what a weight of 1 adds to the total; 0 where it only counts the pairs


def objectives_of(pairs: Pairs, limits: Limits, goal: Goal) -> list[Objective]:
    height, width = pairs.shape
    rows, cols = slice(height), slice(height, height + width)
    most = int(min(len(pairs), limits.high[rows].sum(), limits.high[cols].sum()))
    costs, goal, times = _with_whole_limit(pairs.costs, goal, most)
    tiers = split_tiers(costs, goal, most).tiers
    fills = goal.cost_limit is None or tiers[-1].toll is None
    is_exact = limits.low[rows] == limits.high[rows]
    found = [Objective(np.full(len(pairs), -1), Fraction(0))] * (fills and not is_exact.all())
    for tier in tiers:
        weights, unit = _weights(tier, fills, max(height + width, most))
        weights = weights - _row_offsets(pairs.rows, weights, is_exact)
        found.append(_simplest(weights, unit / times))
    return found


def too_wide() -> InputError:
    return InputError(
        "the costs are too far apart for a search under rules to tell the answers apart: round "
        "them to fewer digits, and forbid a pair with inf or one huge filler"
    )


def _with_whole_limit(costs: Costs, goal: Goal, most: int) -> tuple[Costs, Goal, int]:
    """Scales integers and their cost limit to whole numbers. Gives the factor too.

    Answers differ by `most` pairs at most. So only the fractions with such denominators matter, and
    any limit between the same two of them gives the same answers.
    """
    limit = goal.cost_limit
    if not costs.is_integer or limit is None or abs(limit) == math.inf or limit == int(limit):
        return costs, goal, 1
    simple = Fraction(limit).limit_denominator(most + 1)
    if abs(simple - Fraction(limit)) > abs(limit) * 2.0**-52:
        simple += Fraction(1 if limit > simple else -1, (most + 2) * simple.denominator)
    values = costs.values.astype(object) * simple.denominator
    if np.abs(values).max(initial=0) < 2**63:
        values = values.astype(np.int64)
    return costs.with_values(values), goal._replace(cost_limit=simple.numerator), simple.denominator


def _weights(tier: Tier, fills: bool, changes: int) -> tuple[Array, Fraction]:
    """Less the toll. Where the number of pairs is settled, the least weight serves as one."""
    toll = tier.least if fills else tier.bounded_toll(changes)
    if not tier.integral:
        is_near = not fills or tier.least > 0 or tier.most < 0
        with np.errstate(over="ignore"):
            weights = tier.weights / 4 - float(toll / 4) * is_near
        return weights, 4 * tier.unit
    if max(tier.most - toll, toll - tier.least) >= thresholds.WIDEST_SUM:
        raise too_wide()
    return tier.integers() - math.ceil(toll), tier.unit


def _row_offsets(rows: Positions, weights: Array, is_exact: Array) -> Array:
    """A row with an exact number of pairs pays its least weight for each, whatever the answer."""
    least = np.full(len(is_exact), weights.max(initial=0))
    np.minimum.at(least, rows, weights)
    return np.where(is_exact, least, 0)[rows]


def _simplest(weights: Array, unit: Fraction) -> Objective:
    """Whole weights let the search round its bounds up."""
    if weights.dtype.kind == "f":
        exponent = math.frexp(np.abs(weights).max(initial=0))[1] - thresholds.WHOLE_FLOAT_BITS
        with np.errstate(under="ignore"):
            scaled = np.ldexp(weights, -exponent)
        unit *= Fraction(2) ** exponent
        if (scaled % 1).any() or np.count_nonzero(scaled) < np.count_nonzero(weights):
            return Objective(scaled, unit)
        weights = scaled.astype(np.int64)
    divisor = int(np.gcd.reduce(weights)) or 1
    return Objective(weights // abs(divisor), unit * abs(divisor))
