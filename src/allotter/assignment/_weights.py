"""Folds the tiers of costs into one weight a pair, for kernels that cannot take them in turn."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment._costs import Costs
from allotter.assignment._rules import Goal
from allotter.assignment._tiers import Tier, split_tiers

_LARGEST_FLOAT = 2.0**900  # sums and prices then stay finite
_FEWEST_FLOAT_BITS = 24


def as_weights(costs: Costs, maximize: bool, pairs: int) -> Costs:
    """Float64 or int64 weights to minimise, which rank the choices of `pairs` pairs as costs do.

    The cells must have been checked. A forbidden float weight is infinite, and integer weights
    need sums of 128 bits.
    """
    *fillers, last = split_tiers(costs, Goal(maximize, None, False, True)).tiers
    # Each tier's unit is just enough to outweigh all that lies below it, in every pair at once.
    growth = math.prod(int(tier.most - tier.least) * pairs + 1 for tier in fillers)
    bits = 62 - growth.bit_length()
    if not costs.is_integer and (not fillers or bits < _FEWEST_FLOAT_BITS):
        return replace(costs, values=_floats(costs, maximize), allowed=None)
    if costs.is_integer:
        weights, span = _integers(last), int(last.most - last.least)
    else:
        exponent = math.frexp(max(last.most, -last.least))[1]
        scaled = np.ldexp(_finite(last.weights), bits - 1 - exponent)
        weights, span = np.rint(scaled).astype(np.int64), 2**bits
    if fillers:
        if (span + 1) * growth >= 2**63:
            raise ValueError(
                "the integer costs hold huge values of too many sizes to solve exactly: "
                "use one filler, or forbid those pairs"
            )
        weights = weights - (int(last.least) if costs.is_integer else 0)
    for tier in reversed(fillers):
        unit = span * pairs + 1
        weights += (_integers(tier) - int(tier.least)) * unit
        span += int(tier.most - tier.least) * unit
    allowed = last.weights < np.inf
    return replace(costs, values=weights, allowed=None if allowed.all() else allowed)


def _floats(costs: Costs, maximize: bool) -> NDArray[np.float64]:
    allowed = costs.is_allowed()
    weights = np.asarray(-costs.values if maximize else costs.values, np.float64)
    peak = max(weights.max(where=allowed, initial=0), -weights.min(where=allowed, initial=0))
    if costs.allowed is not None:
        weights = np.where(allowed, weights, np.inf)
    return weights if peak < _LARGEST_FLOAT else weights * 2.0**-124


def _integers(tier: Tier) -> NDArray[np.int64]:
    return _finite(tier.weights).astype(np.int64) if tier.exact is None else tier.exact


def _finite(weights: NDArray[Any]) -> NDArray[Any]:
    return np.where(weights < np.inf, weights, 0)
