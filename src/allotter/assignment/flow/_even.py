"""Among equally good answers, one whose loads on one side have the least sum of squares.

A member's k-th pair costs 2k - 1, on an arc of its own.
"""

import numpy as np

from allotter.assignment.flow._graph import Arcs, circulate
from allotter.assignment.flow._network import Network
from allotter.assignment.model._pattern import Floats, Positions
from allotter.assignment.model._problem import Side


def evenest_pairs(network: Network, weights: Floats, side: Side) -> tuple[Positions, Positions]:
    """All that the network allows must be equally good. Its fixed pairs are left out."""
    rows, cols = network.pattern.members(np.flatnonzero(network.open_only(weights) < np.inf))
    height, root = network.shape[0], len(network.parent)
    nodes, low = np.arange(root), network.low
    tails = np.where(nodes < height, root, nodes)
    heads = np.where(nodes < height, nodes, network.parent)
    high = np.minimum(network.high, network.loads(rows, cols))
    own = nodes[network.rows if side == "rows" else network.cols]
    steps = high[own] - low[own]
    members = np.repeat(own, steps)
    before = low + sum(network.loads(*pairs) for pairs in network.fixed)
    loads = before[members] + np.arange(len(members)) - np.repeat(np.cumsum(steps) - steps, steps)
    high[own] = low[own]
    arcs = Arcs.joined(
        (tails[members], heads[members], 0, 1),
        (rows, height + cols, 0, 1),
        (tails, heads, low, high),
    )
    best = circulate(arcs, 2 * loads + 1)
    assert best, "the flow that narrowed the network is an answer"
    is_used = best.flows[len(members) :][: len(rows)] > 0
    return rows[is_used], cols[is_used]
