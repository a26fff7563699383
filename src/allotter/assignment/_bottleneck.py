"""The best worst pair that the limits allow."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from allotter.assignment._costs import Costs, filled
from allotter.assignment._feasibility import check_forced, check_minimums
from allotter.assignment._network import Floats, Network
from allotter.assignment._rules import Goal, Limits

_LARGEST_INTEGER = 2**48  # with a penalty, still exact in the one-to-one kernels


class Bottleneck(NamedTuple):
    costs: Costs
    weights: Floats
    ceiling: float  # the weight of the best worst pair
    kept: NDArray[np.bool_]  # the pairs that are no worse
    cut: NDArray[np.bool_] | None  # shows that the better pairs alone will not do

    def within(self) -> Costs:
        return self.costs.keeping(self.kept).compact()

    def penalised(self, maximize: bool) -> Costs | None:
        """A matrix in which the pairs beyond the ceiling are dear, or None if few pairs are kept.

        A best answer that avoids those pairs is also the best within the ceiling. It is found
        sooner, as the kernels' starting prices follow finite costs better than forbidden ones.
        """
        costs, values = self.costs, self.costs.values
        if costs.indptr is not None or 8 * np.count_nonzero(self.kept) <= self.kept.size:
            return None
        if costs.is_integer and _magnitude(values) > _LARGEST_INTEGER:
            return None
        penalty = (self.ceiling - float(self.weights.min())) * (-1 if maximize else 1)
        if not penalty:
            return costs
        if not abs(penalty) < 2.0**900:
            return None
        dtype = np.int64 if costs.is_integer else np.float64
        raised = np.multiply(~self.kept, dtype(penalty))
        raised += values.astype(dtype, copy=False)
        return replace(costs, values=raised)


def find_bottleneck(costs: Costs, limits: Limits, goal: Goal) -> Bottleneck:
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
    return Bottleneck(costs, weights, float(ceiling), weights <= ceiling, cut)


def _magnitude(integers: NDArray[Any]) -> int:
    return max(int(integers.max(initial=0)), -int(integers.min(initial=0)))


def _in_order(costs: Costs, maximize: bool) -> Floats:
    """Floats that rank the pairs from best to worst, infinite where forbidden."""
    values = costs.values
    if costs.is_integer and _magnitude(values) > 2**53:
        values = np.unique(values, return_inverse=True)[1].reshape(values.shape)
    weights = np.ascontiguousarray(values, np.float64)
    if maximize:
        weights = -weights
    return weights if costs.allowed is None else filled(weights, costs.allowed, np.inf)
