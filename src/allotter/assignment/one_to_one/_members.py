"""One-to-one problems without the members that have no place left, and the way back."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.flow._network import Floats
from allotter.assignment.model._costs import Costs, Positions
from allotter.assignment.one_to_one._kernels import Matching
from allotter.assignment.reading._limits import Limits

Mask = NDArray[np.bool_]


def among(costs: Costs, has_row: Mask, has_col: Mask) -> Costs:
    """The costs between these members, numbered anew and without labels."""
    shape = int(np.count_nonzero(has_row)), int(np.count_nonzero(has_col))
    if costs.indptr is None or costs.indices is None:
        allowed = None if costs.allowed is None else _block(costs.allowed, has_row, has_col)
        return Costs(shape, _block(costs.values, has_row, has_col), allowed)
    indices = np.where(has_col, np.cumsum(has_col, dtype=np.int32) - 1, -1)[costs.indices]
    kept = np.repeat(has_row, np.diff(costs.indptr)) & (indices >= 0)
    indptr = costs.indptr - np.searchsorted(np.flatnonzero(~kept), costs.indptr)
    return Costs(shape, costs.values[kept], None, indptr[np.append(has_row, True)], indices[kept])


def _block(matrix: NDArray[Any], has_row: Mask, has_col: Mask) -> NDArray[Any]:
    """Copies a band of rows at a time, so that no second matrix is made on the way."""
    rows, cols = np.flatnonzero(has_row), np.flatnonzero(has_col)
    block = np.empty((len(rows), len(cols)), matrix.dtype)
    step = 1 + 2**15 // matrix.shape[1]
    for top in range(0, len(rows), step):
        band = slice(top, top + step)
        matrix[rows[band]].take(cols, axis=1, out=block[band], mode="clip")
    return block


def with_all_members(
    costs: Costs, limits: Limits, found: Matching, present: tuple[Mask, Mask], maximize: bool
) -> Matching:
    """Adds the forced pairs, and gives each absent member the best price that its pairs allow."""
    has_row, has_col = present
    rows = np.append(np.flatnonzero(has_row)[found.rows], limits.forced_rows)
    cols = np.append(np.flatnonzero(has_col)[found.cols], limits.forced_cols)
    order = np.argsort(rows, kind="stable")
    sign = -1.0 if maximize else 1.0
    prices = []
    for has, known in ((has_row, sign * found.row_prices), (has_col, sign * found.col_prices)):
        prices.append(np.full(len(has), known.max()))
        prices[-1][has] = known
    row_prices, col_prices = prices
    with np.errstate(over="ignore", invalid="ignore"):
        _lower(costs, sign, ~has_col, col_prices, row_prices, of_rows=False)
        _lower(costs, sign, ~has_row, row_prices, col_prices, of_rows=True)
    return Matching(rows[order], cols[order], sign * row_prices + 0.0, sign * col_prices + 0.0)


def _lower(
    costs: Costs, sign: float, absent: Mask, own: Floats, others: Floats, *, of_rows: bool
) -> None:
    """Lowers the absent members' prices until none of their pairs costs less than its prices."""
    members: Positions = np.flatnonzero(absent)
    if not len(members):
        return
    if costs.indptr is None or costs.indices is None:
        lines = (members,) if of_rows else (slice(None), members)
        allowed = None if costs.allowed is None else costs.allowed[lines]
        part = replace(costs, values=costs.values[lines], allowed=allowed)
        room = sign * _floats(part.values) - (others if of_rows else others[:, None])
        least = room.min(axis=int(of_rows), where=part.is_allowed(), initial=np.inf)
        own[members] = np.minimum(own[members], least)
        return
    at = np.flatnonzero(
        np.repeat(absent, np.diff(costs.indptr)) if of_rows else absent[costs.indices]
    )
    rows, cols = np.searchsorted(costs.indptr, at, "right") - 1, costs.indices[at]
    near, far = (rows, cols) if of_rows else (cols, rows)
    np.minimum.at(own, near, sign * _floats(costs.values[at]) - others[far])


def _floats(values: NDArray[Any]) -> Floats:
    if values.dtype == object:
        values = np.clip(values, -(2**1023), 2**1023)
    return values.astype(np.float64, copy=False)
