import numpy as np
from numpy.typing import NDArray

def are_sorted_rows(
    rows: int, cols: int, starts: NDArray[np.int64], columns: NDArray[np.int32], /
) -> bool: ...
def places(
    starts: NDArray[np.int64],
    columns: NDArray[np.int32],
    rows: NDArray[np.int64],
    cols: NDArray[np.int64],
    /,
) -> NDArray[np.int64]: ...
