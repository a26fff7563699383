from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

_Positions: TypeAlias = NDArray[np.int64]
_Prices: TypeAlias = NDArray[np.float64]

# rows, cols, row prices and column prices, or else a Status of cpp/assignment/one_to_one
_Outcome: TypeAlias = tuple[_Positions, _Positions, _Prices, _Prices] | int

class Witness:
    """Members of a side that may be blamed, and their partners, of which there is one too few."""

    def __init__(self, blames_rows: bool, blames_cols: bool, /) -> None: ...
    @property
    def of_rows(self) -> bool: ...
    def members(self) -> NDArray[np.int32]: ...
    def offered(self) -> NDArray[np.int32]: ...

def solve_dense(
    costs: NDArray[Any],
    maximize: bool,
    cost_limit: float | None,
    threads: int,
    witness: Witness | None,
    /,
) -> _Outcome | None:
    """None for an array that it cannot read as it is. `threads=0` means all."""

def solve_points(
    clouds: tuple[_Prices, _Prices, int, int],
    maximize: bool,
    cost_limit: float | None,
    threads: int,
    /,
) -> tuple[_Positions, _Positions, _Prices, _Prices] | int: ...
def solve_plain(
    costs: NDArray[Any], maximize: bool, threads: int, /
) -> tuple[_Positions, _Positions, NDArray[Any], _Prices, _Prices] | None:
    """The default limits, with the pairs' costs. None on any trouble."""

def solve_sparse_floats(
    cols: int,
    indptr: _Positions,
    indices: NDArray[np.int32],
    costs: NDArray[np.float64],
    maximize: bool,
    cost_limit: float | None,
    witness: Witness | None,
    /,
) -> _Outcome: ...
def solve_sparse_integers(
    cols: int,
    indptr: _Positions,
    indices: NDArray[np.int32],
    costs: NDArray[np.int64],
    maximize: bool,
    cost_limit: float | None,
    witness: Witness | None,
    /,
) -> _Outcome: ...
