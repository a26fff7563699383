"""Every library's frame is a matrix with labels."""

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr

from allotter import assign, assign_many, cover

FRAMES = {
    "pandas": pd.DataFrame,
    "polars": pl.DataFrame,
    "lazy polars": pl.LazyFrame,
    "arrow": pa.table,
    "record batch": pa.record_batch,
    "xarray": lambda columns: xr.DataArray(pd.DataFrame(columns)),
}
every_frame = pytest.mark.parametrize("frame", FRAMES.values(), ids=FRAMES)


@every_frame
@pytest.mark.parametrize("flag", [int, bool, float])
def test_cover(frame, flag):
    sets = {"a": [1, 1, 0], "b": [0, 1, 1], "c": [1, 0, 0]}
    best = cover(frame({name: list(map(flag, flags)) for name, flags in sets.items()}), [3, 4, 1])
    assert (best.total, best.chosen) == (5, ["b", "c"])


@every_frame
def test_assign(frame):
    costs = frame({"Desk": [3, 2], "Phone": [1, 4], "Van": [9.5, 9.5]})
    assert assign(costs).pairs == [(0, "Phone"), (1, "Desk")]
    assert assign(costs, col_max={"Phone": 0}).total == 11.5
    assert assign_many(iter([costs]))[0] == assign(costs)
    with pytest.raises(ValueError, match="not one matrix"):
        assign_many(costs)


@pytest.mark.parametrize("frame", [pl.DataFrame, pa.table, FRAMES["xarray"]])
def test_frames_that_were_read_as_bare_arrays_still_take_positions(frame):
    costs = frame({"Desk": [3, 2], "Phone": [1, 4]})
    assert assign(costs, forced=[(0, 0)]) == assign(costs, forced=[(0, "Desk")]) != assign(costs)


@pytest.mark.parametrize("frame", [pl.DataFrame, pa.table])
def test_cells_are_neither_rounded_nor_guessed(frame):
    big = 2**60
    assert assign(frame({"a": [big + 1, big], "b": [1.0, 1.0]})).total == big + 1
    with pytest.raises(ValueError, match="row 1, column 'a' is NaN"):
        assign(frame({"a": [1, None], "b": [1, 2]}))
    with pytest.raises(TypeError, match="row 0, column 'name' is 'Ana'"):
        assign(frame({"name": ["Ana", "Bo"], "b": [1, 2]}))


def test_an_xarray_with_coordinates_is_a_mapping():
    costs = xr.DataArray([[1, 5], [1, 9]], coords={"who": ["Ana", "Bo"], "what": ["Desk", "Van"]})
    places = xr.DataArray([0, 2], coords={"what": ["Van", "Desk"]})
    assert assign(costs, col_max=places).pairs == [("Ana", "Desk"), ("Bo", "Desk")]


def test_a_column_of_lists_holds_sets():
    assert cover(pl.Series([[2, 3], [3, 4], [2, 4], [4, 5]])).chosen == [0, 3]
