from typing import Any

import numpy as np
from numpy.typing import NDArray

class Network:
    def __init__(
        self,
        rows: int,
        cols: int,
        costs: NDArray[np.float64],
        starts: NDArray[np.int64] | None,
        columns: NDArray[np.int32] | None,
        parent: NDArray[np.int32],
        low: NDArray[np.int64],
        high: NDArray[np.int64],
        groups_hold_rows: bool,
    ) -> None: ...
    def max_flow(
        self, explain: bool
    ) -> tuple[NDArray[np.int64], NDArray[np.uint8], NDArray[np.int32]]: ...
    def settle_pairs(
        self, potentials: NDArray[np.float64], blur: float
    ) -> tuple[NDArray[np.uint8], NDArray[np.int64]]: ...
    def least_ceiling(self, target: int) -> tuple[float, NDArray[np.uint8]]: ...
    def cheapest_flow(
        self,
        toll: tuple[float, float],
        span: tuple[float, float],
        integral: bool,
        exact: NDArray[np.int64] | None,
    ) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.float64], NDArray[np.float64]]: ...

def by_paths_floats(
    rows: int,
    cols: int,
    costs: NDArray[Any],
    starts: NDArray[np.int64] | None,
    columns: NDArray[np.int32] | None,
    parent: NDArray[np.int32],
    low: NDArray[np.int64],
    high: NDArray[np.int64],
    maximize: bool,
    cost_limit: float | None,
) -> tuple[NDArray[Any], ...] | None: ...

by_paths_integers = by_paths_floats
