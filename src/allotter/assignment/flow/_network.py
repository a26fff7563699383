"""The flow network behind a problem, and the calls to its kernels."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core import flow
from allotter.assignment.model._costs import Costs, Positions, filled, locate_pairs
from allotter.assignment.reading._limits import Counts, Limits

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Network:
    """Rows, columns and groups are nodes, in that order, below a root that is source and sink.

    An array over the pairs has the shape of the costs' `values`. Potentials `p` belong to the
    nodes, with 0 at the root: a pair's reduced cost is its weight + p[column] - p[row].
    """

    shape: tuple[int, int]
    indptr: Positions | None
    indices: NDArray[np.int32] | None
    parent: NDArray[np.int32]
    low: Counts
    high: Counts
    closed: NDArray[np.bool_] | None = None  # allowed pairs that are out of the question, or fixed
    fixed: tuple[tuple[Positions, Positions], ...] = ()  # in the answer, and off the limits
    groups_hold_rows: bool = False

    @classmethod
    def of(cls, costs: Costs, limits: Limits) -> "Network":
        members, root = sum(costs.shape), len(limits.low)
        parent = np.full(root, root, np.int32)
        if limits.group_labels:
            grouped = limits.col_group >= 0
            parent[costs.shape[0] : members][grouped] = members + limits.col_group[grouped]
        network = cls(costs.shape, costs.indptr, costs.indices, parent, limits.low, limits.high)
        rows, cols = limits.forced_rows, limits.forced_cols
        return network._fixing(costs.marking(rows, cols)) if len(rows) else network

    @property
    def rows(self) -> slice:
        return slice(0, self.shape[0])

    @property
    def cols(self) -> slice:
        return slice(self.shape[0], self.shape[0] + self.shape[1])

    def is_tight(self, side: slice) -> bool:
        """Whether each member of the side has an exact number of pairs."""
        return bool((self.low[side] == self.high[side]).all())

    def loads(self, rows: Positions, cols: Positions) -> Counts:
        """How many of these pairs each node carries."""
        nodes = self.shape[0] + cols
        carriers = np.concatenate([rows, nodes, self.parent[nodes]])
        return np.bincount(carriers, minlength=len(self.parent) + 1)[:-1]

    def at(self, weights: Floats, rows: Positions, cols: Positions) -> Floats:
        if self.indptr is None or self.indices is None:
            return weights[rows, cols]
        return weights[locate_pairs(self.indptr, self.indices, rows, cols)]

    def differences(self, potentials: NDArray[Any]) -> NDArray[Any]:
        """p[column] - p[row], for each pair."""
        of_rows, of_cols = potentials[self.rows], potentials[self.cols]
        if self.indptr is None:
            return np.asarray(of_cols - of_rows[:, None])
        return np.asarray(of_cols[self.indices] - np.repeat(of_rows, np.diff(self.indptr)))

    def gains(self, potentials: NDArray[Any], toll: Any) -> NDArray[Any]:
        """What each node would earn from room for one more pair."""
        gains: NDArray[Any] = potentials - np.append(potentials, 0)[self.parent]
        gains[self.rows] = toll - potentials[self.rows]
        return gains

    def closing(self, pairs: NDArray[np.bool_]) -> "Network":
        return replace(self, closed=pairs if self.closed is None else self.closed | pairs)

    def open_only(self, weights: Floats) -> Floats:
        return weights if self.closed is None else filled(weights, ~self.closed, np.inf)

    def with_pairs_settled(self, reduced: NDArray[Any], weights: Floats) -> "Network":
        """Takes each allowed pair of negative reduced cost, and drops each one of positive."""
        chosen = (reduced < 0) & (weights < np.inf)
        if self.closed is not None:
            chosen &= ~self.closed
        return (self._fixing(chosen) if chosen.any() else self).closing(reduced > 0)

    def with_loads_settled(self, potentials: NDArray[Any], toll: Any) -> "Network":
        """Holds a node at its maximum or minimum where the potentials favour more or fewer."""
        gain = self.gains(potentials, toll)
        low = np.where(gain > 0, self.high, self.low)
        return replace(self, low=low, high=np.where(gain < 0, self.low, self.high))

    def with_balance_settled(self) -> "Network":
        """Holds a side at its maximums where the other side's minimums take all its places."""
        low = self.low.copy()
        for side, other in ((self.rows, self.cols), (self.cols, self.rows)):
            if self.high[side].sum() == self.low[other].sum():
                low[side] = self.high[side]
        return replace(self, low=low)

    def _fixing(self, chosen: NDArray[np.bool_]) -> "Network":
        if self.indptr is None or self.indices is None:
            rows, cols = np.nonzero(chosen)
        else:
            at = np.flatnonzero(chosen)
            rows = np.searchsorted(self.indptr, at, "right") - 1
            cols = self.indices[at].astype(np.int64)
        taken = self.loads(rows, cols)
        low, fixed = np.maximum(self.low - taken, 0), (*self.fixed, (rows, cols))
        return replace(self.closing(chosen), low=low, high=self.high - taken, fixed=fixed)

    def transposed(self, *over_pairs: NDArray[Any]) -> tuple["Network", list[NDArray[Any]]]:
        """The network with its sides swapped and no pair closed, and those arrays to match."""
        shape, order = (self.shape[1], self.shape[0]), self.swapped(np.arange(len(self.parent)))
        limits = self.parent[order], self.low[order], self.high[order]
        if self.indptr is None or self.indices is None:
            layout: tuple[Any, Any] = None, None
            arrays = [array.T for array in over_pairs]
        else:
            keys = self.indices.astype(np.uint16) if shape[0] <= 2**16 else self.indices
            by_col = np.argsort(keys, kind="stable")
            indptr = np.append(0, np.cumsum(np.bincount(self.indices, minlength=shape[0])))
            rows = np.repeat(np.arange(self.shape[0], dtype=np.int32), np.diff(self.indptr))
            layout, arrays = (indptr, rows[by_col]), [array[by_col] for array in over_pairs]
        return Network(shape, *layout, *limits, groups_hold_rows=not self.groups_hold_rows), arrays

    def swapped(self, over_nodes: NDArray[Any]) -> NDArray[Any]:
        """The same entries, in the order of the transposed network's nodes."""
        groups = over_nodes[self.cols.stop :]
        return np.concatenate([over_nodes[self.cols], over_nodes[self.rows], groups])

    def kernel(self, weights: Floats, high: Counts | None = None) -> flow.Network:
        """Given `high`, the kernel has those maximums, and no minimum above them."""
        low, high = (self.low, self.high) if high is None else (np.minimum(self.low, high), high)
        costs, layout = np.ravel(self.open_only(weights)), (self.indptr, self.indices)
        return flow.Network(
            *self.shape, costs, *layout, self.parent, low, high, self.groups_hold_rows
        )

    def wanting(self, side: slice) -> Counts:
        """Maximums under which the most pairs meet this side's minimums, if anything does."""
        high = self.high.copy()
        high[side] = self.low[side]
        return high
