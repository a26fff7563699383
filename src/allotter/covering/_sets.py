"""Turns each form of `sets` into an `Incidence`."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._recognising import is_frame, is_mapping, is_sparse
from allotter.covering._inputs import Incidence


def is_collection(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def read_matrix(sets: Any) -> Incidence | None:
    """The entries of a 0/1 matrix, or None where `sets` is no matrix."""
    if isinstance(sets, Incidence):
        return sets
    if is_sparse(sets):
        return _read_sparse(sets)
    if is_frame(sets):
        return _read_dense(sets.to_numpy(), sets.index.tolist(), sets.columns.tolist())
    if isinstance(sets, np.ndarray) and not (sets.ndim == 1 and sets.dtype == object):
        return _read_dense(np.asarray(np.ma.filled(sets, 0)), None, None)
    return None


def read_collections(sets: Any) -> Incidence:
    """Numbers the elements by the sets that hold them, whatever order hashing gave them."""
    if is_mapping(sets):
        names, collections = list(sets.keys()), [members for _, members in sets.items()]
    elif is_collection(sets):
        names, collections = None, list(sets)
        if _looks_like_a_matrix(collections):
            raise ValueError(
                "sets could be a 0/1 matrix or lists of the elements 0 and 1: write "
                "numpy.array(sets) for a matrix with a row per element and a column per set, "
                "or [set(s) for s in sets] for collections of elements"
            )
    else:
        raise TypeError(
            "sets must be {name: elements}, a list of element collections or a 0/1 matrix, "
            f"not {type(sets).__name__}"
        )

    holders: defaultdict[Hashable, list[int]] = defaultdict(list)
    for position, members in enumerate(collections):
        name = position if names is None else names[position]
        if not is_collection(members):
            raise TypeError(
                f"set {name!r} must be a collection of elements, such as [{members!r}], "
                f"not {type(members).__name__}"
            )
        try:
            for element in members.tolist() if isinstance(members, np.ndarray) else members:
                holders[element].append(position)
        except TypeError as error:
            raise TypeError(f"cannot read the elements of set {name!r}: {error}") from error

    labels = sorted(holders, key=holders.__getitem__)
    lists = [holders[label] for label in labels]
    counts = np.fromiter(map(len, lists), np.int64, len(lists))
    return Incidence(
        (len(labels), len(collections)),
        np.repeat(np.arange(len(labels)), counts),
        np.fromiter(chain.from_iterable(lists), np.int64),
        labels,
        names,
    )


def _looks_like_a_matrix(rows: list[Any]) -> bool:
    return (
        bool(rows)
        and all(isinstance(row, list | tuple | np.ndarray) and is_collection(row) for row in rows)
        and all(len(row) == len(rows[0]) > 0 for row in rows)
        and all(_is_zero_or_one(value) for row in rows for value in row)
    )


def _is_zero_or_one(value: Any) -> bool:
    return isinstance(value, Real | np.bool_) and value in (0, 1)


def _not_zero_or_one(value: Any, element: Any, name: Any) -> ValueError:
    value = value.item() if isinstance(value, np.generic) else value
    return ValueError(
        f"a matrix of sets holds only 0 and 1, but element {element!r}, set {name!r} is {value!r}"
    )


def _check_two_dimensions(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise ValueError(
            f"a matrix of sets has a row per element and a column per set, not the shape {shape}"
        )


def _read_dense(matrix: NDArray[Any], rows: list[Any] | None, cols: list[Any] | None) -> Incidence:
    _check_two_dimensions(matrix.shape)
    if matrix.dtype.kind in "biuf":
        elements, sets = np.nonzero(matrix)
        wrong = np.flatnonzero(matrix[elements, sets] != 1)
        cell = (int(elements[wrong[0]]), int(sets[wrong[0]])) if wrong.size else None
    else:
        cell = next((at for at, v in np.ndenumerate(matrix) if not _is_zero_or_one(v)), None)
        if cell is None:
            return _read_dense(matrix.astype(bool), rows, cols)
    if cell is not None:
        row, col = cell
        raise _not_zero_or_one(matrix[cell], rows[row] if rows else row, cols[col] if cols else col)
    return Incidence((matrix.shape[0], matrix.shape[1]), elements, sets, rows, cols)


def _read_sparse(matrix: Any) -> Incidence:
    """Reads the arrays here, because SciPy's own conversions trust a damaged matrix."""
    _check_two_dimensions(matrix.shape)
    if matrix.format == "csr":
        elements, sets, values = _expand(matrix, matrix.shape[0])
    elif matrix.format == "csc":
        sets, elements, values = _expand(matrix, matrix.shape[1])
    elif matrix.format == "bsr":
        height, width = matrix.blocksize
        block_rows, block_cols, blocks = _expand(matrix, matrix.shape[0] // height)
        block, row, col = np.nonzero(blocks)
        elements = block_rows[block] * height + row
        sets = block_cols[block].astype(np.int64) * width + col
        values = blocks[block, row, col]
    else:
        entries = matrix if matrix.format == "coo" else matrix.tocoo()
        elements, sets, values = entries.row, entries.col, entries.data
    if not elements.shape == sets.shape == values.shape:
        raise ValueError("the sparse matrix is damaged: its indices and data differ in length")
    held = values == 1
    if not held.all():
        wrong = np.flatnonzero(~held & (values != 0))
        if wrong.size:
            raise _not_zero_or_one(values[wrong[0]], int(elements[wrong[0]]), int(sets[wrong[0]]))
        elements, sets = elements[held], sets[held]
    return Incidence(matrix.shape, elements, sets)


def _expand(matrix: Any, lines: int) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    starts = matrix.indptr
    if (
        starts.shape != (lines + 1,)
        or starts[0] != 0
        or (starts[1:] < starts[:-1]).any()
        or starts[-1] > min(len(matrix.indices), len(matrix.data))
    ):
        raise ValueError(
            f"the sparse matrix is damaged: indptr must be {lines + 1} numbers that rise "
            "from 0 to the number of entries"
        )
    major = np.repeat(np.arange(lines), starts[1:] - starts[:-1])
    return major, matrix.indices[: len(major)], matrix.data[: len(major)]
