"""The changes that an answer leaves open, as a graph."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.checking._cycles import Arcs, raise_potentials
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Counts, Limits
from allotter.assignment.model._pattern import Floats, Mask, Positions

_BLOCK_PAIRS = 2**16  # stay in the cache, and let Ctrl-C in between


@dataclass
class Residual:
    """Nodes are the rows, the columns, the groups, a source and a sink.

    An unused pair is an arc from its row to its column, and a used one leads back. The other arcs
    let a node have one pair more or fewer, or, between source and sink, the whole answer.
    """

    costs: Costs
    can_add: Mask  # in the shape of the costs' values
    can_drop: Mask
    tails: Positions
    heads: Positions
    tolls: Positions  # how often each of the other arcs pays the cost limit
    source: int

    @classmethod
    def of(
        cls, costs: Costs, limits: Limits, loads: Counts, can_add: Mask, can_drop: Mask, fill: bool
    ) -> "Residual":
        height, members, source = costs.shape[0], sum(costs.shape), len(loads)
        nodes, sink = np.arange(source), source + 1
        after = np.full(source, sink)
        after[height:members] = np.where(limits.col_group < 0, sink, members + limits.col_group)
        tails, heads = (
            np.where(nodes < height, source, nodes),
            np.where(nodes < height, nodes, after),
        )
        more, fewer = loads < limits.high, loads > limits.low
        ends = np.array([] if fill else [source, sink], np.int64)
        tolls = np.zeros(more.sum() + fewer.sum() + len(ends), np.int64)
        tolls[: len(ends)] = [1, -1][: len(ends)]
        all_tails = np.concatenate([ends, tails[more], heads[fewer]])
        all_heads = np.concatenate([ends[::-1], heads[more], tails[fewer]])
        return cls(costs, can_add, can_drop, all_tails, all_heads, tolls, source)

    def reduced(
        self, weights: NDArray[Any], potentials: NDArray[Any]
    ) -> Iterator[tuple[slice, NDArray[Any]]]:
        """Block by block: each pair's weight, plus its column's potential, less its row's."""
        height, width = self.costs.shape
        of_rows, of_cols = potentials[:height], potentials[height : height + width]
        for part, row_part, col_part in self.costs.pattern.blocks(of_rows, of_cols, _BLOCK_PAIRS):
            yield part, weights[part] + col_part - row_part

    def within(self, weights: NDArray[Any], potentials: NDArray[Any], reach: Any) -> Mask:
        """The pairs whose reduced weight is no further than `reach` from 0."""
        near = np.empty(weights.shape, bool)
        for part, reduced in self.reduced(weights, potentials):
            near[part] = np.abs(reduced) <= reach
        return near

    def arcs(self, kept: Mask) -> tuple[Arcs, Positions, Positions]:
        """The kept pairs' arcs, then all others; and those pairs' places and signs."""
        at = np.flatnonzero(kept & (self.can_add | self.can_drop))
        rows, cols = self.costs.pattern.members(at)
        nodes, adds = self.costs.shape[0] + cols, self.can_add.flat[at]
        tails = np.append(np.where(adds, rows, nodes), self.tails)
        heads = np.append(np.where(adds, nodes, rows), self.heads)
        return Arcs(tails, heads), at, np.where(adds, 1, -1)

    def without_tolls(self) -> "Residual":
        """The changes that keep the number of pairs."""
        free = self.tolls == 0
        return replace(self, tails=self.tails[free], heads=self.heads[free], tolls=self.tolls[free])

    def can_grow(self) -> bool:
        """Whether a path leads from the source to the sink."""
        if self.source not in self.tails or self.source + 1 not in self.heads:
            return False
        arcs, _, _ = self.arcs(np.ones_like(self.can_add))
        reached = np.zeros(self.source + 2)
        reached[self.source] = 1
        raise_potentials(arcs, np.zeros(len(arcs.tails)), reached)
        return bool(reached[-1])

    def place_hubs(self, potentials: NDArray[Any], toll: Any) -> None:
        """Gives the groups, the source and the sink the least potentials that their arcs allow."""
        first = sum(self.costs.shape)
        potentials[first:] = potentials[:first].min(initial=0) - abs(toll)
        inward = self.heads >= first
        tails, heads, tolls = self.tails[inward], self.heads[inward], self.tolls[inward]
        for _ in range(4):  # a path among hubs goes at most: column, group, sink, source or group
            np.maximum.at(potentials, heads, potentials[tails] - tolls * toll)

    def worst_gain(self, weights: Floats, toll: float, potentials: Floats) -> float:
        """The most that one arc gains against the potentials. At 0 they prove the answer."""
        worst = (potentials[self.tails] - potentials[self.heads] - self.tolls * toll).max(initial=0)
        for part, reduced in self.reduced(weights, potentials):
            worst = max(
                worst,
                -reduced.min(where=self.can_add[part], initial=0),
                reduced.max(where=self.can_drop[part], initial=0),
            )
        return float(worst)
