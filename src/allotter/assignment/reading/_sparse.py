"""Sparse entries in any order, as sorted rows."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core.listed import are_sorted_rows
from allotter._shared._compressed import check_indices, checked_lines, owners, stored_entries
from allotter._shared._errors import InputError
from allotter.assignment.model._pattern import ListedPairs, Positions
from allotter.assignment.reading._cells import narrowest_integers

ByRows = tuple[ListedPairs, NDArray[Any]]

_MOST_MEMBERS = 2**29  # of one side: kernels number all members and groups in 32 bits
_PLACE_BITS = 34  # what int64 has left beside a member


def stored_by_rows(matrix: Any) -> ByRows:
    """The pairs of one of SciPy's formats and their values, with repeats summed."""
    shape = matrix.shape
    check_shape(shape)
    if matrix.format != "csr":
        return sort_by_rows(shape, *stored_entries(matrix))
    indptr, indices, values = matrix.indptr, matrix.indices, matrix.data
    if listed := _as_they_stand(shape, indptr, indices, values):
        return listed, values
    indptr, indices, values = checked_lines(indptr, indices, values, shape[0])
    check_indices(indices, shape[1], "column", values)
    if listed := _as_they_stand(shape, indptr, indices.astype(np.int32), values):
        return listed, values
    return sort_by_rows(shape, owners(indptr), indices, values)


def _as_they_stand(shape: Any, indptr: Any, indices: Any, values: Any) -> ListedPairs | None:
    """None unless the arrays are sound, the rows are sorted, and the indices are int32."""
    if not (
        type(indptr) is type(indices) is type(values) is np.ndarray
        and indptr.ndim == indices.ndim == 1
        and indices.shape == values.shape
        and indptr.dtype.kind == "i"
        and indices.dtype == np.int32
    ):
        return None
    listed = ListedPairs(shape, indptr.astype(np.int64), np.ascontiguousarray(indices))
    return listed if are_sorted_rows(shape[0], shape[1], *listed.compressed()) else None


def check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise InputError(f"costs must be a matrix with 2 dimensions, not of shape {shape}")
    if max(shape) > _MOST_MEMBERS:
        raise InputError(f"costs of shape {shape} have over {_MOST_MEMBERS:,} rows or columns")


def sort_by_rows(
    shape: tuple[int, int], rows: NDArray[Any], cols: NDArray[Any], values: NDArray[Any]
) -> ByRows:
    """The entries must be within the shape."""
    rows, cols = rows.astype(np.int64, copy=False), cols.astype(np.int32, copy=False)
    keys = rows * shape[1] + cols
    if not (keys[1:] > keys[:-1]).all():
        order = _stable_order(rows, cols)
        keys, values = keys.take(order), values.take(order)  # Ctrl-C gets in after each call
        starts = np.flatnonzero(np.concatenate([[True], keys[1:] > keys[:-1]]))
        if len(starts) < len(keys):
            keys, values = keys[starts], _sum_runs(values, starts)
        rows = keys // shape[1]
        cols = (keys - rows * shape[1]).astype(np.int32)
    indptr = np.zeros(shape[0] + 1, np.int64)
    np.cumsum(np.bincount(rows, minlength=shape[0]), out=indptr[1:])
    return ListedPairs(shape, indptr, np.ascontiguousarray(cols)), values


def _stable_order(rows: Positions, cols: NDArray[np.int32]) -> Positions:
    """Sorts by column, then by row, with each entry's place in the low bits of its key.

    `argsort` takes several times as long on shuffled entries, in one step that Ctrl-C cannot stop.
    """
    places = np.arange(len(rows))

    def order_of(members: NDArray[Any]) -> Positions:
        keys: Positions = np.left_shift(members, _PLACE_BITS, dtype=np.int64)
        keys |= places
        keys.sort()
        keys &= 2**_PLACE_BITS - 1
        return keys

    if (cols[1:] >= cols[:-1]).all():
        return order_of(rows)
    by_cols = order_of(cols)
    return by_cols.take(order_of(rows.take(by_cols)))


def _sum_runs(values: NDArray[Any], starts: Positions) -> NDArray[Any]:
    if values.dtype.kind not in "iu":
        with np.errstate(over="ignore", invalid="ignore"):
            return np.add.reduceat(values, starts, dtype=values.dtype)
    if max(int(values.max()), -int(values.min())) * len(values) < 2**63:
        return np.add.reduceat(values.astype(np.int64), starts)
    return narrowest_integers(np.add.reduceat(values.astype(object), starts))
