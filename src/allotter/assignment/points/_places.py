"""Small capacities as so many points in one spot, which the one-to-one kernel takes."""

import numpy as np

from allotter.assignment.model._goal import Goal
from allotter.assignment.model._limits import Limits
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.model._points import PointCosts
from allotter.assignment.one_to_one._matching import match

_MOST_PLACES = 4  # with more ties than this in a short list, rounds of flows are quicker


def match_places(costs: PointCosts, limits: Limits, goal: Goal, threads: int) -> Pairing | None:
    """None for other limits, or where the best answer without the minimums breaks one."""
    height, width = costs.shape
    highs = limits.high[:height], limits.high[height : height + width]
    if limits.group_labels or len(limits.forced_rows) or not limits.high.all():
        return None
    fewer, more = sorted(side.max() for side in highs)
    if fewer > 1 or more > _MOST_PLACES:
        return None
    owners = [np.repeat(np.arange(len(side)), side) for side in highs]
    found = match(costs.reordered(*owners), goal._replace(default_minimums=False), threads)
    if found is None:
        return None
    rows, cols = owners[0][found.rows], owners[1][found.cols]
    if (np.bincount(np.append(rows, height + cols), None, height + width) < limits.low).any():
        return None
    best = np.minimum if goal.maximize else np.maximum
    row_prices, col_prices = (
        best.reduceat(prices, np.cumsum(side) - side)
        for prices, side in zip(found[2:], highs, strict=True)
    )
    order = np.lexsort((cols, rows))
    return Pairing(rows[order], cols[order], row_prices, col_prices)
