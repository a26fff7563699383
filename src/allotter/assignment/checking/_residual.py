"""The changes that an answer leaves open, as a graph, and a search for a cycle that improves it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.model._costs import Costs, Positions
from allotter.assignment.reading._limits import Counts, Limits

Mask = NDArray[np.bool_]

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
        indptr, indices = self.costs.indptr, self.costs.indices
        step = max(_BLOCK_PAIRS * height // max(weights.size, 1), 1)
        for first in range(0, height, step):
            rows = slice(first, first + step)
            if indptr is None or indices is None:
                yield rows, weights[rows] + of_cols - of_rows[rows, None]
            else:
                starts = indptr[first : first + step + 1]
                part = slice(starts[0], starts[-1])
                of_owners = np.repeat(of_rows[rows], np.diff(starts))
                yield part, weights[part] + of_cols[indices[part]] - of_owners

    def within(self, weights: NDArray[Any], potentials: NDArray[Any], reach: Any) -> Mask:
        """The pairs whose reduced weight is no further than `reach` from 0."""
        near = np.empty(weights.shape, bool)
        for part, reduced in self.reduced(weights, potentials):
            near[part] = np.abs(reduced) <= reach
        return near

    def arcs(self, kept: Mask) -> tuple[Positions, Positions, Positions, Positions]:
        """The kept pairs' arcs, then all others: tails, heads, and the pairs' places and signs."""
        at = np.flatnonzero(kept & (self.can_add | self.can_drop))
        if self.costs.indptr is None or self.costs.indices is None:
            rows, cols = np.divmod(at, max(self.costs.shape[1], 1))
        else:
            rows, cols = np.searchsorted(self.costs.indptr, at, "right") - 1, self.costs.indices[at]
        nodes, adds = self.costs.shape[0] + cols.astype(np.int64), self.can_add.flat[at]
        tails = np.append(np.where(adds, rows, nodes), self.tails)
        return tails, np.append(np.where(adds, nodes, rows), self.heads), at, np.where(adds, 1, -1)

    def can_grow(self) -> bool:
        """Whether a path leads from the source to the sink."""
        if self.source not in self.tails or self.source + 1 not in self.heads:
            return False
        tails, heads, _, _ = self.arcs(np.ones_like(self.can_add))
        reached = np.zeros(self.source + 2)
        reached[self.source] = 1
        raise_potentials(tails, heads, np.zeros(len(tails)), reached, 0)
        return bool(reached[-1])

    def place_hubs(self, potentials: NDArray[Any], toll: Any) -> None:
        """Gives the groups, the source and the sink the least potentials that their arcs allow."""
        first = sum(self.costs.shape)
        potentials[first:] = potentials[:first].min(initial=0) - abs(toll)
        inward = self.heads >= first
        tails, heads, tolls = self.tails[inward], self.heads[inward], self.tolls[inward]
        for _ in range(4):  # a path among hubs goes at most: column, group, sink, source or group
            np.maximum.at(
                potentials, heads, potentials[tails] - tolls.astype(potentials.dtype) * toll
            )

    def improving_cycle(
        self, weights: NDArray[Any], toll: Any, potentials: NDArray[Any], tolerance: Any
    ) -> Positions | None:
        """The nodes of a cycle of negative weight. If there is none, `potentials` then prove it."""
        tolls = self.tolls.astype(potentials.dtype) * toll
        worst = (potentials[self.tails] - potentials[self.heads] - tolls).max(initial=0)
        for part, reduced in self.reduced(weights, potentials):
            worst = max(
                worst,
                -reduced.min(where=self.can_add[part], initial=0),
                reduced.max(where=self.can_drop[part], initial=0),
            )
        if worst <= tolerance:
            return None
        # No path gains more than this, so a dearer arc is on no cycle that matters.
        tails, heads, at, signs = self.arcs(
            self.within(weights, potentials, worst * len(potentials))
        )
        lengths = np.append(weights.flat[at] * signs, tolls)
        return raise_potentials(tails, heads, lengths, potentials, tolerance)

    def keep_tight(self, weights: NDArray[Any], toll: Any, potentials: NDArray[Any]) -> None:
        """Leaves the arcs of the cycles that weigh nothing."""
        tight = self.within(weights, potentials, 0)
        self.can_add, self.can_drop = self.can_add & tight, self.can_drop & tight
        tolls = self.tolls.astype(potentials.dtype) * toll
        kept = potentials[self.tails] == potentials[self.heads] + tolls
        self.tails, self.heads, self.tolls = self.tails[kept], self.heads[kept], self.tolls[kept]


def raise_potentials(
    tails: Positions,
    heads: Positions,
    lengths: NDArray[Any],
    potentials: NDArray[Any],
    tolerance: Any,
) -> Positions | None:
    """Bellman-Ford, until potential[tail] <= length + potential[head]. Gives a negative cycle."""
    order = np.argsort(tails, kind="stable")
    tails, heads, lengths = tails[order], heads[order], lengths[order]
    starts = np.searchsorted(tails, np.arange(len(potentials) + 1))
    raised_by = np.arange(len(potentials))
    active, rounds = np.arange(len(potentials)), 0
    while len(active):
        counts = starts[active + 1] - starts[active]
        arcs = np.repeat(starts[active + 1] - np.cumsum(counts), counts) + np.arange(counts.sum())
        demands = potentials[tails[arcs]] - lengths[arcs]
        unmet = demands > potentials[heads[arcs]] + tolerance
        arcs, demands = arcs[unmet], demands[unmet]
        np.maximum.at(potentials, heads[arcs], demands)
        arcs = arcs[demands == potentials[heads[arcs]]]
        raised_by[heads[arcs]] = tails[arcs]
        active = np.unique(heads[arcs])
        rounds += 1
        if rounds.bit_count() == 1 and (cycle := _cycle_in(raised_by)) is not None:
            return cycle
    return None


def _cycle_in(parents: Positions) -> Positions | None:
    ancestors = parents
    for _ in range(len(parents).bit_length()):
        ancestors = ancestors[ancestors]
    on_cycles = ancestors[parents[ancestors] != ancestors]
    if not len(on_cycles):
        return None
    cycle = [on_cycles[0]]
    while parents[cycle[-1]] != cycle[0]:
        cycle.append(parents[cycle[-1]])
    return np.array(cycle)
