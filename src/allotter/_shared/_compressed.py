"""The stored entries of SciPy's sparse formats.

Their arrays are public and SciPy's own conversions trust them, so each is read and checked here.
"""

from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._errors import InputError

Entries = tuple[NDArray[Any], NDArray[Any], NDArray[Any]]  # rows, columns and values
Compressed = tuple[NDArray[np.int64], NDArray[Any], NDArray[Any]]  # indptr, indices and values


def stored_entries(matrix: Any) -> Entries:
    """Those of a matrix of two dimensions, in any order and with their repeats."""
    rows, cols, values = _unchecked_entries(matrix)
    check_indices(rows, matrix.shape[0], "row", values)
    check_indices(cols, matrix.shape[1], "column", values)
    return rows, cols, values


def checked_lines(indptr: Any, indices: Any, values: Any, lines: int) -> Compressed:
    """Compressed rows or columns, without any spare room at their end."""
    indptr, indices, values = map(np.asarray, (indptr, indices, values))
    if indptr.dtype.kind not in "iu" or indptr.shape != (lines + 1,):
        raise _malformed(f"indptr must be {lines + 1} integers")
    indptr = indptr.astype(np.int64)
    if indptr[0] != 0 or (indptr[1:] < indptr[:-1]).any():
        raise _malformed("indptr must start at 0 and never fall")
    if len(indices) != len(values) or indptr[-1] > len(values):
        raise _malformed(
            f"indptr ends at {indptr[-1]}, with {len(indices)} indices and {len(values)} values"
        )
    return indptr, indices[: indptr[-1]], values[: indptr[-1]]


def check_indices(indices: NDArray[Any], size: int, what: str, values: NDArray[Any]) -> None:
    if values.ndim != 1 or indices.shape != values.shape:
        raise _malformed(f"it has {indices.size} {what} indices for {values.size} values")
    if not len(indices):
        return
    if indices.dtype.kind not in "iu":
        raise _malformed(f"its {what} indices are {indices.dtype}, not integers")
    for index in (indices.min(), indices.max()):
        if not 0 <= index < size:
            raise _malformed(f"{what} index {index} is out of range for {size} {what}s")


def owners(indptr: NDArray[Any]) -> NDArray[np.int64]:
    """The line of each entry."""
    return np.repeat(np.arange(len(indptr) - 1), np.diff(indptr))


def _unchecked_entries(matrix: Any) -> Entries:
    height, width = matrix.shape

    def lines(count: int) -> Entries:
        indptr, indices, values = checked_lines(matrix.indptr, matrix.indices, matrix.data, count)
        return owners(indptr), indices, values

    if matrix.format == "coo":
        return np.asarray(matrix.row), np.asarray(matrix.col), np.asarray(matrix.data)
    if matrix.format == "csr":
        return lines(height)
    if matrix.format == "csc":
        cols, rows, values = lines(width)
        return rows, cols, values
    if matrix.format == "bsr":
        tall, wide = matrix.blocksize
        block_rows, block_cols, blocks = lines(height // tall)
        check_indices(block_cols, width // wide, "block column", blocks[:, 0, 0])
        block, down, across = np.indices(blocks.shape).reshape(3, -1)
        cols = block_cols.astype(np.int64)[block] * wide + across
        return block_rows[block] * tall + down, cols, blocks.ravel()
    if matrix.format == "dia":
        if matrix.data.ndim != 2 or matrix.offsets.shape != matrix.data.shape[:1]:
            raise _malformed("it needs one offset for each diagonal")
        diagonals = matrix.data[:, :width]
        rows = np.arange(diagonals.shape[1]) - matrix.offsets[:, None]
        # A zero pads its diagonal, as SciPy's own conversions take it.
        diagonal, cols = np.nonzero((rows >= 0) & (rows < height) & (diagonals != 0))
        return rows[diagonal, cols], cols, diagonals[diagonal, cols]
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


def _malformed(cause: str) -> InputError:
    return InputError(f"the sparse matrix is malformed: {cause}")
