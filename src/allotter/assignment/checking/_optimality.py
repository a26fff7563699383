"""The checks of `verify` that concern the total and the prices."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._errors import VerificationError
from allotter.assignment.checking._residual import Residual
from allotter.assignment.explaining._members import listed
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._result import Prices
from allotter.assignment.numeric._tiers import Tier, split_tiers
from allotter.assignment.reading._limits import Goal

_ROUNDING = 2.0**-44  # of a float solve, relative to its costs and prices
_OFFSET_ROUNDING = 2.0**-50  # relative to an offset that all the costs share
_SAFE_EXPONENT = 256  # floats within this many powers of two from 1 need no scaling
_LARGEST_PRICE = 2**22  # relative to the costs in use; larger ones are no help


def potentials_of(costs: Costs, prices: tuple[Prices, Prices], maximize: bool) -> Prices:
    if prices[0] is None or prices[1] is None:
        return None
    if (np.shape(prices[0]), np.shape(prices[1])) != ((costs.shape[0],), (costs.shape[1],)):
        raise VerificationError("the result needs a price for each row and each column")
    potentials = np.append(prices[0], np.negative(prices[1])).astype(np.float64)
    return -potentials if maximize else potentials


def check_total(graph: Residual, goal: Goal, hint: Prices) -> None:
    split = split_tiers(graph.costs, goal, any_64_bits=True)
    height = graph.costs.shape[0]
    if split.tiers[0].toll is None and goal.limit is not None:  # so generous that every pair pays
        between = graph.tolls != 0
        graph.tails, graph.heads = graph.tails[~between], graph.heads[~between]
        graph.tolls = graph.tolls[~between]
        if graph.can_grow():
            raise VerificationError("a further pair would pay, and the limits allow one")
    if hint is not None and split.base:
        hint[:height] -= min(max(split.base, -(2**1000)), 2**1000) * (
            -1.0 if goal.maximize else 1.0
        )
    for tier in split.tiers:
        is_last = tier is split.tiers[-1]
        weights, toll, start, tolerance = _numbers(
            graph, tier, hint if is_last else None, split.base
        )
        potentials = np.append(start, np.zeros(graph.source + 2 - len(start), start.dtype))
        graph.place_hubs(potentials, toll)
        cycle = graph.improving_cycle(weights, toll, potentials, tolerance)
        if cycle is not None:
            rows = listed(graph.costs, "row", np.sort(cycle[cycle < height]), "and")
            raise VerificationError(f"the total is not the best: {rows} can be paired better")
        if not is_last:
            graph.keep_tight(weights, toll, potentials)


def _numbers(
    graph: Residual, tier: Tier, hint: Prices, base: Fraction | int
) -> tuple[NDArray[Any], Any, NDArray[Any], Any]:
    """The weights, the toll, potentials to start from, and the tolerance, all in one arithmetic."""
    members = sum(graph.costs.shape)
    toll = tier.bounded_toll(members) if tier.toll is not None else Fraction(0)
    paid = tier.weights.max(where=graph.can_drop, initial=0)
    bound = max(Fraction(paid), -tier.least, min(abs(toll), max(tier.most, -tier.least)))
    start = np.zeros(members)
    if hint is not None and members:
        largest = float(np.abs(hint - hint[0]).max())
        if largest <= _LARGEST_PRICE * max(bound, abs(toll)) and largest < math.inf:
            start = hint - hint[0]
    if not tier.integral:
        size = math.frexp(bound)[1]
        exponent = -size if abs(size) > _SAFE_EXPONENT else 0
        start, toll = np.ldexp(start, exponent), toll * Fraction(2) ** exponent
        largest = np.abs(start).max(initial=math.ldexp(1, size + exponent)) if bound else 0
        tolerance = _ROUNDING * largest + _OFFSET_ROUNDING * math.ldexp(abs(base), exponent)
        weights = np.ldexp(tier.weights, exponent) if exponent else tier.weights
        return weights, float(toll), start, tolerance
    start = np.rint(2 * start) / 2
    reach = max(tier.most, -tier.least, abs(toll)) * members
    if reach + Fraction(np.abs(start).max(initial=0)) < 2**49:
        return tier.weights, float(toll), start, 0
    whole = np.array([int(2 * each) for each in start.tolist()], object)
    return 2 * tier.integers().astype(object), int(2 * toll), whole, 0


def check_prices(graph: Residual, goal: Goal, potentials: Prices) -> None:
    costs = graph.costs
    if potentials is None:
        raise VerificationError("the result needs a price for each row and each column")
    values = costs.values
    if values.dtype == object:
        values = np.clip(values, -(2**1023), 2**1023)
        values = values.astype(np.float64)
    paid = np.abs(values[graph.can_drop], dtype=np.float64).max(initial=0)
    largest = max(np.abs(potentials).max(initial=0), paid)
    if not largest < math.inf:
        if np.abs(values, dtype=np.float64).max(where=graph.can_add, initial=paid) > 2.0**960:
            return  # float64 may be unable to hold the prices of such costs
        raise VerificationError("a price is not a finite number")
    if goal.limit is not None and abs(goal.limit) < 2**1000:
        largest = max(largest, float(abs(goal.limit)))
    rounding, sign = 16 * _ROUNDING * largest + 2.0**-1070, -1 if goal.maximize else 1
    false = np.empty(values.shape, bool)
    for part, reduced in graph.reduced(values, sign * potentials):
        reduced *= sign
        false[part] = graph.can_add[part] & (reduced < -rounding)
        false[part] |= graph.can_drop[part] & (reduced > rounding)
    if false.any():
        rows, cols, _ = costs.keeping(false).pairs()
        raise VerificationError(f"the prices do not hold at {costs.cell_name(rows[0], cols[0])}")
