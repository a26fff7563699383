"""The allowed pairs, and the sums over them that the rules bound."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from allotter.assignment.model._conditions import (
    Condition,
    OneOf,
    Share,
    least_if_open,
    sizing_of,
)
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Counts, Limits
from allotter.assignment.model._pattern import Mask, Positions


class Pairs:
    """They are numbered in the order of rows, then columns."""

    def __init__(self, costs: Costs) -> None:
        self.costs, self.shape = costs.listed_only(), costs.shape
        self.rows, self.cols, _ = self.costs.pairs()

    def __len__(self) -> int:
        return len(self.rows)

    def of_rows(self, rows: Positions) -> Positions:
        return runs(self.costs.pattern.starts(), rows)

    def of_cols(self, cols: Positions) -> Positions:
        starts, order = self._by_col
        return order[runs(starts, cols)]

    @cached_property
    def _by_col(self) -> tuple[Positions, Positions]:
        pattern, (order,) = self.costs.pattern.transposed(np.arange(len(self)))
        return pattern.starts(), order


def runs(starts: Positions, picked: Positions) -> Positions:
    """All the places from each picked start up to the next start."""
    ends = starts[picked + 1]
    lengths = ends - starts[picked]
    return np.repeat(ends - np.cumsum(lengths), lengths) + np.arange(lengths.sum())


class Tallies(NamedTuple):
    """Counts of pairs that one member has. Entry k puts `pairs[k]` in tally `tallies[k]`."""

    pairs: Positions
    tallies: Positions
    members: Positions  # by tally, as are its bounds
    low: Counts
    high: Counts

    @classmethod
    def joined(cls, parts: Sequence["Tallies"]) -> "Tallies":
        firsts = np.cumsum([0, *(len(part.members) for part in parts)])
        moved = [p._replace(tallies=p.tallies + at) for p, at in zip(parts, firsts, strict=False)]
        return cls(*map(np.concatenate, zip([np.zeros(0, np.int64)] * 5, *moved, strict=True)))


@dataclass(eq=False)
class Demands:
    """All that an answer must meet."""

    pairs: Pairs
    limits: Limits
    conditions: Sequence[Condition]

    @cached_property
    def sizes(self) -> Counts:
        sizing, pairs = sizing_of(self.conditions), self.pairs
        return sizing.at(pairs.rows, pairs.cols) if sizing else np.ones(len(pairs), np.int64)

    @cached_property
    def least(self) -> Counts:
        return least_if_open(self.conditions, self.pairs.shape[1])

    @cached_property
    def may_close(self) -> Mask:
        height, width = self.pairs.shape
        return np.asarray((self.least > 0) & (self.limits.low[height : height + width] == 0))

    @cached_property
    def low(self) -> Counts:
        """The minimums of the nodes, with that of a column that is sure to be open."""
        low, (height, width) = self.limits.low.copy(), self.pairs.shape
        of_cols = low[height : height + width]
        np.maximum(of_cols, self.least * ~self.may_close, out=of_cols)
        return low

    @cached_property
    def forced(self) -> Positions:
        return self.pairs.costs.pattern.places(self.limits.forced_rows, self.limits.forced_cols)

    @cached_property
    def clashes(self) -> Tallies:
        """They are the rows'."""
        parts = []
        for each in self.conditions:
            if isinstance(each, OneOf):
                own = self.pairs.of_cols(each.cols)
                parts.append(_tallies(own, self.pairs.rows[own], None, 0, 1))
        return Tallies.joined(parts)

    @cached_property
    def quotas(self) -> Tallies:
        """They are the columns'. A minimum holds only where the column is not closed."""
        return Tallies.joined(list(self._quotas()))

    def _quotas(self) -> Iterator[Tallies]:
        pairs = self.pairs
        for each in self.conditions:
            if isinstance(each, Share):
                own, cols = pairs.of_rows(each.rows), each.cols
                if cols is not None:
                    own = own[np.isin(pairs.cols[own], cols)]
                elif each.low:
                    cols = np.arange(pairs.shape[1])
                yield _tallies(own, pairs.cols[own], cols, each.low, each.high)


def _tallies(
    pairs: Positions, owners: Positions, members: Positions | None, low: int, high: int
) -> Tallies:
    """Leaves out those that always hold. `members` are by default the pairs' `owners`."""
    members = np.unique(owners) if members is None else members
    tallies = np.searchsorted(members, owners)
    counts = np.bincount(tallies, minlength=len(members))
    binds = (counts > high) | (low > 0)
    kept, numbers = binds[tallies], np.cumsum(binds) - 1
    highs = np.minimum(counts[binds], high)
    return Tallies(pairs[kept], numbers[tallies[kept]], members[binds], 0 * highs + low, highs)
