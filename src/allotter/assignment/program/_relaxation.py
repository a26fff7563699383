"""The demands that a flow can hold, as a network.

A clash is a node between a row and its pairs, and a quota one between pairs and their column. A
pair passes through the first of each that claims it, so those that do not overlap hold in full.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from allotter.assignment.flow._graph import Arcs, circulate, narrowed
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._pattern import Array, Floats, Mask, Positions
from allotter.assignment.program._pairs import Demands, Tallies


class Relaxed(NamedTuple):
    chosen: Mask
    regrets: Floats  # by pair: its reduced cost in the last objective


def relax(demands: Demands, objectives: Sequence[Array]) -> Relaxed | None:
    """The best flow for each objective in turn, if there is any. They give each pair's weight."""
    arcs, count = _arcs(demands), len(demands.pairs)
    for weights in objectives:
        if not (best := circulate(arcs, weights)):
            return None
        arcs = narrowed(arcs, best)
    assert best
    return Relaxed(best.flows[:count] > 0, best.reduced[:count])


def _arcs(demands: Demands) -> Arcs:
    """The pairs' come first."""
    pairs, limits, clashes, quotas = demands.pairs, demands.limits, demands.clashes, demands.quotas
    (height, width), root = pairs.shape, len(limits.low)
    nodes = np.arange(root)
    parents = np.full(root, root)
    parents[height : height + width] = np.append(nodes[height + width :], root)[limits.col_group]
    first_quota = root + 1 + len(clashes.members)
    tails, _ = _claimed(pairs.rows, clashes, root + 1)
    heads, is_whole = _claimed(height + pairs.cols, quotas, first_quota)
    is_forced = np.zeros(len(pairs), bool)
    is_forced[demands.forced] = True
    is_row, low, high = nodes < height, *_counts(demands, parents)
    quota_low = quotas.low * (is_whole & ~demands.may_close[quotas.members])
    return Arcs.joined(
        (tails, heads, is_forced, 1),
        (np.where(is_row, root, nodes), np.where(is_row, nodes, parents), low, high),
        (clashes.members, np.arange(root + 1, first_quota), 0, clashes.high),
        (first_quota + np.arange(len(is_whole)), height + quotas.members, quota_low, quotas.high),
    )


def _claimed(ends: Positions, tallies: Tallies, first_node: int) -> tuple[Positions, Mask]:
    """The pairs' ends, moved to their first tallies; and which tallies have all their pairs."""
    count = len(tallies.members)
    first = np.full(len(ends), count)
    np.minimum.at(first, tallies.pairs, tallies.tallies)
    lost = np.bincount(tallies.tallies[first[tallies.pairs] != tallies.tallies], minlength=count)
    return np.where(first < count, first_node + first, ends), lost == 0


def _counts(demands: Demands, parents: Positions) -> tuple[Counts, Counts]:
    """The nodes' limits in pairs. Sizes make them looser."""
    pairs, sizes, low, high = demands.pairs, demands.sizes, demands.low, demands.limits.high
    if sizes.max(initial=1) == 1:
        return low, high
    smallest, largest = np.full(len(low) + 1, sizes.max()), np.ones(len(low) + 1, np.int64)
    for nodes in (pairs.shape[0] + pairs.cols, parents[pairs.shape[0] + pairs.cols]):
        np.minimum.at(smallest, nodes, sizes)
        np.maximum.at(largest, nodes, sizes)
    smallest[: pairs.shape[0]] = 1
    return -(-low // largest[:-1]), np.minimum(high // smallest[:-1], len(pairs))
