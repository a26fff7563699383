"""The best worst pair that the limits allow."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.explaining._shortage import check_forced
from allotter.assignment.flow._feasibility import check_groups, check_minimums
from allotter.assignment.flow._network import Network
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._limits import Limits
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.model._pattern import Floats
from allotter.assignment.numeric import _thresholds as thresholds
from allotter.assignment.numeric._forbidding import filled

_SAMPLED_ROW = 16  # any penalty is sound, so a sample may set its size


class Bottleneck(NamedTuple):
    costs: Costs
    weights: Floats
    ceiling: float  # the weight of the best worst pair
    kept: NDArray[np.bool_]  # the pairs that are no worse
    cut: NDArray[np.bool_] | None  # shows that the better pairs alone will not do

    def within(self) -> Costs:
        return self.costs.keeping(self.kept).compact()

    def keeps(self, found: Pairing) -> bool:
        return bool(self.kept[self.costs.pattern.index(found.rows, found.cols)].all())

    def penalised(self, maximize: bool) -> Costs | None:
        """Costs in which the pairs beyond the ceiling are dear, or None if few pairs are kept.

        A best answer that avoids those pairs is also the best within the ceiling. It is found
        sooner, as the kernels' starting prices follow finite costs better than forbidden ones.
        """
        costs, values = self.costs, self.costs.values
        if costs.shrinks_to(self.kept):
            return None
        if costs.is_integer and _magnitude(values) > thresholds.PENALISED_COST:
            return None
        best = float(self.weights[::_SAMPLED_ROW].min(initial=self.ceiling))
        penalty = (self.ceiling - best) * (-2 if maximize else 2)
        if not penalty:
            return costs
        if not abs(penalty) < 2.0**thresholds.FINITE_EXPONENT:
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
    check_groups(costs, limits, network)
    sides = network.rows, network.cols
    demands = [(network.wanting(side), network.wanted(side)) for side in sides]
    tight = [network.is_tight(side) for side in sides]
    if all(tight) and demands[0][1] == demands[1][1]:
        del demands[1]
    elif goal.cost_limit is None and not any(tight):
        loads = network.kernel(weights, network.high).max_flow(False)[0]
        check_minimums(costs, limits, network, weights, loads)
        most = loads[network.rows].sum()
        if all(target < most for _, target in demands):
            demands.append((network.high, most))
    ceiling = network.at(weights, limits.forced_rows, limits.forced_cols).max(initial=-np.inf)
    cut = None
    for high, target in demands:
        if target:
            needed, reached = network.kernel(weights, high).least_ceiling(target)
            if needed == np.inf:  # no ceiling meets these minimums
                check_minimums(costs, limits, network, weights, None)
            if needed > ceiling:
                ceiling, cut = needed, reached.astype(bool)
    return Bottleneck(costs, weights, float(ceiling), weights <= ceiling, cut)


def _magnitude(integers: NDArray[Any]) -> int:
    return max(int(integers.max(initial=0)), -int(integers.min(initial=0)))


def _in_order(costs: Costs, maximize: bool) -> Floats:
    """Floats that rank the pairs from best to worst, infinite where forbidden."""
    values = costs.values
    if costs.is_integer and _magnitude(values) > thresholds.EXACT_RANKING:
        values = np.unique(values, return_inverse=True)[1].reshape(values.shape)
    weights = np.ascontiguousarray(values, np.float64)
    if maximize:
        weights = -weights
    return weights if costs.allowed is None else filled(weights, costs.allowed, np.inf)
