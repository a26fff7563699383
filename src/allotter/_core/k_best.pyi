from typing import Any

import numpy as np
from numpy.typing import NDArray

def rank(
    row_start: NDArray[np.int64],
    cols: NDArray[np.int32],
    costs: NDArray[Any],
    best: NDArray[np.int64],
    col_prices: NDArray[np.float64],
    count: int,
    /,
) -> NDArray[np.int32]: ...
