"""The checks of `verify` that concern the total and the prices."""

import math
from fractions import Fraction

import numpy as np

from allotter._shared._errors import VerificationError
from allotter.assignment.checking._cycles import negative_cycle
from allotter.assignment.checking._residual import Residual
from allotter.assignment.checking._rounding import ROUNDING, cycle_rounding, ordinary_rounding
from allotter.assignment.explaining._members import listed
from allotter.assignment.model._costs import Costs, as_floats
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._pattern import Array, Floats, Positions
from allotter.assignment.model._result import Prices

_EXACT = 2**49  # float64 holds sums of a few such integers, and their halves
_FLOAT_ERROR = 2.0**-51  # of a reduced weight, relative to its potentials
_LARGEST_PRICE = 2**22  # relative to the costs in use; larger ones are no help
_EDGE = Fraction(2**1023)
_LARGEST_FLOAT = 2**1000  # sums of larger numbers may overflow


def potentials_of(costs: Costs, prices: tuple[Prices, Prices], maximize: bool) -> Prices:
    if prices[0] is None or prices[1] is None:
        return None
    if (np.shape(prices[0]), np.shape(prices[1])) != ((costs.shape[0],), (costs.shape[1],)):
        raise VerificationError("the result needs a price for each row and each column")
    potentials = np.append(prices[0], np.negative(prices[1])).astype(np.float64)
    return -potentials if maximize else potentials


def check_total(graph: Residual, goal: Goal, hint: Prices) -> None:
    """The answer is the best if no cycle of changes gains anything, or more than rounding."""
    costs, sign = graph.costs, -1 if goal.maximize else 1
    movable = graph.can_add | graph.can_drop
    if not movable.any():
        return
    weights = as_floats(costs.values)
    weights = -weights if goal.maximize else weights
    if not movable.all():
        weights = np.where(costs.is_allowed(), weights, math.inf)
    toll = None if goal.cost_limit is None else _toll(costs, goal.cost_limit, sign)
    if toll is None and goal.cost_limit is not None:
        graph = graph.without_tolls()
        if graph.can_grow():
            raise VerificationError("a further pair would pay, and the limits allow one")
    if (cycle := _improving_cycle(graph, weights, sign, toll, hint)) is not None:
        rows = listed(costs, "row", np.sort(cycle[cycle < costs.shape[0]]), "and")
        raise VerificationError(f"the total is not the best: {rows} can be paired better")


def _toll(costs: Costs, cost_limit: float, sign: int) -> Fraction | None:
    """What a pair earns, brought near the weights. None if any further pair would pay."""
    allowed = costs.values[costs.is_allowed()]
    ends = (allowed[[allowed.argmin(), allowed.argmax()]]).tolist()
    least, most = sorted(sign * Fraction(end) for end in ends)
    reach = sum(costs.shape) * (most - least)  # how much more one further pair may move the total
    if sign * cost_limit > most + reach:
        return None
    lowest = least - reach - (max(abs(least), most - least) or 1)
    toll = lowest if sign * cost_limit < lowest else sign * Fraction(cost_limit)
    # A cycle pays it once, so among integers any fraction is as good as a half.
    return math.floor(toll) + Fraction(1, 2) if costs.is_integer and toll.denominator > 1 else toll


def _improving_cycle(
    graph: Residual, weights: Floats, sign: int, toll: Fraction | None, hint: Prices
) -> Positions | None:
    """Its nodes. `weights` are the costs times `sign`, and may have been rounded."""
    costs, members = graph.costs, sum(graph.costs.shape)
    earned = 0.0 if toll is None else float(min(max(toll, -_EDGE), _EDGE))
    in_play = np.append(weights[graph.can_drop], [weights.min(), *([earned] * bool(earned))])
    peak = float(np.abs(in_play).max())
    potentials = np.zeros(graph.source + 2)
    if hint is not None and np.abs(hint - hint[0]).max() <= min(
        _LARGEST_PRICE * peak, _LARGEST_FLOAT
    ):
        potentials[:members] = hint - hint[0]
    tolerance = 0.0
    if costs.is_integer:
        potentials = np.rint(2 * potentials) / 2
    else:
        tolerance = ordinary_rounding(weights, in_play, members)
        spread = max(np.ptp(side) for side in np.split(potentials[:members], [costs.shape[0]]))
        if ROUNDING * spread <= _LARGEST_PRICE * tolerance:
            tolerance = max(tolerance, ROUNDING * float(spread))
    kept = np.ones_like(graph.can_add)
    if peak < _LARGEST_FLOAT:
        graph.place_hubs(potentials, earned)
        largest = max(float(np.abs(potentials).max()), peak)
        blur = 0 if costs.is_integer and largest < _EXACT else _FLOAT_ERROR * largest
        worst = graph.worst_gain(weights, earned, potentials) + blur
        if worst <= tolerance:
            return None
        # No path gains more than this, so a dearer arc is on no cycle that matters.
        kept = graph.within(weights, potentials, 2 * worst * len(potentials))
    arcs, places, signs = graph.arcs(kept)
    tolls = np.array(
        [each * (toll or 0) for each in graph.tolls[graph.tolls != 0].tolist()], object
    )
    paid = _exactly(costs.values.flat[places]) * (sign * signs)
    runs = [paid, tolls, np.zeros(len(graph.tolls) - len(tolls))]  # the tolled arcs come first
    while (cycle := negative_cycle(arcs, runs, potentials, tolerance)) is not None:
        if costs.is_integer:
            return arcs.tails[cycle]
        lengths = list(map(Fraction, np.concatenate(runs)[cycle].tolist()))
        # Large floats that nearly cancel leave a gain that no solve in float64 could see.
        rounding = cycle_rounding(lengths)
        if -sum(lengths) > len(lengths) * Fraction(rounding):
            return arcs.tails[cycle]
        tolerance = max(rounding, 2 * tolerance)
    return None


def _exactly(values: Array) -> Array:
    if (
        values.dtype.kind == "f"
        or max(int(values.max(initial=0)), -int(values.min(initial=0))) < _EXACT
    ):
        return values.astype(np.float64)
    return values.astype(object)


def check_prices(graph: Residual, goal: Goal, potentials: Prices) -> None:
    costs = graph.costs
    if potentials is None:
        raise VerificationError("the result needs a price for each row and each column")
    values = as_floats(costs.values) if costs.values.dtype == object else costs.values
    paid = np.abs(values[graph.can_drop], dtype=np.float64).max(initial=0)
    largest = max(np.abs(potentials).max(initial=0), paid)
    if not largest < math.inf:
        if np.abs(values, dtype=np.float64).max(where=graph.can_add, initial=paid) > 2.0**960:
            return  # float64 may be unable to hold the prices of such costs
        raise VerificationError("a price is not a finite number")
    if goal.cost_limit is not None and abs(goal.cost_limit) < _LARGEST_FLOAT:
        largest = max(largest, float(abs(goal.cost_limit)))
    rounding, sign = 16 * ROUNDING * largest + 2.0**-1070, -1 if goal.maximize else 1
    false = np.empty(values.shape, bool)
    for part, reduced in graph.reduced(values, sign * potentials):
        reduced *= sign
        false[part] = graph.can_add[part] & (reduced < -rounding)
        false[part] |= graph.can_drop[part] & (reduced > rounding)
    if false.any():
        rows, cols, _ = costs.keeping(false).pairs()
        raise VerificationError(f"the prices do not hold at {costs.cell_name(rows[0], cols[0])}")
