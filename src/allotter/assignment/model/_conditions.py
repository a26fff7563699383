"""Side rules as the solvers take them: checked, and with members by position."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._pattern import Positions
from allotter.assignment.model._rules import Rule


@dataclass(frozen=True, eq=False)
class Condition:
    """Members are sorted, and none repeats."""

    rule: Rule
    number: int  # its place among the caller's rules


@dataclass(frozen=True, eq=False)
class OneOf(Condition):
    cols: Positions


@dataclass(frozen=True, eq=False)
class Share(Condition):
    """A quota. To keep rows apart is one with a `high` of 1."""

    rows: Positions
    cols: Positions | None  # None for all
    low: int
    high: int


@dataclass(frozen=True, eq=False)
class Party(Condition):
    rows: Positions


@dataclass(frozen=True, eq=False)
class Opening(Condition):
    least: Counts  # by column


@dataclass(frozen=True, eq=False)
class Sizing(Condition):
    sizes: Counts | Costs  # by row, or by pair

    def at(self, rows: Positions, cols: Positions) -> Counts:
        return self.sizes.at(rows, cols) if isinstance(self.sizes, Costs) else self.sizes[rows]


def least_if_open(conditions: Sequence[Condition], width: int) -> Counts:
    leasts = [each.least for each in conditions if isinstance(each, Opening)]
    return np.max([np.zeros(width, np.int64), *leasts], axis=0)  # type: ignore[no-any-return]


def sizing_of(conditions: Sequence[Condition]) -> Sizing | None:
    return next((each for each in conditions if isinstance(each, Sizing)), None)
