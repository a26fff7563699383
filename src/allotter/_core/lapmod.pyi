import numpy as np
from numpy.typing import NDArray

def solve_usual(
    costs: NDArray[np.float64],
    starts: NDArray[np.int64],
    cols: NDArray[np.int64],
    cost_bound: float,
    /,
) -> tuple[NDArray[np.int64], NDArray[np.int32], NDArray[np.int32]] | None:
    """Where each row's pair stands in `costs`, each row's column, and each column's row.

    None unless the rows are well formed and sorted, the costs are from 0 and under `cost_bound`,
    and the kernel finds a full matching.
    """
