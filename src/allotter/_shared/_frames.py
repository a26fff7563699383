"""Tables with labels: pandas and xarray, and through Narwhals polars, PyArrow and the rest."""

import sys
from collections.abc import Mapping, Set
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from allotter._shared._recognising import is_instance

_NO_FRAMES = (list, tuple, np.ndarray, dict, Mapping, Set)
_EXACT_IN_FLOAT = 2**53


class Frame(NamedTuple):
    """No integer in `cells` was rounded: where floats would do that, they are objects."""

    cells: NDArray[Any]
    row_labels: list[Any] | None
    col_labels: list[Any] | None


def is_pandas_frame(value: Any) -> bool:
    return is_instance(value, "pandas", "DataFrame")


def read_frame(value: Any) -> Frame | None:
    """None for what is no frame. Narwhals loads only for an object that may be one."""
    if isinstance(value, _NO_FRAMES):
        return None
    if is_pandas_frame(value):
        return Frame(_pandas_cells(value), value.index.tolist(), value.columns.tolist())
    if is_instance(value, "xarray", "DataArray") and value.ndim == 2:
        rows, cols = (value.indexes[d].tolist() if d in value.indexes else None for d in value.dims)
        return Frame(np.asarray(value), rows, cols)
    if not any(
        hasattr(type(value), name) for name in ("columns", "schema", "__narwhals_dataframe__")
    ):
        return None
    return _through_narwhals(value)


def _pandas_cells(frame: Any) -> NDArray[Any]:
    dtypes = set(frame.dtypes)
    if all(isinstance(dtype, np.dtype) for dtype in dtypes):
        kinds = {dtype.kind for dtype in dtypes}
        if kinds <= set("iuf") or kinds in ({"m"}, {"b"}):
            cells = np.asarray(frame.to_numpy())
            if not _may_have_rounded(cells, kinds):
                return cells
    return np.asarray(frame.astype(object))


def _may_have_rounded(cells: NDArray[Any], kinds: set[str]) -> bool:
    if cells.dtype.kind != "f" or kinds <= {"f"}:
        return False
    return bool((np.isfinite(cells) & (np.abs(cells) >= _EXACT_IN_FLOAT)).any())


def _through_narwhals(value: Any) -> Frame | None:
    import narwhals

    if is_instance(value, "pyarrow", "RecordBatch"):
        value = sys.modules["pyarrow"].table(value)
    frame = narwhals.from_native(value, pass_through=True)
    if isinstance(frame, narwhals.LazyFrame):
        frame = frame.collect()
    if not isinstance(frame, narwhals.DataFrame):
        return None
    index = narwhals.maybe_get_index(frame)
    rows = None if index is None else index.tolist()
    columns = [frame.get_column(name) for name in frame.columns]
    return Frame(_stacked(columns, len(frame)), rows, list(frame.columns))


def _stacked(columns: list[Any], height: int) -> NDArray[Any]:
    import narwhals

    def is_plain(column: Any) -> bool:
        dtype = column.dtype
        wide = dtype in (narwhals.Int128, narwhals.UInt128)
        return (dtype.is_float() or (dtype.is_integer() and not wide)) and not column.null_count()

    if columns and all(map(is_plain, columns)):
        arrays = [column.to_numpy() for column in columns]
        cells = np.array(arrays).T
        if not _may_have_rounded(cells, {array.dtype.kind for array in arrays}):
            return cells
    cells = np.empty((height, len(columns)), object)
    for at, column in enumerate(columns):
        items = column.to_numpy() if column.dtype == narwhals.Duration else column.to_list()
        cells[:, at] = np.fromiter(items, object, height)
    return cells
