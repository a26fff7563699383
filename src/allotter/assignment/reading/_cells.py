"""Turns cells of any dtype into numbers, and rounds no integer on the way."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from allotter._shared._arrays import is_missing, scalar
from allotter._shared._errors import InputError
from allotter._shared._numbers import TimeUnit, counting_durations, real

CellNamer = Callable[[int], str]

_EXACT_IN_FLOAT = 2**53


class Numbers(NamedTuple):
    values: NDArray[Any]
    # Integers leave out the cells that are not finite. This has those, and is 0 elsewhere.
    left_out: NDArray[np.float64] | None = None
    time_unit: TimeUnit | None = None


def numbers_of_array(cells: NDArray[Any], name_cell: CellNamer) -> Numbers:
    kind, size = cells.dtype.kind, cells.dtype.itemsize
    if kind == "O":
        flat, unit = counting_durations(_as_scalars(cells.ravel().tolist()))
        return _numbers_of_objects(flat, cells.shape, name_cell)._replace(time_unit=unit)
    if kind == "b":
        return Numbers(cells.astype(np.int32))
    if kind == "m":
        missing = np.isnat(cells)
        left_out = np.where(missing, math.nan, 0) if missing.any() else None
        return Numbers(cells.astype(np.int64), left_out, cells.dtype.newbyteorder("="))
    if kind not in "iuf":
        found = "text" if kind in "UST" else cells.dtype.name
        raise TypeError(f"costs must be real numbers, not {found}")
    if kind == "f" and size not in (4, 8):
        with np.errstate(over="ignore"):
            floats = cells.astype(np.float64)
        if (lost := np.isinf(floats) & np.isfinite(cells)).any():
            raise InputError(
                f"the cost at {name_cell(int(lost.argmax()))} is too large for float64"
            )
        peak = np.abs(cells).max(where=np.isfinite(cells), initial=0) if size > 8 else 0
        if 0 < peak < np.finfo(np.float64).tiny and (floats != cells)[np.isfinite(cells)].any():
            raise InputError("the costs are all too small for float64: scale them up")
        return Numbers(floats)
    if not (cells.dtype.isnative and cells.flags.aligned):
        return Numbers(cells.astype(cells.dtype.newbyteorder("=")))
    return Numbers(cells)


def array_of_sequence(cells: Any) -> NDArray[Any]:
    """`np.asarray`, but with objects wherever NumPy may have changed an integer's type."""
    array = np.asarray(cells)
    kind = array.dtype.kind
    if kind in "USm" or (kind == "f" and not (np.floor(array) < array).any()):
        return np.array(cells, dtype=object)
    return array


def narrowest_integers(integers: NDArray[Any]) -> NDArray[Any]:
    """Python ints as int64, if they all fit."""
    try:
        return integers.astype(np.int64)
    except OverflowError:
        return integers


def _as_scalars(flat: list[Any]) -> list[Any]:
    return flat if set(map(type, flat)) <= {int, float} else list(map(scalar, flat))


def _numbers_of_objects(flat: list[Any], shape: tuple[int, ...], name_cell: CellNamer) -> Numbers:
    types = set(map(type, flat))
    if not types <= {int, float}:
        flat = [_real(cell, index, name_cell) for index, cell in enumerate(flat)]
        types = set(map(type, flat))
    if int not in types:
        return Numbers(np.array(flat, np.float64).reshape(shape))
    is_integer = np.array([type(cell) is int for cell in flat])
    objects = np.array(flat, dtype=object)
    integers, floats = objects[is_integer].tolist(), objects[~is_integer].astype(np.float64)
    finite = np.isfinite(floats)
    # Whole floats, such as a filler of 1e20, join integers that a float could not hold.
    if finite.any() and (
        max(map(abs, integers)) <= _EXACT_IN_FLOAT or (np.floor(floats) < floats).any()
    ):
        try:
            return Numbers(objects.astype(np.float64).reshape(shape))
        except OverflowError:
            place = name_cell(flat.index(max(integers, key=abs)))
            raise InputError(f"the cost at {place} is too large to stand beside floats") from None
    objects[~is_integer] = np.array([int(x) for x in np.where(finite, floats, 0)], dtype=object)
    values = narrowest_integers(objects).reshape(shape)
    if finite.all():
        return Numbers(values)
    left_out = np.zeros(len(flat))
    left_out[~is_integer] = np.where(finite, 0, floats)
    return Numbers(values, left_out.reshape(shape))


def _real(cell: Any, index: int, name_cell: CellNamer) -> int | float:
    if (number := real(cell)) is not None:
        return number
    if cell is None or is_missing(cell):
        return math.nan
    raise TypeError(f"the cost at {name_cell(index)} is {cell!r}, which is not a real number")
