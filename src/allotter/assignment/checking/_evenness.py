"""The check of `verify` that no answer as good has evener loads.

Such an answer is a cycle away, along arcs that the prices leave free. Where floats cannot hold the
prices exactly, one may go unseen.
"""

from fractions import Fraction

import numpy as np

from allotter._shared._errors import VerificationError
from allotter.assignment.checking._cycles import Arcs, raise_potentials
from allotter.assignment.checking._residual import Residual
from allotter.assignment.checking._rounding import ROUNDING
from allotter.assignment.explaining._members import listed
from allotter.assignment.model._costs import as_floats
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._problem import Side
from allotter.assignment.model._result import Prices


def check_even(graph: Residual, goal: Goal, prices: Prices, loads: Counts, side: Side) -> None:
    costs, sign = graph.costs, -1 if goal.maximize else 1
    height, members = costs.shape[0], sum(costs.shape)
    limit = 0 if goal.cost_limit is None else goal.cost_limit
    if not abs(limit) < 2**1000:
        graph, limit = graph.without_tolls(), 0
    potentials, toll = np.zeros(graph.source + 2), sign * float(limit)
    potentials[:members] = 0 if prices is None else prices
    graph.place_hubs(potentials, toll)
    blur = ROUNDING * np.abs(potentials).max()
    arcs, places, signs = graph.arcs(graph.within(sign * as_floats(costs.values), potentials, blur))
    slack = graph.tolls * toll + potentials[graph.heads] - potentials[graph.tails]
    free = np.flatnonzero(np.append(np.ones(len(places), bool), slack <= blur))
    tails, heads = arcs.tails[free], arcs.heads[free]
    # An arc between a member and a hub changes its load by one.
    member, is_hub = np.minimum(tails, heads), np.maximum(tails, heads) >= members
    is_own = is_hub & (
        member < height if side == "rows" else (member >= height) & (member < members)
    )
    adds = (heads if side == "rows" else tails) == member
    squares = is_own * (1 + np.where(adds, 2, -2) * np.append(loads, [0, 0])[member])
    cycle = raise_potentials(Arcs(tails, heads), squares.astype(float), np.zeros(len(potentials)))
    if cycle is None:
        return
    taken = free[cycle]
    pairs, others = taken[taken < len(places)], taken[taken >= len(places)]
    paid = zip(costs.values.flat[places[pairs]].tolist(), signs[pairs].tolist(), strict=True)
    change = sum(Fraction(cost) * times for cost, times in paid)
    change += Fraction(limit) * int(graph.tolls[others - len(places)].sum())
    if sign * change <= 0:
        own = np.unique(member[cycle][is_own[cycle]]) - height * (side == "cols")
        who = listed(costs, "row" if side == "rows" else "column", own, "and")
        raise VerificationError(f"an answer as good has evener loads for {who}")
