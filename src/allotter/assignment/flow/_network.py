"""The flow network behind a problem, and the calls to its kernels."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core import flow, tiers
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Counts, Limits
from allotter.assignment.model._pattern import Floats, Pattern, Positions


def parents(shape: tuple[int, int], limits: Limits) -> NDArray[np.int32]:
    members, root = shape[0] + shape[1], len(limits.low)
    parent = np.full(root, root, np.int32)
    if limits.group_labels:
        parent[shape[0] : members] = np.where(
            limits.col_group < 0, root, members + limits.col_group
        )
    return parent


@dataclass(frozen=True)
class Network:
    """Rows, columns and groups are nodes, in that order, below a root that is source and sink.

    Potentials `p` belong to the nodes, with 0 at the root: a pair's reduced cost is its weight
    + p[column] - p[row].
    """

    pattern: Pattern
    parent: NDArray[np.int32]
    low: Counts
    high: Counts
    closed: NDArray[np.bool_] | None = None  # allowed pairs that are out of the question, or fixed
    fixed: tuple[tuple[Positions, Positions], ...] = ()  # in the answer, and off the limits
    groups_hold_rows: bool = False

    @classmethod
    def of(cls, costs: Costs, limits: Limits) -> "Network":
        network = cls(costs.pattern, parents(costs.shape, limits), limits.low, limits.high)
        rows, cols = limits.forced_rows, limits.forced_cols
        return network._fixing(costs.marking(rows, cols)) if len(rows) else network

    @property
    def shape(self) -> tuple[int, int]:
        return self.pattern.shape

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
        return np.asarray(weights[self.pattern.index(rows, cols)])

    def differences(self, potentials: NDArray[Any]) -> NDArray[Any]:
        """p[column] - p[row], for each pair."""
        _, of_rows, of_cols = self.pattern.block(
            self.rows, potentials[self.rows], potentials[self.cols]
        )
        return np.asarray(of_cols - of_rows)

    def gains(self, potentials: NDArray[Any], toll: Any) -> NDArray[Any]:
        """What each node would earn from room for one more pair."""
        gains: NDArray[Any] = potentials - np.append(potentials, 0)[self.parent]
        gains[self.rows] = toll - potentials[self.rows]
        return gains

    def closing(self, pairs: NDArray[np.bool_]) -> "Network":
        return replace(self, closed=pairs if self.closed is None else self.closed | pairs)

    def open_only(self, weights: Floats) -> Floats:
        if self.closed is None:
            return weights
        return tiers.forbidding(weights.ravel(), self.closed.ravel()).reshape(weights.shape)

    def with_pairs_priced(self, potentials: Floats, weights: Floats, blur: float) -> "Network":
        """`with_pairs_settled` in one pass, for potentials and weights that floats hold."""
        closed, chosen = self.kernel(weights).settle_pairs(potentials, blur)
        network = replace(self, closed=closed.view(bool).reshape(weights.shape))
        return network._taking(chosen) if len(chosen) else network

    def with_pairs_settled(self, reduced: NDArray[Any], weights: Floats) -> "Network":
        """Takes each allowed pair of negative reduced cost, and drops each one of positive."""
        chosen = (reduced < 0) & (weights < np.inf)
        if self.closed is not None:
            chosen &= ~self.closed
        return (self._fixing(chosen) if chosen.any() else self).closing(reduced > 0)

    def with_loads_settled(self, potentials: NDArray[Any], toll: Any, blur: float = 0) -> "Network":
        """Holds a node at its maximum or minimum where the potentials favour more or fewer."""
        gain = self.gains(potentials, toll)
        low = np.where(gain > blur, self.high, self.low)
        return replace(self, low=low, high=np.where(gain < -blur, self.low, self.high))

    def with_balance_settled(self) -> "Network":
        """Holds a side at its maximums where the other side's minimums take all its places."""
        low = self.low.copy()
        for side, other in ((self.rows, self.cols), (self.cols, self.rows)):
            if self.high[side].sum() == self.low[other].sum():
                low[side] = self.high[side]
        return replace(self, low=low)

    def _fixing(self, chosen: NDArray[np.bool_]) -> "Network":
        return self.closing(chosen)._taking(np.flatnonzero(chosen))

    def _taking(self, places: Positions) -> "Network":
        rows, cols = self.pattern.members(places)
        taken = self.loads(rows, cols)
        low, fixed = np.maximum(self.low - taken, 0), (*self.fixed, (rows, cols))
        return replace(self, low=low, high=self.high - taken, fixed=fixed)

    def transposed(self, *over_pairs: NDArray[Any]) -> tuple["Network", list[NDArray[Any]]]:
        """The network with its sides swapped and no pair closed, and those arrays to match."""
        order = self.swapped(np.arange(len(self.parent)))
        parent, low, high = self.parent[order], self.low[order], self.high[order]
        pattern, arrays = self.pattern.transposed(*over_pairs)
        return Network(
            pattern, parent, low, high, groups_hold_rows=not self.groups_hold_rows
        ), arrays

    def swapped(self, over_nodes: NDArray[Any]) -> NDArray[Any]:
        """The same entries, in the order of the transposed network's nodes."""
        groups = over_nodes[self.cols.stop :]
        return np.concatenate([over_nodes[self.cols], over_nodes[self.rows], groups])

    def kernel(self, weights: Floats, high: Counts | None = None) -> flow.Network:
        """Given `high`, the kernel has those maximums, and no minimum above them."""
        low, high = (self.low, self.high) if high is None else (np.minimum(self.low, high), high)
        costs, (starts, cols) = np.ravel(self.open_only(weights)), self.pattern.compressed()
        return flow.Network(
            *self.shape, costs, starts, cols, self.parent, low, high, self.groups_hold_rows
        )

    def wanting(self, side: slice) -> Counts:
        """Maximums under which the most pairs meet this side's minimums, if anything does."""
        high = self.high.copy()
        high[side] = self.low[side]
        if side == self.cols and (beyond := self.wanted_beyond_cols()).any():
            groups, parent = slice(self.cols.stop, None), self.parent[side] - self.cols.stop
            high[groups] = np.where(beyond > 0, self.low[groups], high[groups])
            in_such = np.append(beyond > 0, False)[parent]
            high[side] = np.maximum(high[side], self.high[side] * in_such)
        return high

    def wanted(self, side: slice) -> int:
        """The pairs that meet this side's minimums. The groups' are on the columns' side."""
        beyond = self.wanted_beyond_cols().sum() if side == self.cols else 0
        return int(self.low[side].sum() + beyond)

    def wanted_beyond_cols(self) -> Counts:
        """By group: how far its minimum is above those of its columns together."""
        low = self.low[self.cols.stop :]
        if not low.any():
            return low
        return np.asarray(np.maximum(low - self.by_group(self.low), 0))

    def by_group(self, over_nodes: Counts) -> Counts:
        """The sum over each group's columns."""
        sums = np.zeros(len(self.parent) + 1, np.int64)
        np.add.at(sums, self.parent[self.cols], over_nodes[self.cols])
        return sums[self.cols.stop : -1]
