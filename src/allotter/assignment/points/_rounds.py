"""Column generation (Gilmore and Gomory, 1961), from the prices of a thinned problem."""

import math
from contextlib import suppress

import numpy as np

from allotter._core.points import kd_orders
from allotter._shared._errors import InfeasibleError
from allotter.assignment.explaining._shortage import check_forced
from allotter.assignment.flow._engine import solve_flow
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._limits import Counts, Limits
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.model._pattern import Array, Floats, Positions
from allotter.assignment.model._points import PointCosts
from allotter.assignment.model._problem import Side
from allotter.assignment.points._feasible import joined, with_room
from allotter.assignment.points._places import match_places

_THINNING = 4
_SPARE_PAIRS = 6  # for each member of the longer side, beyond its load
_ROUNDING = 2.0**-47  # of a reduced cost, relative to the prices


def solve_in_rounds(
    costs: PointCosts, limits: Limits, goal: Goal, even: Side | None, threads: int
) -> Pairing:
    if goal.cost_limit is not None:
        goal = goal._replace(cost_limit=costs.within_reach(goal.cost_limit, goal.maximize))
    if costs.is_small:
        return solve_flow(costs.in_full(), limits, goal, even)
    if not even and (matched := match_places(costs, limits, goal, threads)):
        return matched
    check_forced(costs, limits)
    pricer = _Pricer(costs, goal, threads)
    usual = np.minimum(limits.high, limits.high[pricer.shorter].sum() // max(costs.shape) + 1)
    keys = pricer.best(_first_prices(pricer, limits, goal), math.inf, usual + _SPARE_PAIRS)
    keys = joined(limits.forced_rows * costs.shape[1] + limits.forced_cols, keys)
    keys = with_room(costs, limits, keys, fill=goal.cost_limit is None)
    spare = 0
    while True:
        found = solve_flow(costs.listing(keys), limits, goal)
        prices = pricer.sign * np.append(found.row_prices, found.col_prices)
        rounding = _ROUNDING * np.abs(prices).max() + 2.0**-1070
        # Of the listed pairs, only those in use can be under their prices.
        loads = np.bincount(np.append(found.rows, costs.shape[0] + found.cols), None, len(prices))
        more = joined(keys, pricer.best(prices, -rounding, loads + _SPARE_PAIRS))
        if len(more) == len(keys):
            break
        # The next prices may differ wherever these are free to, so near misses are listed too.
        spare += _SPARE_PAIRS
        keys = joined(more, pricer.best(prices, math.inf, loads + spare))
    if not even:
        return found
    tied = joined(keys, pricer.best(prices, rounding, 0 * loads))
    rows, cols, _, _ = solve_flow(costs.listing(tied), limits, goal, even)
    return found._replace(rows=rows, cols=cols)


def no_worse_than(costs: PointCosts, found: Pairing, goal: Goal, threads: int) -> Positions:
    """The pairs that are as good as the worst of an answer, and perhaps a few more."""
    if not len(found.rows):
        return found.rows
    pricer, nothing = _Pricer(costs, goal, threads), np.zeros(sum(costs.shape))
    worst = (pricer.sign * costs.at(found.rows, found.cols)).max()
    reach = worst + abs(worst) * _ROUNDING + 2.0**-500
    return np.sort(pricer.best(nothing, reach, nothing.astype(np.int64)))


class _Pricer:
    """The longer side's members search the shorter. Arrays run over rows, then columns."""

    def __init__(self, costs: PointCosts, goal: Goal, threads: int) -> None:
        self.costs, self.sign, self.threads = costs, -1.0 if goal.maximize else 1.0, threads
        self.by_rows = costs.shape[0] >= costs.shape[1]
        sides = slice(0, costs.shape[0]), slice(costs.shape[0], sum(costs.shape))
        self.longer, self.shorter = sides if self.by_rows else sides[::-1]

    def best(self, prices: Floats, under: float, most: Array) -> Positions:
        """Each searcher's `most` best pairs (0: all) with a reduced cost below `under`."""
        costs = self.costs if self.by_rows else self.costs.transposed()
        limits = prices[self.longer] + under
        keys = costs.best_pairs(
            self.sign, prices[self.shorter], limits, most[self.longer], self.threads
        )
        own, other = np.divmod(keys, costs.shape[1])
        return keys if self.by_rows else other * costs.shape[0] + own


def _first_prices(pricer: _Pricer, limits: Limits, goal: Goal) -> Floats:
    """For the shorter side, from a problem with a quarter of the searchers and of their places."""
    costs, longer, shorter = pricer.costs, pricer.longer, pricer.shorter
    height, members = costs.shape[0], sum(costs.shape)
    orders = kd_orders(costs.clouds)
    searchers, searched = (orders[0], height + orders[1])[:: 1 if pricer.by_rows else -1]
    low, high = np.zeros((2, members), np.int64)
    for thin, full in ((low, limits.low), (high, limits.high)):
        thin[searchers[::_THINNING]] = full[searchers[::_THINNING]]
        thin[searched] = _quartered(full[searched])
    if high[shorter].sum() >= limits.high[longer].sum() / _THINNING - 1:
        low[longer] = 0  # a rounded quarter may lack a place
    kept, nobody, prices = high > 0, np.empty(0, np.int64), np.zeros(members)
    coarse = costs.among(kept[:height], kept[height:])
    if not all(coarse.shape):
        return prices
    ungrouped = np.full(coarse.shape[1], -1)
    thinned = Limits(np.minimum(low, high)[kept], high[kept], ungrouped, (), nobody, nobody)
    with suppress(InfeasibleError):
        found = solve_in_rounds(coarse, thinned, goal, None, pricer.threads)
        prices[kept] = pricer.sign * np.append(found.row_prices, found.col_prices)
        present = kept.copy()
        present[shorter] = True
        margins = costs.among(present[:height], present[height:]).least_margins(
            ~kept[shorter], not pricer.by_rows, pricer.sign, prices[longer][kept[longer]]
        )
        prices[shorter][~kept[shorter]] = np.minimum(margins, prices[shorter][kept[shorter]].max())
    return prices


def _quartered(counts: Counts) -> Counts:
    """What rounding takes from one goes to the next."""
    return np.diff(-(-np.cumsum(counts) // _THINNING), prepend=0)
