"""Second tries where the one-to-one kernels decline, on costs that have the same best pairs."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.model._pairing import Pairing
from allotter.assignment.numeric import _thresholds as thresholds

Solve = Callable[[NDArray[Any], float | None], tuple[Any, ...] | int | None]
# Picks a matching's entries from an array that is laid out like the costs.
AtPairs = Callable[[NDArray[Any], Pairing], NDArray[Any]]


def retry(
    solve: Solve, values: NDArray[Any], maximize: bool, cost_limit: float | None, at_pairs: AtPairs
) -> Pairing | None:
    recast = _solve_rescaled if values.dtype.kind == "f" else _solve_shifted
    return recast(solve, values, maximize, cost_limit) or _solve_lowered(
        solve, values, maximize, cost_limit, at_pairs
    )


def fits_float64(cost_limit: float | None) -> bool:
    return (
        cost_limit is None
        or isinstance(cost_limit, float)
        or (abs(cost_limit) < thresholds.FINITE and float(cost_limit) == cost_limit)
    )


def _solve_shifted(
    solve: Solve, values: NDArray[Any], maximize: bool, cost_limit: float | None
) -> Pairing | None:
    """Integers that are large but close together are small when counted from the best of them."""
    best = int(values.max() if maximize else values.min())
    if (
        abs(best) < thresholds.EXACT_IN_MATCHING // 2
        or int(values.max()) - int(values.min()) >= 2**63
    ):
        return None
    if cost_limit is not None and abs(cost_limit) != math.inf:
        if cost_limit != int(cost_limit):
            return None
        cost_limit = int(cost_limit) - best
    outcome = solve(values - best, cost_limit) if fits_float64(cost_limit) else None
    if not isinstance(outcome, tuple):
        return None
    found = Pairing._make(outcome)
    if cost_limit is None and len(found.row_prices) > len(found.col_prices):
        return found._replace(col_prices=found.col_prices + float(best))
    return found._replace(row_prices=found.row_prices + float(best))


def _solve_rescaled(
    solve: Solve, values: NDArray[Any], maximize: bool, cost_limit: float | None
) -> Pairing | None:
    """Floats near overflow or underflow give the same pairs when scaled by a power of two."""
    largest = float(np.abs(values).max(where=np.isfinite(values), initial=0))
    exponent = math.frexp(largest)[1]
    if abs(exponent) < thresholds.MATCHING_EXPONENT or not fits_float64(cost_limit):
        return None
    with np.errstate(over="ignore", under="ignore"):
        scaled = np.ldexp(values, -exponent)
        scaled_limit = None if cost_limit is None else float(np.ldexp(float(cost_limit), -exponent))
        if not np.array_equal(np.ldexp(scaled, exponent), values) or (
            scaled_limit is not None and np.ldexp(scaled_limit, exponent) != cost_limit
        ):
            return None
        outcome = solve(scaled, scaled_limit)
        if not isinstance(outcome, tuple):
            return None
        rows, cols, *prices = outcome
        return Pairing(rows, cols, *(np.ldexp(side, exponent) for side in prices))


def _solve_lowered(
    solve: Solve, values: NDArray[Any], maximize: bool, cost_limit: float | None, at_pairs: AtPairs
) -> Pairing | None:
    """A filler that the answer needs is lowered to a few spreads above the other costs.

    If that answer uses as few fillers as any can, it is the best with the true filler too. The
    prices of the two problems then add up to prices for the true costs.
    """
    if cost_limit is not None and abs(cost_limit) != math.inf:
        return None
    sign, allowed = -1 if maximize else 1, np.isfinite(values)
    finite = values[allowed]
    filler = (finite.min() if maximize else finite.max()).item()
    others = finite[finite != filler]
    if not others.size:
        return None
    low, high = others.min().item(), others.max().item()
    worst, spread = low if maximize else high, high - low or abs(high)
    if not 0 < thresholds.FILLER_SPREADS[0] * spread < abs(filler - worst):
        return None
    is_filler = values == filler
    counted = solve(np.where(allowed, sign * is_filler.astype(np.float64), values), cost_limit)
    if not isinstance(counted, tuple):
        return None
    counts = Pairing._make(counted)
    fewest = at_pairs(is_filler, counts).sum()
    for spreads in thresholds.FILLER_SPREADS:
        lowered = worst + sign * spreads * spread
        if sign * lowered >= sign * filler:
            break
        outcome = solve(np.where(is_filler, np.array(lowered), values), cost_limit)
        if not isinstance(outcome, tuple):
            break
        found = Pairing._make(outcome)
        if at_pairs(is_filler, found).sum() == fewest:
            rest = float(abs(filler - lowered))
            with np.errstate(over="ignore"):
                return found._replace(
                    row_prices=found.row_prices + rest * counts.row_prices,
                    col_prices=found.col_prices + rest * counts.col_prices,
                )
    return None
