import numpy as np
from numpy.typing import NDArray

_Integers = NDArray[np.int64]

def pack(
    starts: _Integers,
    cols: NDArray[np.int32],
    weights: _Integers,
    sizes: _Integers,
    rooms: _Integers,
    bound: int,
    cutoff: int,
    work: int,
    seconds: float,
    /,
) -> tuple[_Integers, int]:
    """Each row's pair, or none if no answer was found; and a bound."""
