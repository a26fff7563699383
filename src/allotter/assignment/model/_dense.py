"""Costs as a matrix."""

import math
from dataclasses import dataclass, replace

import numpy as np

from allotter.assignment.model._costs import Costs, as_floats, is_bad
from allotter.assignment.model._pattern import (
    Array,
    EveryPair,
    Floats,
    ListedPairs,
    Mask,
    Positions,
)
from allotter.assignment.model._sparse import SparseCosts

_CELLS_FOR_A_LISTED_PAIR = 8  # a kernel scans about so many cells while it follows one listed pair
_CACHED_CELLS = 2**15


@dataclass(slots=True, eq=False, repr=False)
class DenseCosts(Costs):
    """Float values are unchecked: they may hold NaN and both infinities."""

    @property
    def pattern(self) -> EveryPair:
        return EveryPair(self.shape)

    def pairs(self) -> tuple[Positions, Positions, Array]:
        candidates = self.is_allowed() if self.allowed is None else self.allowed
        rows, cols = self.pattern.members(np.flatnonzero(candidates))
        values = self.values[rows, cols]
        if self.is_integer or (finite := np.isfinite(values)).all():
            return rows, cols, values
        return rows[finite], cols[finite], values[finite]

    def at(self, rows: Positions, cols: Positions) -> Array:
        return self.values[rows, cols]

    def allows(self, rows: Positions, cols: Positions) -> Mask:
        return self._part((rows, cols)).is_allowed()

    def neighbours(self, members: Positions, of_rows: bool) -> Positions:
        lines = self._part((members,) if of_rows else (slice(None), members))
        return np.flatnonzero(lines.is_allowed().any(axis=0 if of_rows else 1))

    def open_cols(self, row: int, first: int, end: int) -> Positions:
        return first + np.flatnonzero(self._part((row, slice(first, end))).is_allowed())

    def least_margins(self, members: Mask, of_rows: bool, sign: float, others: Floats) -> Floats:
        marked = np.flatnonzero(members)
        lines = self._part((marked,) if of_rows else (slice(None), marked))
        margins = sign * as_floats(lines.values) - (others if of_rows else others[:, None])
        return np.asarray(margins.min(int(of_rows), where=lines.is_allowed(), initial=np.inf))

    def _part(self, index: tuple[Positions | slice | int, ...]) -> "DenseCosts":
        """Only its `values` and `is_allowed` make sense."""
        allowed = None if self.allowed is None else self.allowed[index]
        return DenseCosts(self.shape, self.values[index], allowed=allowed)

    def keeping(self, kept: Mask) -> "DenseCosts":
        return replace(self, allowed=kept if self.allowed is None else kept & self.allowed)

    def shrinks_to(self, kept: Mask) -> bool:
        return bool(_CELLS_FOR_A_LISTED_PAIR * np.count_nonzero(kept) <= kept.size)

    def compact(self) -> Costs:
        is_thin = self.allowed is not None and self.shrinks_to(self.allowed)
        return self.unmasked() if is_thin else self

    def unmasked(self) -> Costs:
        return self if self.allowed is None else self.listed_only()

    def listed_only(self) -> Costs:
        rows, cols, values = self.pairs()
        indptr = np.searchsorted(rows, np.arange(self.shape[0] + 1))
        listed = ListedPairs(self.shape, indptr, cols.astype(np.int32))
        return SparseCosts(
            self.shape, values, listed, row_labels=self.row_labels, col_labels=self.col_labels
        )

    def among(self, has_row: Mask, has_col: Mask) -> Costs:
        values = _block(self.values, has_row, has_col)
        allowed = None if self.allowed is None else _block(self.allowed, has_row, has_col)
        return DenseCosts((values.shape[0], values.shape[1]), values, allowed=allowed)

    def transposed(self) -> Costs:
        allowed = None if self.allowed is None else self.allowed.T
        return DenseCosts((self.shape[1], self.shape[0]), self.values.T, allowed=allowed)

    def reordered(self, row_order: Positions, col_order: Positions) -> Costs:
        cells = np.ix_(row_order, col_order)
        allowed = None if self.allowed is None else self.allowed[cells]
        return DenseCosts(self.shape, self.values[cells], allowed=allowed)

    def first_bad_value(self, maximize: bool) -> tuple[int, int, float] | None:
        if self.is_integer or not self.values.size:
            return None
        if self.values.max() < math.inf if maximize else self.values.min() > -math.inf:
            return None
        bad = is_bad(self.values, maximize)
        if self.allowed is not None:
            bad &= self.allowed
        if not bad.any():
            return None
        row, col = divmod(int(bad.argmax()), self.shape[1])
        return row, col, self.values[row, col]


def _block(matrix: Array, has_row: Mask, has_col: Mask) -> Array:
    """Copies a band of rows at a time, so that no second matrix is made on the way."""
    rows, cols = np.flatnonzero(has_row), np.flatnonzero(has_col)
    block = np.empty((len(rows), len(cols)), matrix.dtype)
    step = 1 + _CACHED_CELLS // matrix.shape[1]
    for top in range(0, len(rows), step):
        band = slice(top, top + step)
        matrix[rows[band]].take(cols, axis=1, out=block[band], mode="clip")
    return block
