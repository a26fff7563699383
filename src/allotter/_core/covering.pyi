from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

_Indices = NDArray[np.int32]

def group_by_set(
    elements: NDArray[np.int64], sets: NDArray[np.int64], height: int, width: int, /
) -> tuple[_Indices, _Indices]: ...

class Instance:
    def __init__(
        self,
        starts: _Indices,
        members: _Indices,
        costs: NDArray[np.int64],
        demands: _Indices,
        forced: _Indices,
        /,
    ) -> None: ...
    def search(
        self,
        start: _Indices,
        seconds: float,
        threads: int,
        hand_over_below: int,
        report: Callable[[_Indices, int], None] | None,
    ) -> tuple[_Indices, int, tuple[_Indices, _Indices, _Indices, _Indices, _Indices] | None]: ...
    def without_spares(self, chosen: _Indices, /) -> _Indices: ...

def buy_most(
    starts: NDArray[np.int32],
    members: NDArray[np.int32],
    costs: NDArray[np.int64],
    weights: NDArray[np.int64],
    budget: int,
    step: int,
    most_work: int,
    seconds: float,
    start: NDArray[np.int32],
    report: Callable[[NDArray[np.int32], int], object] | None,
    /,
) -> tuple[NDArray[np.int32], int, NDArray[np.int32]]:
    """The best sets found, a bound on the weight, and the sets that a better choice may have."""
