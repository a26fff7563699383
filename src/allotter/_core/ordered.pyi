from typing import Any

import numpy as np
from numpy.typing import NDArray

def add_rows(
    block: NDArray[Any],
    maximize: bool,
    best: NDArray[np.float64],
    falls: NDArray[np.uint8],
    filler: float,
    whole_filler: int,
    weight: float,
    /,
) -> tuple[float, float, bool, float]: ...
def trace_shifts(falls: NDArray[np.uint8], rows: int, width: int, /) -> NDArray[np.int64]: ...
def exact_shifts(
    costs: NDArray[np.int64], allowed: NDArray[np.bool_], width: int, /
) -> NDArray[np.int64]: ...
def choose_cells(
    row_start: NDArray[np.int64], shifts: NDArray[np.int64], costs: NDArray[Any], width: int, /
) -> NDArray[np.int64]: ...
