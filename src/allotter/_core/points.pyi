import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]
_Positions = NDArray[np.int64]
_Clouds = tuple[_Floats, _Floats, int, int]  # each side's coordinates, flat; axes; metric

EARTH_RADIUS: float

def distances(clouds: _Clouds, rows: _Positions, cols: _Positions, /) -> _Floats: ...
def matrix(clouds: _Clouds, /) -> _Floats: ...
def is_plain(points: object, farthest: float, /) -> bool: ...
def kd_orders(clouds: _Clouds, /) -> tuple[NDArray[np.int32], NDArray[np.int32]]: ...
def best_pairs(
    clouds: _Clouds,
    maximize: bool,
    prices: _Floats,
    limits: _Floats,
    most: _Positions,
    threads: int,
    /,
) -> _Positions:
    """row * columns + column of each row's `most` best (0: all) that are under its limit."""
