"""The best worst pair that the limits allow."""

import numpy as np
from numpy.typing import NDArray

from allotter.assignment._costs import Costs, filled
from allotter.assignment._feasibility import check_forced, check_minimums
from allotter.assignment._network import Floats, Network
from allotter.assignment._rules import Goal, Limits


def within_bottleneck(
    costs: Costs, limits: Limits, goal: Goal
) -> tuple[Costs, NDArray[np.bool_] | None]:
    """The costs without the pairs that are worse than need be, and a cut that shows the need."""
    check_forced(costs, limits)
    costs = costs.compact()
    weights = _in_order(costs, goal.maximize)
    network = Network.of(costs, limits)
    loads = None
    demands = [
        (network.wanting(side), network.low[side].sum()) for side in (network.rows, network.cols)
    ]
    if goal.limit is None:
        loads = network.kernel(weights, network.high).max_flow(False)[0]
        most = loads[network.rows].sum()
        if all(target < most for _, target in demands):
            demands.append((network.high, most))
    check_minimums(costs, limits, network, weights, loads)
    if network.is_tight(network.rows) and network.is_tight(network.cols):
        del demands[1:]
    ceiling = network.at(weights, limits.forced_rows, limits.forced_cols).max(initial=-np.inf)
    cut = None
    for high, target in demands:
        if target:
            needed, reached = network.kernel(weights, high).least_ceiling(target)
            if needed > ceiling:
                ceiling, cut = needed, reached.astype(bool)
    return costs.keeping(weights <= ceiling).compact(), cut


def _in_order(costs: Costs, maximize: bool) -> Floats:
    """Floats that rank the pairs from best to worst, infinite where forbidden."""
    values = costs.values
    if costs.is_integer and max(int(values.max(initial=0)), -int(values.min(initial=0))) > 2**53:
        values = np.unique(values, return_inverse=True)[1].reshape(values.shape)
    weights = np.ascontiguousarray(values, np.float64)
    if maximize:
        weights = -weights
    return weights if costs.allowed is None else filled(weights, costs.allowed, np.inf)
