"""The least-cost flow for one tier of weights."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment._costs import Positions
from allotter.assignment._network import Floats, Network
from allotter.assignment._tiers import Tier

_SAFE_EXPONENT = 600


@dataclass(frozen=True)
class Flow:
    """Pairs, and potentials that prove them the cheapest when each pair earns `toll`.

    For integers the potentials are exact: floats if those can hold them, else fractions.
    """

    rows: Positions
    cols: Positions
    potentials: NDArray[Any]
    toll: Fraction
    scale: Fraction = Fraction(1)  # what a potential of 1 stands for


def cheapest_flow(network: Network, tier: Tier) -> Flow:
    """The limits must have a solution, and if the tier has no toll, fix the number of pairs."""
    while True:
        flow = _scaled_flow(network, tier)
        # No used pair costs more than this, and no allowed one saves more.
        bound = max(_largest_used(network, tier, flow), -tier.least, abs(flow.toll))
        highest = Fraction(np.abs(flow.potentials).max(initial=0)) * flow.scale
        never_used = 4 * sum(network.shape) * bound
        is_blurred = not tier.integral and (highest > 2**16 * bound or flow.scale > 1)
        if not (is_blurred and tier.most > never_used):
            return _deflated(flow, bound) if highest > 2 * bound else flow
        # Huge unused floats have cost precision: solve again without them.
        weights = np.where(tier.weights > float(never_used), np.inf, tier.weights)
        most = Fraction(weights.max(where=weights < np.inf, initial=float(tier.least)))
        tier = replace(tier, weights=weights, most=most)


def _largest_used(network: Network, tier: Tier, flow: Flow) -> Fraction:
    if tier.integral:
        return tier.most
    return Fraction(network.at(tier.weights, flow.rows, flow.cols).max(initial=0))


def _scaled_flow(network: Network, tier: Tier) -> Flow:
    reach = sum(network.shape) * (tier.most - tier.least) + (
        1 if tier.integral else abs(tier.least) + abs(tier.most)
    )
    toll = tier.least if tier.toll is None else tier.toll
    if reach:
        toll = min(max(toll, tier.least - reach), tier.most + reach)
    peak = max(tier.most, -tier.least, abs(toll)) or Fraction(1)
    exponent = peak.numerator.bit_length() - peak.denominator.bit_length()
    exponent = max(exponent - _SAFE_EXPONENT, 0) if exponent > -64 else exponent
    if not exponent:
        return _oriented_flow(network, tier, toll)
    scale = Fraction(2) ** exponent
    with np.errstate(under="ignore"):
        weights = np.ldexp(tier.weights, -exponent)
    scaled = replace(tier, weights=weights, least=tier.least / scale, most=tier.most / scale)
    return replace(_oriented_flow(network, scaled, toll / scale), toll=toll, scale=scale)


def _oriented_flow(network: Network, tier: Tier, toll: Fraction) -> Flow:
    arrays: list[NDArray[Any]] = (
        [tier.weights] if tier.exact is None else [tier.weights, tier.exact]
    )
    flip = _columns_should_bid(network)
    if flip:
        network, arrays = network.transposed(network.open_only(tier.weights), *arrays[1:])
    rows, cols, rounded, rests = network.kernel(arrays[0]).cheapest_flow(
        (float(toll), float(toll - Fraction(float(toll)))),
        (float(tier.least), float(tier.most)),
        tier.integral,
        None if tier.exact is None else np.ravel(arrays[1]),
    )
    potentials: NDArray[Any] = rounded
    peak = max(Fraction(np.abs(rounded).max(initial=0)), abs(toll), tier.most, -tier.least)
    if tier.integral and peak > 2**49:
        potentials = _fractions(rounded) + _fractions(rests)
    if not flip:
        return Flow(rows, cols, potentials, toll)
    level: Any = toll if potentials.dtype == object else float(toll)
    return Flow(cols, rows, level - network.swapped(potentials), toll)


def _fractions(floats: Floats) -> NDArray[Any]:
    return np.array([int(x) if x % 1 == 0 else Fraction(x) for x in floats.tolist()], object)


def _columns_should_bid(network: Network) -> bool:
    """The kernel is quickest when each of its rows takes few pairs."""
    height, width = network.shape
    pairs = min(network.high[network.rows].sum(), network.high[network.cols].sum())
    return bool(width > height and pairs > 4 * height)


def _deflated(flow: Flow, bound: Fraction) -> Flow:
    """Narrows each gap between potentials that is wider than any arc needs."""
    potentials = np.append(flow.potentials, 0)
    order = np.argsort(potentials, kind="stable")
    widest: Any = bound / flow.scale
    widest = math.ceil(widest) if potentials.dtype == object else float(widest)
    surplus = np.cumsum(np.maximum(np.diff(potentials[order]) - widest, 0))
    potentials[order[1:]] -= surplus
    return replace(flow, potentials=potentials[:-1] - potentials[-1])
