from collections.abc import Callable
from typing import Any, Literal, TypeAlias, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

_Positions: TypeAlias = NDArray[np.int64]
_Partners: TypeAlias = NDArray[np.int32]

def linear_sum_assignment(
    cost_matrix: ArrayLike, maximize: bool = False
) -> tuple[_Positions, _Positions]: ...
@overload
def lapjv(
    cost: NDArray[Any],
    extend_cost: bool = False,
    cost_limit: float = ...,
    return_cost: Literal[True] = True,
) -> tuple[float, _Partners, _Partners]: ...
@overload
def lapjv(
    cost: NDArray[Any],
    extend_cost: bool = False,
    cost_limit: float = ...,
    *,
    return_cost: Literal[False],
) -> tuple[_Partners, _Partners]: ...
@overload
def lapjv(
    cost: NDArray[Any], extend_cost: bool = False, cost_limit: float = ..., return_cost: bool = True
) -> tuple[Any, ...]: ...
def register(
    for_linear_sum_assignment: Callable[[NDArray[Any], bool], tuple[_Positions, _Positions]],
    for_lapjv: Callable[[NDArray[Any], float, bool], tuple[Any, ...]],
    /,
) -> None:
    """Names the functions that take over where the kernel declines a matrix."""
