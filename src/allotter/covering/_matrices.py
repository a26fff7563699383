"""Sets as a 0/1 matrix, with a row for each element."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._arrays import as_array, is_array
from allotter._shared._compressed import stored_entries
from allotter._shared._errors import InputError
from allotter._shared._frames import read_frame
from allotter._shared._numbers import real
from allotter._shared._recognising import is_mapping, is_sparse
from allotter.covering._inputs import Incidence


def read_matrix(sets: Any) -> Incidence | None:
    """The entries of a 0/1 matrix, or None where `sets` is no matrix."""
    if type(sets) is np.ndarray and sets.dtype.kind in "biuf":
        return _read_dense(sets, None, None)
    if isinstance(sets, Incidence):
        return sets
    if is_sparse(sets):
        return _read_sparse(sets)
    if frame := read_frame(sets):
        return _read_dense(*frame)
    if is_mapping(sets) or not is_array(sets) or _is_a_column(sets):
        return None
    array = as_array(sets)
    if array.ndim == 1 and array.dtype == object:
        return None
    return _read_dense(np.asarray(np.ma.filled(array, 0)), None, None)


def is_flag(value: Any) -> bool:
    return real(value) in (0, 1)


def _is_a_column(array: Any) -> bool:
    """A frame's column of lists, which as an array might pass for a matrix."""
    return hasattr(array, "to_list") or hasattr(array, "to_pylist")


def _not_a_flag(value: Any, element: Any, name: Any) -> InputError:
    value = value.item() if isinstance(value, np.generic) else value
    return InputError(
        f"a matrix of sets holds only 0 and 1, but element {element!r}, set {name!r} is {value!r}"
    )


def _check_two_dimensions(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise InputError(
            f"a matrix of sets has a row per element and a column per set, not the shape {shape}"
        )


def _read_dense(matrix: NDArray[Any], rows: list[Any] | None, cols: list[Any] | None) -> Incidence:
    _check_two_dimensions(matrix.shape)
    if matrix.dtype.kind in "biuf":
        elements, sets = np.nonzero(matrix)
        wrong = np.flatnonzero(matrix[elements, sets] != 1)
        cell = (int(elements[wrong[0]]), int(sets[wrong[0]])) if wrong.size else None
    else:
        cell = next((at for at, v in np.ndenumerate(matrix) if not is_flag(v)), None)
        if cell is None:
            return _read_dense(matrix.astype(bool), rows, cols)
    if cell is not None:
        row, col = cell
        raise _not_a_flag(matrix[cell], rows[row] if rows else row, cols[col] if cols else col)
    return Incidence((matrix.shape[0], matrix.shape[1]), elements, sets, rows, cols)


def _read_sparse(matrix: Any) -> Incidence:
    _check_two_dimensions(matrix.shape)
    elements, sets, values = stored_entries(matrix)
    held = values == 1
    if not held.all():
        wrong = np.flatnonzero(~held & (values != 0))
        if wrong.size:
            raise _not_a_flag(values[wrong[0]], int(elements[wrong[0]]), int(sets[wrong[0]]))
        elements, sets = elements[held], sets[held]
    return Incidence(matrix.shape, elements, sets)
