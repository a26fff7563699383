"""Costs as a list of the allowed pairs."""

from dataclasses import dataclass, replace

import numpy as np

from allotter.assignment.model._costs import Costs, as_floats
from allotter.assignment.model._pattern import Array, Floats, ListedPairs, Mask, Positions


@dataclass(slots=True, eq=False, repr=False)
class SparseCosts(Costs):
    """The values are finite, and no mask is needed."""

    listed: ListedPairs

    @property
    def pattern(self) -> ListedPairs:
        return self.listed

    def pairs(self) -> tuple[Positions, Positions, Array]:
        rows = self.listed.by_row(np.arange(self.shape[0]))
        return rows, self.listed.indices.astype(np.int64), self.values

    def at(self, rows: Positions, cols: Positions) -> Array:
        return self.values[self.listed.places(rows, cols)]

    def allows(self, rows: Positions, cols: Positions) -> Mask:
        return self.listed.places(rows, cols) >= 0

    def neighbours(self, members: Positions, of_rows: bool) -> Positions:
        chosen, is_open = (np.zeros(size, bool) for size in self.shape[:: 1 if of_rows else -1])
        chosen[members] = True
        if of_rows:
            is_open[self.listed.indices[self.listed.by_row(chosen)]] = True
        else:
            is_open[self.listed.members(np.flatnonzero(chosen[self.listed.indices]))[0]] = True
        return np.flatnonzero(is_open)

    def open_cols(self, row: int, first: int, end: int) -> Positions:
        indptr, indices = self.listed.compressed()
        cols = indices[indptr[row] : indptr[row + 1]].astype(np.int64)
        return cols[cols.searchsorted(first) : cols.searchsorted(end)]

    def least_margins(self, members: Mask, of_rows: bool, sign: float, others: Floats) -> Floats:
        listed = self.listed
        at = np.flatnonzero(listed.by_row(members) if of_rows else members[listed.indices])
        near, far = listed.members(at)[:: 1 if of_rows else -1]
        least = np.full(len(members), np.inf)
        np.minimum.at(least, near, sign * as_floats(self.values[at]) - others[far])
        return least[members]

    def keeping(self, kept: Mask) -> "SparseCosts":
        indptr, indices = self.listed.compressed()
        listed = ListedPairs(self.shape, np.append(0, np.cumsum(kept))[indptr], indices[kept])
        return replace(self, values=self.values[kept], listed=listed)

    def shrinks_to(self, kept: Mask) -> bool:
        return True

    def compact(self) -> Costs:
        return self

    def unmasked(self) -> Costs:
        return self

    def among(self, has_row: Mask, has_col: Mask) -> Costs:
        shape = int(np.count_nonzero(has_row)), int(np.count_nonzero(has_col))
        indptr, indices = self.listed.compressed()
        indices = np.where(has_col, np.cumsum(has_col, dtype=np.int32) - 1, -1)[indices]
        kept = self.listed.by_row(has_row) & (indices >= 0)
        indptr = indptr - np.searchsorted(np.flatnonzero(~kept), indptr)
        listed = ListedPairs(shape, indptr[np.append(has_row, True)], indices[kept])
        return SparseCosts(shape, self.values[kept], listed)

    def transposed(self) -> Costs:
        listed, (values,) = self.listed.transposed(self.values)
        return SparseCosts(listed.shape, values, listed)

    def reordered(self, row_order: Positions, col_order: Positions) -> Costs:
        rows, cols, values = self.pairs()
        rows, cols = np.argsort(row_order)[rows], np.argsort(col_order)[cols]
        order = np.argsort(rows * self.shape[1] + cols)
        indptr = np.append(0, np.cumsum(np.diff(self.listed.indptr)[row_order]))
        listed = ListedPairs(self.shape, indptr, cols[order].astype(np.int32))
        return SparseCosts(self.shape, values[order], listed)

    def listed_only(self) -> Costs:
        return self

    def first_bad_value(self, maximize: bool) -> None:
        return None
