"""Reads every form of costs into `Costs`."""

import math
from collections import Counter
from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._recognising import is_frame, is_mapping, is_sparse
from allotter.assignment.model._costs import Costs, Labels
from allotter.assignment.model._inputs import Grid, PairList
from allotter.assignment.reading._cells import array_of_sequence, numbers_of_array
from allotter.assignment.reading._sparse import ByRows, check_shape, sort_by_rows, stored_by_rows

PLAIN_DTYPES = frozenset(map(np.dtype, (np.float64, np.float32, np.int64, np.int32)))


def read_costs(costs: Any, maximize: bool, ordered: bool = False) -> Costs:
    """A plain array is neither read nor copied. No cell is refused until `Costs.check_cells`.

    With `ordered`, a matrix may hold any object where no order-keeping answer can use it.
    """
    if (
        type(costs) is np.ndarray
        and costs.ndim == 2
        and costs.dtype in PLAIN_DTYPES
        and costs.flags.aligned
    ):
        return Costs(costs.shape, costs)
    if isinstance(costs, Grid):
        return _dense(costs.values, maximize, costs.row_labels, costs.col_labels)
    if isinstance(costs, PairList):
        check_shape(costs.shape)
        by_rows = sort_by_rows(costs.shape, costs.rows, costs.cols, costs.values)
        return _sparse(costs.shape, by_rows, maximize, costs.row_labels, costs.col_labels)
    if is_sparse(costs):
        return _sparse(costs.shape, stored_by_rows(costs), maximize)
    if is_frame(costs):
        labels = _distinct(costs.index.tolist(), "row"), _distinct(costs.columns.tolist(), "column")
        return _dense(_frame_cells(costs), maximize, *labels, ordered)
    if is_mapping(costs):
        return _mapping(costs, maximize)
    return _dense(costs, maximize, ordered=ordered)


def _dense(
    matrix: Any,
    maximize: bool,
    row_labels: Labels = None,
    col_labels: Labels = None,
    ordered: bool = False,
) -> Costs:
    allowed = None
    if isinstance(matrix, list | tuple):
        cells = _nested_cells(matrix)
        if any(_is_masked(row) for row in matrix):
            allowed = ~np.array([np.ma.getmaskarray(row) for row in matrix])
    else:
        cells = np.asarray(matrix)
        if _is_masked(matrix):
            allowed = ~np.ma.getmaskarray(matrix)
    if not cells.ndim:
        raise TypeError(f"costs must be a matrix or a mapping, not {type(matrix).__name__}")
    check_shape(cells.shape)
    if allowed is not None and cells.dtype.kind == "O":
        cells = np.where(allowed, cells, 0)
    height, width = cells.shape
    if ordered and cells.dtype.kind == "O":
        cells = np.where(np.triu(np.tri(height, width, width - height, bool)), cells, 0)
    costs = Costs((height, width), cells, allowed, row_labels=row_labels, col_labels=col_labels)
    costs.values, left_out = numbers_of_array(cells, lambda at: costs.cell_name(*divmod(at, width)))
    if left_out is not None:
        costs.allowed = left_out == 0 if allowed is None else (left_out == 0) & allowed
        bad = np.argwhere(_is_invalid(left_out, maximize)).tolist()
        costs.invalid = {(row, col): left_out[row, col] for row, col in bad}
    return costs


def _is_masked(value: Any) -> bool:
    # Only an array's subclass can be masked, and asking for np.ma imports it.
    is_subclass = isinstance(value, np.ndarray) and type(value) is not np.ndarray
    return is_subclass and bool(np.ma.is_masked(value))


def _nested_cells(rows: Any) -> NDArray[Any]:
    if not rows:
        return np.empty((0, 0))
    try:
        return array_of_sequence(rows)
    except ValueError:
        lengths = [len(row) if hasattr(row, "__len__") else 1 for row in rows]
        for row, length in enumerate(lengths):
            if length != lengths[0]:
                cause = f"row {row} has {length} cells, and row 0 has {lengths[0]}"
                raise ValueError(f"costs must be a matrix, but {cause}") from None
        raise ValueError("costs must be a matrix with one number in each cell") from None


def _frame_cells(frame: Any) -> NDArray[Any]:
    dtypes = set(frame.dtypes)
    if all(isinstance(dtype, np.dtype) and dtype.kind in "iuf" for dtype in dtypes):
        cells = frame.to_numpy()
        may_round = cells.dtype.kind == "f" and any(dtype.kind != "f" for dtype in dtypes)
        if not may_round or not (np.isfinite(cells) & (np.abs(cells) >= 2**53)).any():
            return np.asarray(cells)
    return np.asarray(frame.astype(object))


def _distinct(labels: list[Hashable], what: str) -> list[Hashable]:
    if len(set(labels)) < len(labels):
        label, count = Counter(labels).most_common(1)[0]
        raise ValueError(f"the {what} label {label!r} stands {count} times: labels must differ")
    return labels


def _mapping(mapping: Any, maximize: bool) -> Costs:
    row_at: dict[Hashable, int] = {}
    col_at: dict[Hashable, int] = {}
    rows: list[int] = []
    cols: list[int] = []
    cells: list[Any] = []
    nested = is_mapping(next((entry for _, entry in mapping.items()), None))
    for key, entry in mapping.items():
        if nested and is_mapping(entry):
            row, offers = key, entry.items()
        elif not nested and isinstance(key, tuple) and len(key) == 2:
            row, offers = key[0], ((key[1], entry),)
        else:
            raise TypeError(
                "a mapping of costs must be {(row, col): cost} or {row: {col: cost}} throughout, "
                f"and the entry for {key!r} is not"
            )
        position = row_at.setdefault(row, len(row_at))
        for col, cell in offers:
            rows.append(position)
            cols.append(col_at.setdefault(col, len(col_at)))
            cells.append(cell)
    shape = len(row_at), len(col_at)
    pairs = np.array(rows, np.int64), np.array(cols, np.int64)
    indptr, indices, order = sort_by_rows(shape, *pairs, np.arange(len(cells)))
    labels = list(row_at), list(col_at)
    if len(order) < len(cells):  # only a Series can do this
        _distinct([(labels[0][i], labels[1][j]) for i, j in zip(rows, cols, strict=True)], "pair")
    plain = set(map(type, cells)) in ({int}, {float})
    values = array_of_sequence(cells) if plain else np.fromiter(cells, object, len(cells))
    return _sparse(shape, (indptr, indices, values[order]), maximize, *labels)


def _sparse(
    shape: tuple[int, int],
    by_rows: ByRows,
    maximize: bool,
    row_labels: Labels = None,
    col_labels: Labels = None,
) -> Costs:
    indptr, indices, cells = by_rows
    costs = Costs(shape, cells, None, indptr, indices, row_labels, col_labels)

    def cell(at: Any) -> tuple[int, int]:
        return int(np.searchsorted(indptr, at, "right")) - 1, int(indices[at])

    costs.values, left_out = numbers_of_array(cells, lambda at: costs.cell_name(*cell(at)))
    if left_out is None and costs.is_integer:
        return costs
    floats = costs.values if left_out is None else left_out
    finite = np.isfinite(floats)
    if not finite.all():
        costs.invalid = {
            cell(at): floats[at] for at in np.flatnonzero(_is_invalid(floats, maximize))
        }
        return costs.keeping(finite)
    return costs


def _is_invalid(floats: NDArray[Any], maximize: bool) -> NDArray[np.bool_]:
    return ~(floats < math.inf if maximize else floats > -math.inf)
