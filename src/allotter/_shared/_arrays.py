"""Other libraries' arrays and their cells, as NumPy's and Python's.

A tensor's cells are tensors too, which hash by identity. So no foreign array is ever iterated.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._recognising import is_instance

_PLAIN_TYPES = frozenset((int, float, str, bool, list, tuple, set, dict, type(None)))
_PROTOCOLS = ("__array__", "__array_interface__", "__dlpack__", "as_py")
_LISTERS = ("to_pylist", "to_list", "tolist")  # they keep nulls, dates and wide integers as such
_ADDED_BY_A_PACKAGE = 2  # as bfloat16 is
_REFUSALS = (TypeError, ValueError, RuntimeError, BufferError, AttributeError)


def is_array_type(kind: type) -> bool:
    """Arrays of any library, and Arrow's scalars. NumPy's scalars behave like Python's."""
    if kind in _PLAIN_TYPES or kind is np.ndarray or issubclass(kind, np.generic):
        return kind is np.ndarray
    return any(hasattr(kind, name) for name in _PROTOCOLS)


def is_array(value: Any) -> bool:
    return is_array_type(type(value))


def as_array(value: Any) -> NDArray[Any]:
    """Through `__array__` or DLPack, in a dtype of NumPy's own. A masked array keeps its mask."""
    array = value if isinstance(value, np.ndarray) else _converted(value)
    if array.dtype.isbuiltin != _ADDED_BY_A_PACKAGE:
        return array
    wider = np.float32 if "float" in array.dtype.name else np.int64
    return array.astype(wider) if np.can_cast(array.dtype, wider) else array


def _converted(value: Any) -> NDArray[Any]:
    failure: Exception | None = None
    for convert in (_through_array, np.from_dlpack, _from_tensor, lambda x: np.array(x.tolist())):
        try:
            return np.asanyarray(convert(value))
        except _REFUSALS as error:
            failure = failure or error
    raise TypeError(f"cannot read this {type(value).__name__} as an array: {failure}")


def _through_array(value: Any) -> NDArray[Any]:
    if hasattr(value, "__array__") or hasattr(value, "__array_interface__"):
        return np.asarray(value)
    return np.from_dlpack(value)


def _from_tensor(tensor: Any) -> NDArray[Any]:
    """One that records gradients, lies on a GPU, or has floats that NumPy lacks."""
    tensor = tensor.detach().cpu()
    with suppress(TypeError):
        return np.asarray(tensor)
    return np.asarray(tensor.float())


def scalar(value: Any) -> Any:
    """The content of an array with no dimension. Anything else is left as it is."""
    if not is_array_type(type(value)):
        return value
    if hasattr(value, "as_py"):
        return value.as_py()
    if getattr(value, "ndim", 0) or len(getattr(value, "shape", ())) or hasattr(value, "to_pylist"):
        return value
    array = as_array(value)
    return value if array.ndim else array[()] if array.dtype.kind in "mM" else array.item()


def label(value: Any) -> Any:
    """A member's name, which hashes by its value."""
    if type(value) is tuple:
        return tuple(map(label, value))
    return scalar(value)


def labels(values: list[Any]) -> list[Any]:
    """The same list, unless a `label` may differ."""
    if any(kind is tuple or is_array_type(kind) for kind in set(map(type, values))):
        return list(map(label, values))
    return values


def is_missing(value: Any) -> bool:
    """NaN, NaT and pandas' NA, which do not even equal themselves."""
    return type(value).__name__ == "NAType" or (not is_array(value) and bool(value != value))


def is_collection(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    if is_array(value):
        return scalar(value) is value
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def as_list(collection: Any) -> list[Any]:
    """A collection's items. A matrix gives a list for each row."""
    if not is_array(collection) or isinstance(collection, Mapping):
        return labels(list(collection))
    if not isinstance(collection, np.ndarray):
        for name in _LISTERS:
            with suppress(*_REFUSALS):
                return labels(list(getattr(collection, name)()))
    array = as_array(collection)
    if array.dtype.kind == "m":
        return list(array)  # `tolist` would lose the unit
    items: list[Any] = array.tolist()
    return labels(items) if array.dtype == object else items


def by_label(value: Any) -> Any:
    """A labelled xarray of one dimension, as the mapping that it is. Else the value itself."""
    if is_instance(value, "xarray", "DataArray") and value.ndim == 1 and value.indexes:
        return value.to_series()
    return value


def sums(places: NDArray[Any], numbers: Any, size: int) -> NDArray[Any]:
    """`np.bincount`, but with integers kept exact. `numbers` is an array, or one for all."""
    totals = np.zeros(size, np.result_type(numbers, np.int64))
    np.add.at(totals, places, numbers)
    return totals
