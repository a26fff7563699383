"""Costs as the distances between two sets of points."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from allotter._core import points as kernel
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._dense import DenseCosts
from allotter.assignment.model._pattern import (
    Array,
    EveryPair,
    Floats,
    ListedPairs,
    Mask,
    Positions,
)
from allotter.assignment.model._sparse import SparseCosts

METRICS = ("euclidean", "sqeuclidean", "cityblock", "haversine")  # as the kernels number them

_NO_VALUES = np.empty(0)
# So small a matrix is built: it takes 8 MB, and is quicker than a tree.
_FEW_PAIRS = 2**20
# With more axes than this, or among the ties of city blocks, a tree prunes little. So that holds
# for a larger matrix.
_PRUNED_AXES, _MORE_IF_UNPRUNED = 8, 4


@dataclass(slots=True, eq=False, repr=False)
class PointCosts(Costs):
    """Every pair is allowed, and `values` is empty: what needs them all takes `in_full()`.

    The points are contiguous and checked. For "haversine" they lie in space, on the Earth.
    """

    values: Array = field(default_factory=lambda: _NO_VALUES, kw_only=True)
    a: Floats
    b: Floats
    metric: str

    @property
    def pattern(self) -> EveryPair:
        return EveryPair(self.shape)

    @property
    def clouds(self) -> tuple[Floats, Floats, int, int]:
        return self.a.ravel(), self.b.ravel(), self.a.shape[1], METRICS.index(self.metric)

    @property
    def reach(self) -> float:
        """One more pair never moves the best total by so much."""
        span = (
            float(np.ptp(np.concatenate([self.a, self.b]), axis=0).sum()) if all(self.shape) else 0
        )
        return 4 * sum(self.shape) * (span**2 if self.metric == "sqeuclidean" else span) + 2.0**-500

    @property
    def is_small(self) -> bool:
        is_unpruned = self.a.shape[1] > _PRUNED_AXES or self.metric == "cityblock"
        return self.shape[0] * self.shape[1] <= _FEW_PAIRS * (
            _MORE_IF_UNPRUNED if is_unpruned else 1
        )

    def within_reach(self, cost_limit: float, maximize: bool) -> float | None:
        """The same limit, but not so far off as to swamp the prices. None if every pair pays."""
        sign = -1 if maximize else 1
        if cost_limit == sign * math.inf or sign * cost_limit > (reach := self.reach):
            return None
        return sign * max(sign * cost_limit, -reach)

    def in_full(self) -> Costs:
        matrix = kernel.matrix(self.clouds).reshape(self.shape)
        full = DenseCosts(self.shape, matrix, also_by_position=self.also_by_position)
        full.row_labels, full.col_labels = self.row_labels, self.col_labels
        return full

    def listing(self, keys: Positions) -> SparseCosts:
        """Only these pairs, each as row * width + column, in rising order."""
        rows, cols = np.divmod(keys, self.shape[1])
        indptr = np.searchsorted(rows, np.arange(self.shape[0] + 1))
        listed = ListedPairs(self.shape, indptr, cols.astype(np.int32))
        some = SparseCosts(self.shape, self.at(rows, cols), listed)
        some.row_labels, some.col_labels = self.row_labels, self.col_labels
        return some

    def best_pairs(
        self, sign: float, others: Floats, under: Array | float, most: Array | int, threads: int
    ) -> Positions:
        """Each row's `most` best pairs (0: all) with `sign * cost - others[col] < under`."""
        limits, counts = (
            np.full(self.shape[0], under, float),
            np.full(self.shape[0], most, np.int64),
        )
        return kernel.best_pairs(self.clouds, sign < 0, -others, limits, counts, threads)

    def at(self, rows: Positions, cols: Positions) -> Array:
        return kernel.distances(self.clouds, *(np.array(each, np.int64) for each in (rows, cols)))

    def allows(self, rows: Positions, cols: Positions) -> Mask:
        return np.ones(len(rows), bool)

    def neighbours(self, members: Positions, of_rows: bool) -> Positions:
        return np.arange(self.shape[of_rows] if len(members) else 0)

    def open_cols(self, row: int, first: int, end: int) -> Positions:
        return np.arange(first, end)

    def least_margins(self, members: Mask, of_rows: bool, sign: float, others: Floats) -> Floats:
        whole = self if of_rows else self.transposed()
        part = whole.among(members, np.ones(whole.shape[1], bool))
        least = np.full(part.shape[0], math.inf)
        if part.shape[1]:
            rows, cols = np.divmod(part.best_pairs(sign, others, math.inf, 1, 1), part.shape[1])
            least[rows] = sign * part.at(rows, cols) - others[cols]
        return least

    def among(self, has_row: Mask, has_col: Mask) -> "PointCosts":
        return self._between(self.a[has_row], self.b[has_col])

    def transposed(self) -> "PointCosts":
        return self._between(self.b, self.a)

    def reordered(self, row_order: Positions, col_order: Positions) -> "PointCosts":
        return self._between(self.a[row_order], self.b[col_order])

    def _between(self, a: Floats, b: Floats) -> "PointCosts":
        return replace(self, shape=(len(a), len(b)), a=a, b=b, row_labels=None, col_labels=None)

    def first_bad_value(self, maximize: bool) -> None:
        return None

    def compact(self) -> Costs:
        return self

    def unmasked(self) -> Costs:
        return self

    def shrinks_to(self, kept: Mask) -> bool:
        return self.in_full().shrinks_to(kept)

    def pairs(self) -> tuple[Positions, Positions, Array]:
        return self.in_full().pairs()

    def keeping(self, kept: Mask) -> Costs:
        return self.in_full().keeping(kept)

    def listed_only(self) -> Costs:
        return self.in_full().listed_only()
