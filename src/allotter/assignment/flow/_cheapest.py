"""The least-cost flow for one tier of weights."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.flow._network import Network
from allotter.assignment.model._pattern import Floats, Positions
from allotter.assignment.numeric import _thresholds as thresholds
from allotter.assignment.numeric._tiers import Tier

# The kernel is quickest when each of its rows takes few pairs. So the sides stay as they are unless
# the columns far outnumber the rows, and even then if rows take few pairs and leave many columns.
_WIDEST_SHAPE = 1.5
_MOST_PAIRS_A_ROW = 4
_MOST_COLS_TAKEN = 3 / 4


@dataclass(frozen=True)
class Flow:
    """Pairs, and potentials that prove them the cheapest when each pair earns `toll`.

    For integers the potentials are exact: floats if those can hold them, else fractions.
    """

    rows: Positions
    cols: Positions
    potentials: NDArray[Any]
    toll: Fraction
    is_sharp: bool = True  # no potential was so large as to blur the costs in use
    scale: Fraction = Fraction(1)  # what a potential of 1 stands for


def cheapest_flow(network: Network, tier: Tier) -> Flow:
    """The limits must have a solution, and if the tier has no toll, fix the number of pairs."""
    while True:
        flow = _scaled_flow(network, tier)
        if flow.is_sharp and flow.scale <= 1:
            return flow
        # Huge unused floats may have cost precision: solve again without them.
        largest = _largest_in_play(network, tier, flow.rows, flow.cols, flow.toll)
        never_used = 4 * sum(network.shape) * largest  # more than any cycle could save
        if tier.most <= never_used:
            return flow
        weights = np.where(tier.weights > float(never_used), np.inf, tier.weights)
        most = Fraction(weights.max(where=weights < np.inf, initial=0))
        tier = replace(tier, weights=weights, least=min(tier.least, most), most=most)


def _largest_in_play(
    network: Network, tier: Tier, rows: Positions, cols: Positions, toll: Fraction
) -> Fraction:
    """No used pair costs more than this, and no allowed one saves more."""
    paid = tier.most if tier.integral else network.at(tier.weights, rows, cols).max(initial=0)
    return max(Fraction(paid), -tier.least, abs(toll))


def _scaled_flow(network: Network, tier: Tier) -> Flow:
    toll = tier.bounded_toll(sum(network.shape))
    peak = max(tier.most, -tier.least, abs(toll)) or Fraction(1)
    exponent = peak.numerator.bit_length() - peak.denominator.bit_length()
    if exponent > thresholds.TINY_FLOW_EXPONENT:
        exponent = max(exponent - thresholds.FLOW_EXPONENT, 0)
    if not exponent:
        return _oriented_flow(network, tier, toll)
    scale = Fraction(2) ** exponent
    with np.errstate(under="ignore"):
        weights = np.ldexp(tier.weights, -exponent)
    scaled = replace(tier, weights=weights, least=tier.least / scale, most=tier.most / scale)
    return replace(_oriented_flow(network, scaled, toll / scale), toll=toll, scale=scale)


def _oriented_flow(network: Network, tier: Tier, toll: Fraction) -> Flow:
    height, width = network.shape
    pairs = min(network.high[network.rows].sum(), network.high[network.cols].sum())
    has_spare_cols = pairs <= _MOST_PAIRS_A_ROW * height and pairs < _MOST_COLS_TAKEN * width
    if width <= _WIDEST_SHAPE * height or has_spare_cols:
        return _kernel_flow(network, tier, toll)
    exact = [] if tier.exact is None else [tier.exact]
    network, (weights, *exact) = network.transposed(network.open_only(tier.weights), *exact)
    flow = _kernel_flow(
        network, replace(tier, weights=weights, exact=next(iter(exact), None)), toll
    )
    level: Any = toll if flow.potentials.dtype == object else float(toll)
    potentials = level - network.swapped(flow.potentials)
    return replace(flow, rows=flow.cols, cols=flow.rows, potentials=potentials)


def _kernel_flow(network: Network, tier: Tier, toll: Fraction) -> Flow:
    rows, cols, rounded, rests = network.kernel(tier.weights).cheapest_flow(
        (float(toll), float(toll - Fraction(float(toll)))),
        (float(tier.least), float(tier.most)),
        tier.integral,
        None if tier.exact is None else np.ravel(tier.exact),
    )
    highest = Fraction(np.abs(rounded).max(initial=0))
    largest = _largest_in_play(network, tier, rows, cols, toll)
    if tier.integral and max(highest, largest) > thresholds.EXACT_POTENTIAL:
        exact = _fractions(rounded) + _fractions(rests)
        return Flow(rows, cols, _deflated(exact, math.ceil(2 * largest)), toll)
    if not largest:
        return Flow(rows, cols, np.zeros_like(rounded), toll)
    if highest > 2 * largest:
        rounded = _deflated(rounded, float(2 * largest)) + rests
    return Flow(
        rows,
        cols,
        rounded,
        toll,
        tier.integral or highest <= thresholds.BLURRING_POTENTIAL * largest,
    )


def _fractions(floats: Floats) -> NDArray[Any]:
    return np.array([int(x) if x % 1 == 0 else Fraction(x) for x in floats.tolist()], object)


def _deflated(potentials: NDArray[Any], widest: float) -> NDArray[Any]:
    """Narrows each gap between potentials that is wider than any arc needs."""
    potentials = np.append(potentials, 0)
    order = np.argsort(potentials, kind="stable")
    surplus = np.zeros_like(potentials)
    surplus[order[1:]] = np.cumsum(np.maximum(np.diff(potentials[order]) - widest, 0))
    return np.asarray(potentials - (surplus - surplus[-1]))[:-1]
