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
from allotter.assignment.numeric._thresholds import fits_float64


class Decline(enum.Enum):
    INVALID = 1  # a NaN, or an infinity of the wrong sign
    INFEASIBLE = 2  # only without a cost limit
    RANGE = 3  # float64 is not enough for these numbers


def solve_dense(
    values: NDArray[Any],
    *,
    maximize: bool,
    cost_limit: float | None,
    threads: int,
    witness: _kernel.Witness | None = None,
) -> Pairing | Decline:
    """`values` is a matrix of float64, float32, int64 or int32, and need not have been checked."""

    if not fits_float64(cost_limit):
        return Decline.RANGE
    terms = maximize, _signed(cost_limit, maximize), threads, witness
    outcome = _kernel.solve_dense(values, *terms)
    if outcome is None:
        readable = np.array(values, values.dtype.newbyteorder("="), order="C")
        outcome = _kernel.solve_dense(readable, *terms)
    return _result(outcome)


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

    if not fits_float64(cost_limit):
        return Decline.RANGE
    terms = maximize, _signed(cost_limit, maximize), witness
    return _result(kernel(shape[1], indptr, indices, values, *terms))


def _signed(cost_limit: float | None, maximize: bool) -> float | None:
    if cost_limit is not None and abs(cost_limit) == math.inf:
        return -math.inf if maximize else math.inf
    return cost_limit


def _result(outcome: tuple[Any, ...] | int | None) -> Pairing | Decline:
    if isinstance(outcome, tuple):
        return Pairing._make(outcome)
    return Decline.RANGE if outcome is None else Decline(outcome)
