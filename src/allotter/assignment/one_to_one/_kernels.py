"""The tuned kernels for problems in which every maximum is 1.

`cost_limit=None` matches the whole smaller side, and infinity (of either sign) asks for the most
pairs. `threads=0` means all. Where the problem is infeasible, a `witness` is filled in with the
reason.

A used pair costs just its two prices. When minimising, unmatched members have their side's highest
price: 0 for columns, and for rows 0 without a cost limit, or the cost limit if that is finite.
"""

import enum
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core import one_to_one as _kernel
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.numeric._retries import AtPairs, Solve, fits_float64, retry


class Decline(enum.Enum):
    INVALID = 1  # a NaN, or an infinity of the wrong sign
    INFEASIBLE = 2  # only without a cost limit
    RANGE = 3  # float64 is not enough for these numbers


_Outcome = tuple[Any, ...] | int | None


def solve_dense(
    values: NDArray[Any],
    *,
    maximize: bool,
    cost_limit: float | None,
    threads: int,
    witness: _kernel.Witness | None = None,
) -> Pairing | Decline:
    """`values` is a matrix of float64, float32, int64 or int32, and need not have been checked."""

    def solve(costs: NDArray[Any], at: float | None) -> _Outcome:
        outcome = _kernel.solve_dense(costs, maximize, at, threads, witness)
        if outcome is None:
            readable = np.array(costs, costs.dtype.newbyteorder("="), order="C")
            return _kernel.solve_dense(readable, maximize, at, threads, witness)
        return outcome

    return _solve(
        solve, values, maximize, cost_limit, lambda cells, found: cells[found.rows, found.cols]
    )


def solve_sparse(
    shape: tuple[int, int],
    indptr: NDArray[np.int64],
    indices: NDArray[np.int32],
    values: NDArray[Any],
    *,
    maximize: bool,
    cost_limit: float | None,
    witness: _kernel.Witness | None = None,
) -> Pairing | Decline:
    """Compressed rows of finite float64 or int64 values, with no pair twice."""
    kernel = (
        _kernel.solve_sparse_floats if values.dtype.kind == "f" else _kernel.solve_sparse_integers
    )

    def at_pairs(cells: NDArray[Any], found: Pairing) -> NDArray[Any]:
        col_of_row = np.full(shape[0], -1, np.int32)
        col_of_row[found.rows] = found.cols
        picked: NDArray[Any] = cells[indices == np.repeat(col_of_row, np.diff(indptr))]
        return picked

    return _solve(
        lambda costs, at: kernel(shape[1], indptr, indices, costs, maximize, at, witness),
        values,
        maximize,
        cost_limit,
        at_pairs,
    )


def _solve(
    solve: Solve, values: NDArray[Any], maximize: bool, cost_limit: float | None, at_pairs: AtPairs
) -> Pairing | Decline:
    if cost_limit is not None and abs(cost_limit) == math.inf:
        cost_limit = -math.inf if maximize else math.inf
    outcome = solve(values, cost_limit) if fits_float64(cost_limit) else None
    if isinstance(outcome, tuple):
        return Pairing._make(outcome)
    if outcome is not None and outcome != Decline.RANGE.value:
        return Decline(outcome)
    if not values.size:
        return Decline.RANGE
    return retry(solve, values, maximize, cost_limit, at_pairs) or Decline.RANGE
