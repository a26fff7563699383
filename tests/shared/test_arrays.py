"""Whatever converts to an array is read as one, in every argument."""

import ml_dtypes
import numpy as np
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr

from allotter import assign, assign_k_best, assign_many, assign_ordered, cover, verify
from tests.shared.tensors import Capsule, Gradient, Opaque, Tensor

COSTS = [[1, 2, 9], [2, 1, 9]]
TENSORS = [Tensor, Capsule, Gradient, xr.DataArray]
COLUMNS = [*TENSORS, pl.Series, pa.array, lambda items: pa.chunked_array([items])]


@pytest.mark.parametrize("tensor", TENSORS)
def test_costs(tensor):
    cells = [[tensor(cell) for cell in row] for row in COSTS]
    for costs in (tensor(COSTS), [tensor(row) for row in COSTS], cells):
        result = assign(costs)
        assert (result.total, type(result.total)) == (2, int)
        verify(costs, result)
        assert assign_ordered(costs) == assign_k_best(costs, 2)[0] == result
    assert [each.total for each in assign_many(tensor([COSTS, COSTS]))] == [2, 2]
    assert [each.total for each in assign_many(iter([tensor(COSTS)]))] == [2]


@pytest.mark.parametrize("column", COLUMNS)
def test_groups_and_limits(column):
    options = {"col_group": column([0, 0, 1]), "group_max": 1}
    assert assign(COSTS, **options).total == 10
    with pytest.raises(ValueError, match="group 0 has 2 pairs"):
        verify(COSTS, assign(COSTS), **options)
    assert assign(COSTS, col_max=column([0, 1, 1]), row_min=column([1, 1])).total == 10
    assert assign(COSTS, forced=[column([0, 2])]).total == 10


@pytest.mark.parametrize("tensor", [Tensor, Capsule, Gradient])
def test_arrays_of_no_dimension_are_their_content(tensor):
    groups = list(tensor([0, 0, 1]))
    assert assign(COSTS, col_group=groups, group_max={tensor(0): tensor(1)}).total == 10
    assert assign(COSTS, col_max=tensor(2), forced=tensor([[0, 1]])).total == 3
    assert assign(COSTS, cost_limit=tensor(0.5)).pairs == []
    by_pair = {(tensor(0), tensor(7)): 1, (tensor(1), tensor(7)): 1, (tensor(1), tensor(8)): 5}
    assert assign(by_pair).pairs == [(0, 7), (1, 8)]
    assert cover([set(tensor([0, 1, 2])), set(tensor([0, 1])), [tensor(2)]]).chosen == [0]


@pytest.mark.parametrize("column", COLUMNS)
def test_sets_and_their_arguments(column):
    sets = [column([0, 1, 2]), column([0, 1]), column([2])]
    assert cover(sets).chosen == [0]
    assert cover(sets, column([9, 2, 3])).total == 5
    assert cover(sets, [9, 2, 3], elements=column([2, 1]), demand=column([1, 0])).total == 3
    assert cover(sets, forced=column([1])).total == 2


@pytest.mark.parametrize("tensor", TENSORS)
def test_a_matrix_of_flags(tensor):
    assert cover(tensor([[1, 1, 0], [1, 0, 1], [1, 0, 0]])).chosen == [0]


@pytest.mark.parametrize("dtype", [ml_dtypes.bfloat16, ml_dtypes.float8_e4m3fn, ml_dtypes.int4])
def test_dtypes_that_packages_add(dtype):
    costs = np.array([[3, 1], [2, 6]], dtype)
    assert (
        assign(costs).total == assign(list(costs)).total == assign_many(costs[None])[0].total == 3
    )
    assert cover([[2, 3], [2], [3]], costs.ravel()[[3, 1, 2]]).total == 3


def test_what_is_not_understood_is_a_type_error():
    for call in (assign, cover, lambda value: assign(COSTS, col_group=value)):
        for value in (Opaque([[0, 1], [1, 0]]), object()):
            with pytest.raises(TypeError):
                call(value)
