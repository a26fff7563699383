"""Which pairs have a place in an array over the pairs, and where."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core import listed

Positions = NDArray[np.int64]
Mask = NDArray[np.bool_]
Floats = NDArray[np.float64]
Array = NDArray[Any]


@dataclass(eq=False, repr=False)
class Pattern(ABC):
    """Costs, weights and masks are arrays over the pairs. A place counts along such an array."""

    shape: tuple[int, int]

    @abstractmethod
    def compressed(self) -> tuple[Positions, NDArray[np.int32]] | tuple[None, None]:
        """For a kernel: where each row starts and each place's column, unless no pair lacks one."""

    @abstractmethod
    def starts(self) -> Positions:
        """Each row's first place, and then the number of places."""

    @abstractmethod
    def places(self, rows: Positions, cols: Positions) -> Positions:
        """Each pair's place, or -1."""

    @abstractmethod
    def index(self, rows: Positions, cols: Positions) -> Any:
        """Picks these pairs, which have places, from an array over the pairs."""

    @abstractmethod
    def members(self, places: Positions) -> tuple[Positions, Positions]:
        """The row and the column at each place."""

    @abstractmethod
    def counts(self) -> Positions:
        """The number of places of each row, and then of each column."""

    @abstractmethod
    def block(self, rows: slice, of_rows: Array, of_cols: Array) -> tuple[slice, Array, Array]:
        """Where a run of rows stands, and the members' values spread over its pairs."""

    @abstractmethod
    def transposed(self, *over_pairs: Array) -> tuple["Pattern", list[Array]]:
        """The pattern with its sides swapped, and those arrays to match."""

    def blocks(
        self, of_rows: Array, of_cols: Array, pairs: int
    ) -> Iterator[tuple[slice, Array, Array]]:
        """Each `block` of about so many pairs."""
        height = self.shape[0]
        step = max(pairs * height // max(int(self.starts()[-1]), 1), 1)
        for first in range(0, height, step):
            yield self.block(slice(first, min(first + step, height)), of_rows, of_cols)


@dataclass(eq=False, repr=False)
class EveryPair(Pattern):
    """An array over the pairs is a matrix."""

    def compressed(self) -> tuple[None, None]:
        return None, None

    def starts(self) -> Positions:
        return np.arange(self.shape[0] + 1) * self.shape[1]

    def places(self, rows: Positions, cols: Positions) -> Positions:
        return rows * self.shape[1] + cols

    def index(self, rows: Positions, cols: Positions) -> Any:
        return rows, cols

    def members(self, places: Positions) -> tuple[Positions, Positions]:
        return np.divmod(places, max(self.shape[1], 1))

    def counts(self) -> Positions:
        return np.repeat(self.shape[::-1], self.shape)

    def block(self, rows: slice, of_rows: Array, of_cols: Array) -> tuple[slice, Array, Array]:
        return rows, of_rows[rows, None], of_cols

    def transposed(self, *over_pairs: Array) -> tuple[Pattern, list[Array]]:
        return EveryPair((self.shape[1], self.shape[0])), [array.T for array in over_pairs]


@dataclass(eq=False, repr=False)
class ListedPairs(Pattern):
    """Compressed rows (CSR). Each row's `indices` strictly increase."""

    indptr: Positions
    indices: NDArray[np.int32]

    def compressed(self) -> tuple[Positions, NDArray[np.int32]]:
        return self.indptr, self.indices

    def starts(self) -> Positions:
        return self.indptr

    def places(self, rows: Positions, cols: Positions) -> Positions:
        return listed.places(self.indptr, self.indices, rows, cols)

    def index(self, rows: Positions, cols: Positions) -> Any:
        return self.places(rows, cols)

    def members(self, places: Positions) -> tuple[Positions, Positions]:
        rows = np.searchsorted(self.indptr, places, "right") - 1
        return rows, self.indices[places].astype(np.int64)

    def counts(self) -> Positions:
        return np.append(np.diff(self.indptr), np.bincount(self.indices, minlength=self.shape[1]))

    def by_row(self, of_rows: Array) -> Array:
        """Each row's value, at each of its places."""
        return np.repeat(of_rows, np.diff(self.indptr))

    def block(self, rows: slice, of_rows: Array, of_cols: Array) -> tuple[slice, Array, Array]:
        starts = self.indptr[rows.start : rows.stop + 1]
        part = slice(starts[0], starts[-1])
        return part, np.repeat(of_rows[rows], np.diff(starts)), of_cols[self.indices[part]]

    def transposed(self, *over_pairs: Array) -> tuple["ListedPairs", list[Array]]:
        height, width = self.shape
        # NumPy has a radix sort for 16 bits.
        keys = self.indices.astype(np.uint16) if width <= 2**16 else self.indices
        by_col = np.argsort(keys, kind="stable")
        indptr = np.append(0, np.cumsum(np.bincount(self.indices, minlength=width)))
        rows = self.by_row(np.arange(height, dtype=np.int32))[by_col]
        return ListedPairs((width, height), indptr, rows), [array[by_col] for array in over_pairs]
