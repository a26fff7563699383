"""Folds the tiers of costs into one weight a pair, for kernels that cannot take them in turn.

Each tier of fillers gets a unit just large enough to outweigh all that lies below it, in every
pair at once.
"""

from dataclasses import replace
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from allotter._shared._errors import InputError
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._goal import Goal
from allotter.assignment.numeric import _thresholds as thresholds
from allotter.assignment.numeric._tiers import Tier, split_tiers


def as_weights(costs: Costs, maximize: bool, pairs: int) -> Costs:
    """Float64 or int64 weights to minimise, which rank the choices of `pairs` pairs as costs do.

    The cells must have been checked. A forbidden float weight is infinite, and integer weights
    need sums of 128 bits.
    """
    *fillers, last = split_tiers(costs, Goal(maximize, None, False, True)).tiers
    if not costs.is_integer:
        return replace(costs, values=_fold_floats(fillers, last, pairs), allowed=None)
    allowed = last.weights < np.inf
    weights = _fold_integers(fillers, last, pairs)
    return replace(costs, values=weights, allowed=None if allowed.all() else allowed)


def _fold_floats(fillers: list[Tier], last: Tier, pairs: int) -> NDArray[np.float64]:
    """Units are powers of two, and a cost that holds no filler keeps all its bits."""
    peak = max(last.most, -last.least)
    exponents = []
    for tier in reversed(fillers):
        exponents.append(_exponent_above(2 * peak * pairs))
        peak += max(tier.most, -tier.least) * Fraction(2) ** exponents[-1]
    excess = max(_exponent_above(peak) - thresholds.FINITE_EXPONENT, 0)
    weights: NDArray[np.float64] = np.ldexp(last.weights, -excess) if excess else last.weights
    for tier, exponent in zip(reversed(fillers), exponents, strict=True):
        weights = weights + np.ldexp(tier.weights, exponent - excess)
    return weights


def _fold_integers(fillers: list[Tier], last: Tier, pairs: int) -> NDArray[np.int64]:
    weights, span = last.integers(), int(last.most - last.least)
    peak = int(max(last.most, -last.least))
    for tier in reversed(fillers):
        unit = span * pairs + 1
        span += int(tier.most - tier.least) * unit
        peak += int(max(tier.most, -tier.least)) * unit
        if peak >= 2**63:
            raise InputError(
                "the integer costs hold huge values of too many sizes to solve exactly: "
                "use one filler, or forbid those pairs"
            )
        weights = weights + tier.integers() * unit
    return weights


def _exponent_above(size: Fraction) -> int:
    return size.numerator.bit_length() - size.denominator.bit_length() + 1
