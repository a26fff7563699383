"""Reads every form of costs into `Costs`."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._arrays import as_array, as_list, by_label, is_array, is_missing, labels
from allotter._shared._errors import InputError
from allotter._shared._frames import is_pandas_frame, read_frame
from allotter._shared._recognising import is_mapping, is_sparse
from allotter.assignment.model._costs import PLAIN_DTYPES, Costs, Labels, is_bad
from allotter.assignment.model._dense import DenseCosts
from allotter.assignment.model._inputs import Grid, PairList, PointSets
from allotter.assignment.model._sparse import SparseCosts
from allotter.assignment.reading._cells import array_of_sequence, numbers_of_array
from allotter.assignment.reading._distances import Distances
from allotter.assignment.reading._sparse import ByRows, check_shape, sort_by_rows, stored_by_rows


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
        return DenseCosts(costs.shape, costs)
    if isinstance(costs, Costs):
        return costs
    if isinstance(costs, Distances):
        return costs._costs
    if isinstance(costs, PointSets):
        points = Distances(costs.a, costs.b, costs.metric)._costs
        points.row_labels, points.col_labels = costs.row_labels, costs.col_labels
        points.also_by_position = False
        return points
    if isinstance(costs, Grid):
        return _dense(costs.values, maximize, costs.row_labels, costs.col_labels)
    if isinstance(costs, PairList):
        check_shape(costs.shape)
        by_rows = sort_by_rows(costs.shape, costs.rows, costs.cols, costs.values)
        return _sparse(by_rows, maximize, costs.row_labels, costs.col_labels)
    if is_sparse(costs):
        return _sparse(stored_by_rows(costs), maximize)
    if frame := read_frame(costs):
        rows, cols = _distinct(frame.row_labels, "row"), _distinct(frame.col_labels, "column")
        problem = _dense(frame.cells, maximize, rows, cols, ordered)
        problem.also_by_position = not is_pandas_frame(costs)
        return problem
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
    if isinstance(matrix, list | tuple) and set(map(type, matrix)) <= {list, tuple}:
        cells = _nested_cells(matrix)
    elif isinstance(matrix, list | tuple):
        rows = [as_array(row) if is_array(row) else row for row in matrix]
        # As objects, an array's durations would lose their unit.
        has_durations = any(isinstance(row, np.ndarray) and row.dtype.kind == "m" for row in rows)
        cells = _nested_cells(list(map(as_list, rows)) if has_durations else rows)
        if any(_is_masked(row) for row in rows):
            allowed = ~np.array([np.ma.getmaskarray(row) for row in rows])
    else:
        array = as_array(matrix) if is_array(matrix) else matrix
        cells = np.asarray(array)
        if _is_masked(array):
            allowed = ~np.ma.getmaskarray(array)
    if not cells.ndim:
        raise TypeError(f"costs must be a matrix or a mapping, not {type(matrix).__name__}")
    check_shape(cells.shape)
    if allowed is not None and cells.dtype.kind in "Om":
        cells = np.where(allowed, cells, np.zeros((), cells.dtype))
    height, width = cells.shape
    if ordered and cells.dtype.kind == "O":
        cells = np.where(np.triu(np.tri(height, width, width - height, bool)), cells, 0)
    costs = DenseCosts(
        (height, width), cells, allowed=allowed, row_labels=row_labels, col_labels=col_labels
    )
    costs.values, left_out, costs.time_unit = numbers_of_array(
        cells, lambda at: costs.cell_name(*divmod(at, width))
    )
    if left_out is not None:
        costs.allowed = left_out == 0 if allowed is None else (left_out == 0) & allowed
        bad = np.argwhere(is_bad(left_out, maximize)).tolist()
        costs.invalid = {(row, col): left_out[row, col] for row, col in bad}
    return costs


def _is_masked(value: Any) -> bool:
    # Only an array's subclass can be masked, and asking for np.ma imports it.
    is_subclass = isinstance(value, np.ndarray) and type(value) is not np.ndarray
    return is_subclass and bool(np.ma.is_masked(value))


def _nested_cells(rows: Sequence[Any]) -> NDArray[Any]:
    if not rows:
        return np.empty((0, 0))
    try:
        try:
            return array_of_sequence(rows)
        except (TypeError, ValueError, RuntimeError):  # cells that are other libraries' arrays
            return array_of_sequence([as_list(r) if type(r) in (list, tuple) else r for r in rows])
    except ValueError:
        lengths = [len(row) if hasattr(row, "__len__") else 1 for row in rows]
        for row, length in enumerate(lengths):
            if length != lengths[0]:
                cause = f"row {row} has {length} cells, and row 0 has {lengths[0]}"
                raise InputError(f"costs must be a matrix, but {cause}") from None
        raise InputError("costs must be a matrix with one number in each cell") from None


def _distinct(names: Sequence[Hashable] | None, what: str) -> Labels:
    if names is not None and len(set(names)) < len(names):
        label, count = Counter(names).most_common(1)[0]
        raise InputError(f"the {what} label {label!r} stands {count} times: labels must differ")
    return names


def _mapping(mapping: Any, maximize: bool) -> Costs:
    row_at: dict[Hashable, int] = {}
    col_at: dict[Hashable, int] = {}
    rows: list[int] = []
    cols: list[int] = []
    cells: list[Any] = []
    nested = is_mapping(by_label(next((entry for _, entry in mapping.items()), None)))
    for key, entry in mapping.items():
        if nested and is_mapping(entry := by_label(entry)):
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
    row_labels, row_of = _by_value(list(row_at), rows, "row")
    col_labels, col_of = _by_value(list(col_at), cols, "column")
    shape = len(row_labels), len(col_labels)
    listed, order = sort_by_rows(shape, row_of, col_of, np.arange(len(cells)))
    if len(order) < len(cells):  # a Series can do this, and keys that were arrays
        pairs = zip(row_of.tolist(), col_of.tolist(), strict=True)
        _distinct([(row_labels[row], col_labels[col]) for row, col in pairs], "pair")
    plain = set(map(type, cells)) in ({int}, {float})
    values = array_of_sequence(cells) if plain else np.fromiter(cells, object, len(cells))
    return _sparse((listed, values[order]), maximize, row_labels, col_labels)


def _by_value(keys: list[Any], members: list[int], what: str) -> tuple[list[Any], NDArray[Any]]:
    """Merges the keys that a dict told apart by identity alone. Gives `members` numbered anew."""
    names, positions = labels(keys), np.array(members, np.int64)
    if not set(map(type, names)) <= {str, int} and sum(map(is_missing, names)) > 1:
        raise InputError(f"several {what} labels are NaN: give each {what} a name")
    if names is keys:
        return names, positions
    merged: dict[Hashable, int] = {}
    renumbered = np.array([merged.setdefault(name, len(merged)) for name in names], np.int64)
    return list(merged), renumbered[positions]


def _sparse(
    by_rows: ByRows, maximize: bool, row_labels: Labels = None, col_labels: Labels = None
) -> Costs:
    listed, cells = by_rows
    costs = SparseCosts(listed.shape, cells, listed, row_labels=row_labels, col_labels=col_labels)

    def cell(at: Any) -> tuple[int, int]:
        row, col = listed.members(at)
        return int(row), int(col)

    costs.values, left_out, costs.time_unit = numbers_of_array(
        cells, lambda at: costs.cell_name(*cell(at))
    )
    if left_out is None and costs.is_integer:
        return costs
    floats = costs.values if left_out is None else left_out
    finite = np.isfinite(floats)
    if not finite.all():
        costs.invalid = {cell(at): floats[at] for at in np.flatnonzero(is_bad(floats, maximize))}
        return costs.keeping(finite)
    return costs
