"""How much a cycle of float costs may gain by rounding alone, for each of its arcs."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np

from allotter.assignment.model._pattern import Floats

ROUNDING = 2.0**-44  # of a float solve, relative to its costs and prices
_OFFSET_ROUNDING = 2.0**-50  # relative to an offset that all the costs share

# The manual's promise: so few values, so far above all others, do not blur those.
_MOST_FILLERS = 32
_FILLER_GAP = 2.0**20


def ordinary_rounding(weights: Floats, in_play: Floats, members: int) -> float:
    """`in_play` are the weights that the answer pays, the least of all, and any toll."""
    sizes = np.abs(in_play)
    floor = _least_filler(weights, in_play, max(_FILLER_GAP, 4 * members))
    ordinary = in_play[sizes < floor]
    if len(ordinary) < len(in_play) and (small := weights[np.abs(weights) < floor]).size:
        ordinary = np.append(ordinary, min(small.min(), 0))
    peak = float(np.abs(ordinary).max(initial=0))
    if len(ordinary) < len(in_play) or not peak:
        return ROUNDING * peak
    dearest = weights.max(where=weights < floor, initial=ordinary.max())
    return _rounding(peak, float(dearest) - float(ordinary.min()))


def cycle_rounding(lengths: Sequence[Fraction]) -> float:
    """The largest lengths count for nothing as far as they cancel exactly."""
    falling = sorted(lengths, key=abs, reverse=True)
    first, total = 0, Fraction(0)
    for count, length in enumerate(falling, 1):
        total += length
        first = first if total else count
    sizes = [float(min(abs(length), Fraction(2**1023))) for length in falling[first:] if length]
    return _rounding(sizes[0], sizes[0] - sizes[-1]) if sizes else 0.0


def _rounding(peak: float, spread: float) -> float:
    return ROUNDING * min(peak, spread) + _OFFSET_ROUNDING * peak


def _least_filler(weights: Floats, in_play: Floats, gap: float) -> float:
    """The least magnitude that is a filler's. Infinity may also say that none is in play."""
    below = np.abs(in_play).max(initial=0) / gap
    if not any(((w <= below) & (w >= -below) & (w != 0)).any() for w in (weights, in_play)):
        return math.inf
    sizes = np.unique(np.abs(np.append(weights, in_play)))
    falling = sizes[(sizes > 0) & (sizes < math.inf)][::-1][: _MOST_FILLERS + 1].tolist()
    least, level = math.inf, []
    for size, following in pairwise(falling):
        level.append(Fraction(size))
        if size / gap >= following:
            # Sums of these differ by a multiple of their divisor, which must outweigh the rest.
            scale = max(each.denominator for each in level)
            divisor = Fraction(math.gcd(*(int(each * scale) for each in level)), scale)
            if divisor < max(Fraction(following) * Fraction(gap), level[0] / 2**53):
                break
            least, level = size, []
    return least
