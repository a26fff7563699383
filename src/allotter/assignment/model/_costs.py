"""Costs in the one form that the solvers take, whatever form the caller gave."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

Labels = Sequence[Hashable] | None
Positions = NDArray[np.int64]


@dataclass(slots=True)
class Costs:
    """A matrix, or the allowed pairs by rows (CSR). It may share the caller's memory.

    `values` is float64, float32, any integer dtype, or object for Python ints past 64 bits.
    A dense float matrix is unchecked: it may hold NaN and both infinities. Sparse values are
    finite, and each row's `indices` strictly increase.
    """

    shape: tuple[int, int]
    values: NDArray[Any]
    allowed: NDArray[np.bool_] | None = None  # dense only; where False, the value means nothing
    indptr: Positions | None = None
    indices: NDArray[np.int32] | None = None
    row_labels: Labels = None
    col_labels: Labels = None
    invalid: Mapping[tuple[int, int], float] | None = None  # bad cells that `values` leaves out

    @property
    def is_integer(self) -> bool:
        return self.values.dtype.kind != "f"

    def row_name(self, row: int) -> Hashable:
        return int(row) if self.row_labels is None else self.row_labels[row]

    def col_name(self, col: int) -> Hashable:
        return int(col) if self.col_labels is None else self.col_labels[col]

    def cell_name(self, row: int, col: int) -> str:
        return f"row {self.row_name(row)!r}, column {self.col_name(col)!r}"

    def is_allowed(self) -> NDArray[np.bool_]:
        """Whether each of `values` is the cost of an allowed pair."""
        mask = np.ones(self.values.shape, bool) if self.is_integer else np.isfinite(self.values)
        return mask if self.allowed is None else mask & self.allowed

    def pairs(self) -> tuple[Positions, Positions, NDArray[Any]]:
        """The rows, columns and values of the allowed pairs, sorted by row, then column."""
        if self.indptr is None or self.indices is None:
            rows, cols = np.divmod(np.flatnonzero(self.is_allowed()), max(self.shape[1], 1))
            return rows, cols, self.values[rows, cols]
        rows = np.repeat(np.arange(self.shape[0]), np.diff(self.indptr))
        return rows, self.indices.astype(np.int64), self.values

    def keeping(self, kept: NDArray[np.bool_]) -> "Costs":
        """The same costs, with a pair forbidden wherever `kept` is False."""
        if self.indptr is None or self.indices is None:
            return replace(self, allowed=kept if self.allowed is None else kept & self.allowed)
        indptr = np.append(0, np.cumsum(kept))[self.indptr]
        return replace(self, values=self.values[kept], indptr=indptr, indices=self.indices[kept])

    def compact(self) -> "Costs":
        """The same costs, sparse if a mask forbids nearly all the pairs."""
        if self.allowed is None or 8 * np.count_nonzero(self.allowed) > self.allowed.size:
            return self
        return self.as_sparse()

    def as_sparse(self) -> "Costs":
        """The cells must have been checked."""
        rows, cols, values = self.pairs()
        indptr = np.searchsorted(rows, np.arange(self.shape[0] + 1))
        return replace(
            self, values=values, allowed=None, indptr=indptr, indices=cols.astype(np.int32)
        )

    def locate(self, rows: Positions, cols: Positions) -> Positions:
        """Where sparse costs keep each of these pairs in `values`, or -1."""
        assert self.indptr is not None and self.indices is not None
        return locate_pairs(self.indptr, self.indices, rows, cols)

    def marking(self, rows: Positions, cols: Positions) -> NDArray[np.bool_]:
        """True at these allowed pairs, in the shape of `values`."""
        marks = np.zeros(self.values.shape, bool)
        marks[(rows, cols) if self.indptr is None else self.locate(rows, cols)] = True
        return marks

    def allows(self, rows: Positions, cols: Positions) -> NDArray[np.bool_]:
        if self.indptr is not None:
            return self.locate(rows, cols) >= 0
        mask = np.ones(len(rows), bool) if self.is_integer else np.isfinite(self.values[rows, cols])
        return mask if self.allowed is None else mask & self.allowed[rows, cols]

    def at(self, rows: Positions, cols: Positions) -> NDArray[Any]:
        """The values of these allowed pairs."""
        if self.indptr is None:
            return self.values[rows, cols]
        return self.values[self.locate(rows, cols)]

    def check_cells(self, maximize: bool) -> None:
        """Raises for the first cell that is NaN or infinite with the wrong sign."""
        if self.invalid:
            row, col = min(self.invalid)
            raise self.cell_error(row, col, self.invalid[row, col], maximize)
        if self.is_integer or self.indptr is not None or not self.values.size:
            return
        if self.values.max() < math.inf if maximize else self.values.min() > -math.inf:
            return
        bad = ~(self.values < math.inf if maximize else self.values > -math.inf)
        if self.allowed is not None:
            bad &= self.allowed
        if bad.any():
            row, col = divmod(int(bad.argmax()), self.shape[1])
            raise self.cell_error(row, col, self.values[row, col], maximize)

    def cell_error(self, row: int, col: int, value: float, maximize: bool) -> ValueError:
        found = "NaN" if math.isnan(value) else float(value)
        never = "-inf (as maximize is on)" if maximize else "inf"
        return ValueError(
            f"the cost at {self.cell_name(row, col)} is {found}: "
            f"give a finite number, or {never} to forbid the pair"
        )


def locate_pairs(
    indptr: Positions, indices: NDArray[np.int32], rows: Positions, cols: Positions
) -> Positions:
    """Where each pair stands in `indices`, or -1."""
    if not len(indices):
        return np.full(len(rows), -1)
    at, end = indptr[rows], indptr[rows + 1]
    # A binary search in all the rows at once, for the last column that is not past `cols`.
    for bit in reversed(range(int((end - at).max(initial=0)).bit_length())):
        ahead = at + (1 << bit)
        at = np.where((ahead < end) & (indices.take(ahead, mode="clip") <= cols), ahead, at)
    return np.where((at < end) & (indices.take(at, mode="clip") == cols), at, -1)


def filled(floats: NDArray[Any], kept: NDArray[np.bool_], infinity: float) -> NDArray[Any]:
    """`np.where(kept, floats, infinity)`, without its branch for each cell."""
    with np.errstate(divide="ignore", invalid="ignore"):
        bounds = np.divide(~kept, 0.0 if infinity > 0 else -0.0, dtype=floats.dtype)
    return np.asarray((np.fmax if infinity > 0 else np.fmin)(floats, bounds, out=bounds))


def names(positions: Positions, labels: Labels) -> list[Hashable]:
    numbers: list[Any] = positions.tolist()
    return numbers if labels is None else [labels[number] for number in numbers]
