"""The tuned kernels for problems in which every maximum is 1.

`limit=None` matches the whole smaller side, a finite number is a `cost_limit`, and infinity (of
either sign) asks for the most pairs. `threads=0` means all. Where the problem is infeasible, a
`witness` is filled in with the reason.
"""

import enum
import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from allotter._core import one_to_one as _kernel

_LARGEST_EXACT = 2**50  # kLargestExact of the kernels


class Matching(NamedTuple):
    """When minimising: a row's and a column's price add up to at most the cost of their pair, and
    to just that where it is used. Unmatched members have their side's highest price: 0 for columns,
    and for rows 0 with no limit, or the limit if that is finite. With `maximize`, all mirrors.
    """

    rows: NDArray[np.int64]
    cols: NDArray[np.int64]
    row_prices: NDArray[np.float64]
    col_prices: NDArray[np.float64]


class Decline(enum.Enum):
    INVALID = 1  # a NaN, or an infinity of the wrong sign
    INFEASIBLE = 2  # only with no limit
    RANGE = 3  # float64 is not enough for these numbers


_Outcome = tuple[Any, ...] | int | None
_Solve = Callable[[NDArray[Any], float | None], _Outcome]


def solve_dense(
    values: NDArray[Any],
    *,
    maximize: bool,
    limit: float | None,
    threads: int,
    witness: _kernel.Witness | None = None,
) -> Matching | Decline:
    """`values` is a matrix of float64, float32, int64 or int32, and need not have been checked."""

    def solve(costs: NDArray[Any], at: float | None) -> _Outcome:
        outcome = _kernel.solve_dense(costs, maximize, at, threads, witness)
        if outcome is None:
            readable = np.array(costs, costs.dtype.newbyteorder("="), order="C")
            return _kernel.solve_dense(readable, maximize, at, threads, witness)
        return outcome

    return _solve(solve, values, maximize, limit)


def solve_sparse(
    shape: tuple[int, int],
    indptr: NDArray[np.int64],
    indices: NDArray[np.int32],
    values: NDArray[Any],
    *,
    maximize: bool,
    limit: float | None,
    witness: _kernel.Witness | None = None,
) -> Matching | Decline:
    """Compressed rows of finite float64 or int64 values, with no pair twice."""
    kernel = (
        _kernel.solve_sparse_floats if values.dtype.kind == "f" else _kernel.solve_sparse_integers
    )
    return _solve(
        lambda costs, at: kernel(shape[1], indptr, indices, costs, maximize, at, witness),
        values,
        maximize,
        limit,
    )


def _solve(
    solve: _Solve, values: NDArray[Any], maximize: bool, limit: float | None
) -> Matching | Decline:
    if limit is not None and abs(limit) == math.inf:
        limit = -math.inf if maximize else math.inf
    outcome = solve(values, limit) if _fits_float64(limit) else None
    if isinstance(outcome, tuple):
        return Matching._make(outcome)
    if outcome is not None and outcome != Decline.RANGE.value:
        return Decline(outcome)
    if not values.size:
        return Decline.RANGE
    retry = _solve_rescaled if values.dtype.kind == "f" else _solve_shifted
    return retry(solve, values, maximize, limit) or Decline.RANGE


def _fits_float64(limit: float | None) -> bool:
    return (
        limit is None
        or isinstance(limit, float)
        or (abs(limit) < 2**1000 and float(limit) == limit)
    )


def _solve_shifted(
    solve: _Solve, values: NDArray[Any], maximize: bool, limit: float | None
) -> Matching | None:
    """Integers that are large but close together are small when counted from the best of them."""
    best = int(values.max() if maximize else values.min())
    if abs(best) < _LARGEST_EXACT // 2 or int(values.max()) - int(values.min()) >= 2**63:
        return None
    if limit is not None and abs(limit) != math.inf:
        if limit != int(limit):
            return None
        limit = int(limit) - best
    outcome = solve(values - best, limit) if _fits_float64(limit) else None
    if not isinstance(outcome, tuple):
        return None
    found = Matching._make(outcome)
    if limit is None and len(found.row_prices) > len(found.col_prices):
        return found._replace(col_prices=found.col_prices + float(best))
    return found._replace(row_prices=found.row_prices + float(best))


def _solve_rescaled(
    solve: _Solve, values: NDArray[Any], maximize: bool, limit: float | None
) -> Matching | None:
    """Floats near overflow or underflow give the same pairs when scaled by a power of two."""
    largest = float(np.abs(values).max(where=np.isfinite(values), initial=0))
    exponent = math.frexp(largest)[1]
    if abs(exponent) < 800 or not _fits_float64(limit):
        return None
    with np.errstate(over="ignore", under="ignore"):
        scaled = np.ldexp(values, -exponent)
        scaled_limit = None if limit is None else float(np.ldexp(float(limit), -exponent))
        if not np.array_equal(np.ldexp(scaled, exponent), values) or (
            scaled_limit is not None and np.ldexp(scaled_limit, exponent) != limit
        ):
            return None
        outcome = solve(scaled, scaled_limit)
        if not isinstance(outcome, tuple):
            return None
        rows, cols, *prices = outcome
        return Matching(rows, cols, *(np.ldexp(side, exponent) for side in prices))
