"""Solves any mix of limits as a series of flows.

The number of pairs and each tier of fillers outrank the ordinary costs. Each is optimised in turn,
and its potentials narrow the network to the answers that are best for it.
"""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.explaining._shortage import check_forced
from allotter.assignment.flow._cheapest import Flow, cheapest_flow
from allotter.assignment.flow._even import evenest_pairs
from allotter.assignment.flow._feasibility import check_minimums
from allotter.assignment.flow._network import Network
from allotter.assignment.flow._paths import by_paths
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._limits import Limits
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.model._pattern import Floats, Positions
from allotter.assignment.model._problem import Side
from allotter.assignment.numeric import _thresholds as thresholds
from allotter.assignment.numeric._tiers import Tier, Tiers, split_tiers


def solve_flow(costs: Costs, limits: Limits, goal: Goal, even: Side | None = None) -> Pairing:
    """The cells must have been checked."""
    check_forced(costs, limits)
    costs = costs.compact()
    if even:  # an idle pair is never the evenest
        return _by_auction(costs, limits, goal, even)
    found = by_paths(costs, limits, goal) or _by_auction(costs, limits, goal, None)
    if goal.cost_limit is None:
        return found
    rows, cols = _without_idle_pairs(costs, limits, goal.cost_limit, found.rows, found.cols)
    return found._replace(rows=rows, cols=cols)


def _by_auction(costs: Costs, limits: Limits, goal: Goal, even: Side | None) -> Pairing:
    split = split_tiers(costs, goal)
    last = split.tiers[-1]
    whole = network = Network.of(costs, limits)
    loads, cut = None, None
    if last.toll is None and not (whole.is_tight(whole.rows) or whole.is_tight(whole.cols)):
        loads, reached, _ = whole.kernel(last.weights, whole.high).max_flow(False)
        cut = reached.astype(np.int8)
    check_minimums(costs, limits, whole, last.weights, loads)
    if cut is not None:
        network = network.with_loads_settled(cut, 1)
        if _parts_members(whole, cut):
            network = network.with_pairs_settled(whole.differences(cut), last.weights)
    network = network.with_balance_settled()
    flows = []
    for tier in split.tiers:
        flows.append(cheapest_flow(network, tier))
        if tier is not last:
            network = _narrowed(network, tier, flows[-1])
    rows, cols = flows[-1].rows, flows[-1].cols
    if even:
        network = _narrowed(network, last, flows[-1])
        rows, cols = evenest_pairs(network, last.weights, even)
    rows, cols = _all_pairs(network, rows, cols)
    return Pairing(rows, cols, *_prices(whole, split, flows, cut, goal.maximize))


def _parts_members(network: Network, cut: NDArray[np.int8]) -> bool:
    members = cut[: network.cols.stop]
    return bool(members.any() and not members.all())


def _narrowed(network: Network, tier: Tier, flow: Flow) -> Network:
    """Leaves the answers that are as good as the flow, for floats up to their rounding."""
    potentials, weights, blur = flow.potentials, _times(tier.weights, 1 / flow.scale), 0.0
    toll: Any = flow.toll / flow.scale
    if potentials.dtype == object or tier.exact is not None:
        potentials = np.array([_exactly(each) for each in potentials.tolist()], object)
        reduced = network.differences(potentials) + tier.integers()
        return network.with_loads_settled(potentials, toll).with_pairs_settled(reduced, weights)
    toll = float(toll)
    if not tier.integral:
        paid = np.abs(network.at(weights, flow.rows, flow.cols)).max(initial=abs(toll))
        blur = thresholds.EQUALLY_GOOD * np.abs(potentials).max(initial=paid)
    network = network.with_loads_settled(potentials, toll, blur)
    return network.with_pairs_priced(potentials, weights, blur)


def _exactly(number: float | Fraction) -> int | Fraction:
    return Fraction(number) if number % 1 else int(number)


def _all_pairs(network: Network, rows: Positions, cols: Positions) -> tuple[Positions, Positions]:
    rows, cols = map(np.concatenate, zip((rows, cols), *network.fixed, strict=True))
    keys = rows * network.shape[1] + cols
    if (keys[1:] > keys[:-1]).all():
        return rows, cols
    return np.divmod(np.sort(keys), network.shape[1])


def _without_idle_pairs(
    costs: Costs, limits: Limits, cost_limit: int | float, rows: Positions, cols: Positions
) -> tuple[Positions, Positions]:
    """Drops the pairs that cost just the cost limit, and that no minimum asks for."""
    height, width = costs.shape
    of_group = np.append(limits.low[height + width :], 0)[limits.col_group[cols]]
    free = np.flatnonzero(limits.low[rows] + limits.low[height + cols] + of_group == 0)
    idle = free[costs.at(rows[free], cols[free]).astype(object) == cost_limit]
    forced = limits.forced_rows * width + limits.forced_cols
    idle = idle[~np.isin(rows[idle] * width + cols[idle], forced)]
    return np.delete(rows, idle), np.delete(cols, idle)


def _prices(
    network: Network, split: Tiers, flows: list[Flow], cut: NDArray[np.int8] | None, maximize: bool
) -> tuple[Floats, Floats]:
    # Whichever side has places to spare has a price of 0 for them.
    rows_have_room = network.is_tight(network.cols) or (cut is not None and cut.all())
    members = np.zeros(network.cols.stop)
    with np.errstate(all="ignore"):
        for tier, flow in zip(split.tiers, flows, strict=True):
            potentials, toll = flow.potentials.astype(np.float64), float(flow.toll / flow.scale)
            if cut is not None:
                step = _step_across(
                    network, cut, _times(tier.weights, 1 / flow.scale), potentials, toll
                )
                potentials, toll = potentials + cut * step, toll + step
            potentials = potentials[: len(members)] - toll * rows_have_room
            members += _times(potentials, tier.unit * flow.scale * (-1 if maximize else 1))
        row_prices, col_prices = members[network.rows], 0.0 - members[network.cols]
        if split.base:
            (col_prices if rows_have_room else row_prices)[:] += _times(np.ones(1), split.base)
    return row_prices, col_prices


def _step_across(
    network: Network,
    cut: NDArray[np.int8],
    weights: Floats,
    potentials: Floats,
    toll: float,
) -> float:
    """How far the source's side must rise for the potentials to hold across the cut."""
    step = (-network.gains(potentials, toll) * network.gains(cut, 1)).max(initial=0)
    if not _parts_members(network, cut):
        return float(step)
    sides = network.differences(cut)
    crossing = (sides != 0) & (network.open_only(weights) < np.inf)
    reduced = network.differences(potentials)[crossing] + weights[crossing]
    return float((-reduced * sides[crossing]).max(initial=step))


def _times(floats: Floats, factor: Any) -> Floats:
    """Works for a factor that is past the range of floats, too."""
    if factor == 1:
        return floats
    factor = Fraction(factor)
    exponent = factor.numerator.bit_length() - factor.denominator.bit_length()
    return np.asarray(np.ldexp(floats * float(factor / Fraction(2) ** exponent), exponent))
