"""What `verify` must know of all the pairs between two sets of points, in blocks."""

from collections.abc import Iterator

import numpy as np

from allotter._shared._errors import VerificationError
from allotter.assignment.checking._residual import Residual
from allotter.assignment.checking._rounding import ROUNDING
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._pattern import Floats, Positions
from allotter.assignment.model._points import PointCosts

_BLOCK_CELLS = 2**16  # stay in the cache, and let Ctrl-C in between
_EARTH_RADIUS = 6371.0088


def blocks(costs: PointCosts) -> Iterator[tuple[int, Floats]]:
    """The first row of each band of the matrix, and the band, which may be overwritten."""
    axes, step = costs.b.T.copy(), 1 + _BLOCK_CELLS // max(costs.shape[1], 1)
    term = np.abs if costs.metric == "cityblock" else np.square

    def summed(points: Floats) -> Floats:
        total = np.zeros((len(points), costs.shape[1]))
        for own, others in zip(points.T, axes, strict=True):
            steps = own[:, None] - others
            total += term(steps, out=steps)
        return total if costs.metric in ("cityblock", "sqeuclidean") else np.sqrt(total, out=total)

    for top in range(0, costs.shape[0], step):
        band = summed(points := costs.a[top : top + step])
        if costs.metric == "haversine":
            band = 2 * _EARTH_RADIUS * np.arctan2(band, summed(-points))
        yield top, band


def pairs_under(
    costs: PointCosts, sign: int, potentials: Floats, reach: float
) -> Iterator[Positions]:
    """As row * width + column, those with a reduced cost up to `reach`."""
    height, width = costs.shape
    for top, band in blocks(costs):
        (np.add if sign > 0 else np.subtract)(potentials[height:], band, out=band)
        limits = potentials[top : top + len(band), None] + reach
        yield top * width + np.flatnonzero(band <= limits)


def can_grow(graph: Residual, rows: Positions, cols: Positions) -> bool:
    """Like `graph.can_grow`, with every pair but these unused. The graph holds just these."""
    height, width = graph.costs.shape
    graph = graph.without_tolls()
    tails = np.append(height + cols[graph.can_drop], graph.tails)
    heads = np.append(rows[graph.can_drop], graph.heads)
    reached = np.arange(graph.source + 2) == graph.source
    while not reached[-1]:
        before = reached.sum()
        reached[heads[reached[tails]]] = True
        barred = np.bincount(cols[reached[rows]], minlength=width)
        reached[height : height + width] |= barred < reached[:height].sum()
        if reached.sum() == before:
            return False
    return True


def check_certificate(
    costs: PointCosts, graph: Residual, goal: Goal, potentials: Floats | None, used: Positions
) -> float:
    """The prices alone must prove the total. The graph holds the used pairs. Gives the rounding."""
    if potentials is None or not np.isfinite(potentials).all():
        raise VerificationError("the result needs a finite price for each row and each column")
    sign, paid = -1 if goal.maximize else 1, graph.costs.values
    if not all(costs.shape):
        return 0.0
    reach = costs.reach  # larger prices get no more rounding, which would hide any fault
    toll = 0.0 if goal.cost_limit is None else sign * goal.cost_limit
    if toll > reach:
        if can_grow(graph, *np.divmod(used, costs.shape[1])):
            raise VerificationError("a further pair would pay, and the limits allow one")
        graph, toll = graph.without_tolls(), 0.0
    toll = max(toll, -reach)
    largest = max(min(np.abs(potentials).max(), 4 * reach), np.abs(paid).max(initial=0), abs(toll))
    rounding = 16 * ROUNDING * largest + 2.0**-1070
    with_hubs = np.append(potentials, np.zeros(graph.source + 2 - len(potentials)))
    graph.place_hubs(with_hubs, toll)
    if not graph.worst_gain(sign * paid, toll, with_hubs) <= rounding:
        raise VerificationError("the prices do not prove that the total is the best")
    padded = np.append(used, -1)
    for keys in pairs_under(costs, sign, potentials, -rounding):
        if len(false := keys[padded[np.searchsorted(used, keys)] != keys]):
            cell = costs.cell_name(*divmod(int(false[0]), costs.shape[1]))
            raise VerificationError(f"the prices do not hold at {cell}")
    return rounding
