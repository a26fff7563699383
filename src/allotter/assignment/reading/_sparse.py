"""The stored entries of SciPy's sparse formats.

Their arrays are public and SciPy's own conversions trust them, so each is read and checked here.
"""

from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.model._costs import Positions
from allotter.assignment.reading._cells import narrowest_integers

Entries = tuple[NDArray[Any], NDArray[Any], NDArray[Any]]
ByRows = tuple[Positions, NDArray[np.int32], NDArray[Any]]

MOST_MEMBERS = 2**29  # of one side: kernels number all members and groups in 32 bits
_PLACE_BITS = 34  # what int64 has left beside a member


def stored_by_rows(matrix: Any) -> ByRows:
    """`indptr`, `indices` and values, with each row sorted and its repeats summed."""
    shape = matrix.shape
    check_shape(shape)
    if matrix.format != "csr":
        return sort_by_rows(shape, *_entries(matrix))
    indptr, indices, values = _compressed(matrix, shape[0])
    _check_entries(indices, shape[1], "column", values)
    rising = np.ones(len(indices) + 1, bool)
    np.greater(indices[1:], indices[:-1], out=rising[1:-1])
    rising[indptr] = True
    if rising.all():
        return indptr, np.ascontiguousarray(indices, np.int32), values
    return sort_by_rows(shape, _owners(indptr), indices, values)


def check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise ValueError(f"costs must be a matrix with 2 dimensions, not of shape {shape}")
    if max(shape) > MOST_MEMBERS:
        raise ValueError(f"costs of shape {shape} have over {MOST_MEMBERS:,} rows or columns")


def sort_by_rows(
    shape: tuple[int, int], rows: NDArray[Any], cols: NDArray[Any], values: NDArray[Any]
) -> ByRows:
    _check_entries(rows, shape[0], "row", values)
    _check_entries(cols, shape[1], "column", values)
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
    return indptr, np.ascontiguousarray(cols), values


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


def _entries(matrix: Any) -> Entries:
    height, width = matrix.shape
    if matrix.format == "coo":
        return np.asarray(matrix.row), np.asarray(matrix.col), np.asarray(matrix.data)
    if matrix.format == "csc":
        indptr, rows, values = _compressed(matrix, width)
        return rows, _owners(indptr), values
    if matrix.format == "bsr":
        tall, wide = matrix.blocksize
        indptr, block_cols, blocks = _compressed(matrix, height // tall)
        _check_entries(block_cols, width // wide, "block column", blocks[:, 0, 0])
        block, down, across = np.indices(blocks.shape).reshape(3, -1)
        cols = block_cols.astype(np.int64)[block] * wide + across
        return _owners(indptr)[block] * tall + down, cols, blocks.ravel()
    if matrix.format == "dia":
        if matrix.data.ndim != 2 or matrix.offsets.shape != matrix.data.shape[:1]:
            raise _malformed("it needs one offset for each diagonal")
        rows = np.arange(min(width, matrix.data.shape[1])) - matrix.offsets[:, None]
        diagonal, cols = np.nonzero((rows >= 0) & (rows < height))
        return rows[diagonal, cols], cols, matrix.data[diagonal, cols]
    if matrix.format == "lil":
        counts = list(map(len, matrix.rows))
        if counts != list(map(len, matrix.data)):
            raise _malformed("a row has more or fewer values than columns")
        cols = np.fromiter(chain.from_iterable(matrix.rows), np.int64)
        values = np.fromiter(chain.from_iterable(matrix.data), matrix.dtype)
        return np.repeat(np.arange(len(counts)), counts), cols, values
    if matrix.format == "dok":
        rows, cols = np.array(list(matrix.keys()), np.int64).reshape(-1, 2).T
        return rows, cols, np.array(list(matrix.values()), matrix.dtype)
    raise TypeError(f"the sparse format {matrix.format!r} is unknown: convert it with tocsr()")


def _compressed(matrix: Any, lines: int) -> tuple[Positions, NDArray[Any], NDArray[Any]]:
    indptr, indices, data = map(np.asarray, (matrix.indptr, matrix.indices, matrix.data))
    if indptr.dtype.kind not in "iu" or indptr.shape != (lines + 1,):
        raise _malformed(f"indptr must be {lines + 1} integers")
    indptr = indptr.astype(np.int64)
    if indptr[0] != 0 or (indptr[1:] < indptr[:-1]).any():
        raise _malformed("indptr must start at 0 and never fall")
    if len(indices) != len(data) or indptr[-1] > len(data):
        raise _malformed(
            f"indptr ends at {indptr[-1]}, with {len(indices)} indices and {len(data)} values"
        )
    return indptr, indices[: indptr[-1]], data[: indptr[-1]]


def _owners(indptr: Positions) -> Positions:
    return np.repeat(np.arange(len(indptr) - 1), np.diff(indptr))


def _check_entries(indices: NDArray[Any], size: int, what: str, values: NDArray[Any]) -> None:
    if values.ndim != 1 or indices.shape != values.shape:
        raise _malformed(f"it has {indices.size} {what} indices for {values.size} values")
    if not len(indices):
        return
    if indices.dtype.kind not in "iu":
        raise _malformed(f"its {what} indices are {indices.dtype}, not integers")
    for index in (indices.min(), indices.max()):
        if not 0 <= index < size:
            raise _malformed(f"{what} index {index} is out of range for {size} {what}s")


def _malformed(cause: str) -> ValueError:
    return ValueError(f"the sparse costs are malformed: {cause}")
