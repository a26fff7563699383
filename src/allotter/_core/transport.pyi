from typing import Any

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]
_Integers = NDArray[np.int64]
_Indices = NDArray[np.int32]
# Supply, demand, first prices, ceiling, dearest, integers, careful, sign and threads.
_Task = tuple[_Integers, _Integers, _Floats, float, float, bool, bool, int, int]
_Plan = tuple[_Integers, _Integers, _Integers, _Floats, _Floats]  # rows, cols, amounts, prices

def solve_dense(costs: NDArray[Any], task: _Task, /) -> _Plan: ...
def solve_sparse_floats(
    cols: int, indptr: _Integers, indices: _Indices, costs: _Floats, task: _Task, /
) -> _Plan: ...
def solve_sparse_integers(
    cols: int, indptr: _Integers, indices: _Indices, costs: _Integers, task: _Task, /
) -> _Plan: ...
def solve_points(clouds: tuple[_Floats, _Floats, int, int], task: _Task, /) -> _Plan: ...
def group_leaders(costs: NDArray[Any], sign: int, /) -> tuple[_Indices, _Indices]: ...
def extend_prices(
    costs: NDArray[Any], sign: int, rows: _Integers, row_prices: _Floats, /
) -> _Floats: ...
