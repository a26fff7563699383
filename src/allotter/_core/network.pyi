import numpy as np
from numpy.typing import NDArray

_Nodes = NDArray[np.int32]
_Integers = NDArray[np.int64]
_Floats = NDArray[np.float64]
_Found = tuple[_Integers, _Floats] | None  # each arc's flow and reduced cost

def circulate_integers(
    nodes: int, tails: _Nodes, heads: _Nodes, low: _Integers, high: _Integers, costs: _Integers, /
) -> _Found: ...
def circulate_floats(
    nodes: int, tails: _Nodes, heads: _Nodes, low: _Integers, high: _Integers, costs: _Floats, /
) -> _Found: ...
def colour_pairs(rows: _Integers, cols: _Integers, periods: int, /) -> _Integers: ...
