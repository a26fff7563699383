import numpy as np
from numpy.typing import NDArray

_Positions = NDArray[np.int64]

class Cells:
    """Methods that take rows and columns answer for their crossings, row by row."""

    @property
    def width(self) -> int: ...
    def lines(self) -> NDArray[np.uint32]: ...
    def fields(self) -> NDArray[np.uint32]: ...
    def shapes(self) -> list[str]: ...
    def texts(self, rows: _Positions, cols: _Positions, /) -> list[str]: ...
    def spellings(self, rows: _Positions, cols: _Positions, /) -> tuple[list[str], _Positions]:
        """The different texts in the order that they come, and each cell's place among them."""

    def look_up(
        self, rows: _Positions, cols: _Positions, by_shape: NDArray[np.uint8], /
    ) -> NDArray[np.uint8]: ...
    def first_of_each_shape(self, rows: _Positions, cols: _Positions, /) -> _Positions: ...
    def integers(
        self, rows: _Positions, cols: _Positions, notations: NDArray[np.int8], /
    ) -> NDArray[np.int64]: ...
    def floats(
        self, rows: _Positions, cols: _Positions, notations: NDArray[np.int8], /
    ) -> NDArray[np.float64]: ...

def split(data: bytes, separator: str, rows: int, cols: int, cells: int, shapes: int) -> Cells:
    """The numbers are the most that there may be of each."""
