"""Turns cells of any dtype into numbers, and rounds no integer on the way."""

import math
from collections.abc import Callable
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

# The numbers, and where integers had to leave out cells that are not finite, those cells' values
# in an array that is 0 elsewhere.
Numbers = tuple[NDArray[Any], NDArray[np.float64] | None]
CellNamer = Callable[[int], str]

_INTEGER_TYPES = (Integral, np.bool_)


def numbers_of_array(cells: NDArray[Any], name_cell: CellNamer) -> Numbers:
    kind, size = cells.dtype.kind, cells.dtype.itemsize
    if kind == "O":
        return _numbers_of_objects(cells, name_cell)
    if kind == "b":
        return cells.astype(np.int32), None
    if kind not in "iuf":
        found = "text" if kind in "UST" else cells.dtype.name
        raise TypeError(f"costs must be real numbers, not {found}")
    if kind == "f" and size not in (4, 8):
        with np.errstate(over="ignore"):
            floats = cells.astype(np.float64)
        if (lost := np.isinf(floats) & np.isfinite(cells)).any():
            raise ValueError(
                f"the cost at {name_cell(int(lost.argmax()))} is too large for float64"
            )
        peak = np.abs(cells).max(where=np.isfinite(cells), initial=0) if size > 8 else 0
        if 0 < peak < np.finfo(np.float64).tiny and (floats != cells)[np.isfinite(cells)].any():
            raise ValueError("the costs are all too small for float64: scale them up")
        return floats, None
    if not (cells.dtype.isnative and cells.flags.aligned):
        return cells.astype(cells.dtype.newbyteorder("=")), None
    return cells, None


def array_of_sequence(cells: Any) -> NDArray[Any]:
    """`np.asarray`, but with objects wherever NumPy may have made floats or text of integers."""
    array = np.asarray(cells)
    kind = array.dtype.kind
    if kind in "US" or (kind == "f" and not (np.floor(array) < array).any()):
        return np.array(cells, dtype=object)
    return array


def narrowest_integers(integers: NDArray[Any]) -> NDArray[Any]:
    """Python ints as int64, if they all fit."""
    try:
        return integers.astype(np.int64)
    except OverflowError:
        return integers


def _numbers_of_objects(cells: NDArray[Any], name_cell: CellNamer) -> Numbers:
    flat = cells.ravel().tolist()
    types = set(map(type, flat))
    if not all(issubclass(kind, (Real, np.bool_)) for kind in types):
        flat = [_real(cell, index, name_cell) for index, cell in enumerate(flat)]
        types = set(map(type, flat))
    integer_types = {kind for kind in types if issubclass(kind, _INTEGER_TYPES)}
    if not integer_types:
        return np.array(flat, np.float64).reshape(cells.shape), None
    is_integer = np.array([type(cell) in integer_types for cell in flat])
    objects = np.array(flat, dtype=object)
    integers = [int(cell) for cell in objects[is_integer]]
    floats = objects[~is_integer].astype(np.float64)
    finite = np.isfinite(floats)
    # Whole floats, such as a filler of 1e20, join integers that a float could not hold.
    if finite.any() and (max(map(abs, integers)) <= 2**53 or (np.floor(floats) < floats).any()):
        try:
            return objects.astype(np.float64).reshape(cells.shape), None
        except OverflowError:
            place = name_cell(flat.index(max(integers, key=abs)))
            raise ValueError(f"the cost at {place} is too large to stand beside floats") from None
    objects[is_integer] = np.array(integers, dtype=object)
    objects[~is_integer] = np.array([int(x) for x in np.where(finite, floats, 0)], dtype=object)
    values = narrowest_integers(objects).reshape(cells.shape)
    if finite.all():
        return values, None
    left_out = np.zeros(len(flat))
    left_out[~is_integer] = np.where(finite, 0, floats)
    return values, left_out.reshape(cells.shape)


def _real(cell: Any, index: int, name_cell: CellNamer) -> Any:
    if isinstance(cell, Real | np.bool_):
        return cell
    if isinstance(cell, Decimal):
        return float(cell)
    if cell is None or type(cell).__name__ == "NAType":
        return math.nan
    raise TypeError(f"the cost at {name_cell(index)} is {cell!r}, which is not a real number")
