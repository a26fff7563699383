"""The answer to an assignment problem."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._wording import abridged
from allotter.assignment.model._costs import Costs, Labels, names
from allotter.assignment.model._pattern import Mask, Positions

Prices = NDArray[np.float64] | None

_PAIRS_IN_REPR = 6
_WIDE_DTYPES = frozenset(map(np.dtype, (np.float64, np.int64, np.uint64, object)))


# What `verify` needs of a bottleneck result: the prices among the pairs that are no worse than the
# worst, and the source's side of a cut that too few better pairs cross. A pickle names no tuple.
Evidence = tuple[tuple[Prices, Prices], Mask | None]


@dataclass(frozen=True, eq=False, repr=False)
class Assignment:
    """Who gets what.

    `rows` and `cols` are the pairs' positions, sorted by row, then column, and `costs` is the cost
    of each. `row_prices[i] + col_prices[j]` is at most the cost of an unused pair and at least that
    of a used one, forced pairs aside (the reverse with `maximize`). Ordered, k-best and bottleneck
    results have no prices, nor have those with rules. `periods` is each pair's period from 0, where
    there are several. `optimal` says that the number of pairs and the total are both proved.
    """

    rows: Positions
    cols: Positions
    costs: NDArray[Any]
    row_prices: Prices
    col_prices: Prices
    _shape: tuple[int, int]
    _row_labels: Labels
    _col_labels: Labels
    _evidence: Evidence | None = None
    periods: Positions | None = None
    optimal: bool = True
    _bound: int | float | None = None

    @property
    def bound(self) -> int | float:
        """No answer with as many pairs has a better total. Only a time limit parts the two."""
        return self.total if self._bound is None else self._bound

    @property
    def gap(self) -> float:
        """How far `bound` is from `total`, as a share of the larger of them."""
        if self.bound == self.total:
            return 0.0
        return abs(self.total - self.bound) / max(abs(self.total), abs(self.bound))

    @cached_property
    def total(self) -> int | float:
        """An exact `int` for integer costs, else the sum in float64."""
        if self.costs.dtype.kind != "f":
            return int(sum(self.costs.tolist()))
        with np.errstate(over="ignore", invalid="ignore"):
            total = float(self.costs.sum())
        if np.isfinite(total):
            return total
        return float((self.costs / 2.0**64).sum()) * 2.0**64  # a partial sum alone may overflow

    @cached_property
    def pairs(self) -> list[tuple[Any, Any]]:
        """(row, column) by label, or by position where the costs have no labels."""
        rows, cols = names(self.rows, self._row_labels), names(self.cols, self._col_labels)
        return list(zip(rows, cols, strict=True))

    @cached_property
    def unassigned_rows(self) -> list[Any]:
        return names(_absent(self.rows, self._shape[0]), self._row_labels)

    @cached_property
    def unassigned_cols(self) -> list[Any]:
        return names(_absent(self.cols, self._shape[1]), self._col_labels)

    def to_frame(self) -> Any:
        """A pandas DataFrame with a line for each pair, and row, col, cost and any period."""
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_frame() needs pandas: pip install pandas") from error
        rows, cols = names(self.rows, self._row_labels), names(self.cols, self._col_labels)
        periods = {} if self.periods is None else {"period": self.periods.copy()}
        return pandas.DataFrame({"row": rows, "col": cols, "cost": self.costs.copy(), **periods})

    def __repr__(self) -> str:
        rows = names(self.rows[:_PAIRS_IN_REPR], self._row_labels)
        cols = names(self.cols[:_PAIRS_IN_REPR], self._col_labels)
        pairs = abridged(list(zip(rows, cols, strict=True)), len(self.rows))
        bound = "" if self.optimal else f", bound={self.bound!r}, optimal=False"
        return f"Assignment(total={self.total!r}, pairs={pairs}{bound})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Assignment):
            return NotImplemented
        same_pairs = self._shape == other._shape and self.pairs == other.pairs
        same_periods = np.array_equal(np.asarray(self.periods), np.asarray(other.periods))
        return same_pairs and same_periods and np.array_equal(self.costs, other.costs)

    def __hash__(self) -> int:
        return hash(tuple(self.pairs))

    def __reduce__(self) -> tuple[Any, ...]:
        return Assignment, tuple(getattr(self, field.name) for field in fields(self))


Assignment.__module__ = "allotter"

Progress = Callable[[Assignment], object]


def make_assignment(
    costs: Costs,
    rows: Positions,
    cols: Positions,
    row_prices: Prices = None,
    col_prices: Prices = None,
) -> Assignment:
    """The result for allowed pairs that are sorted by row, then column."""
    values = costs.at(rows, cols)
    if values.dtype not in _WIDE_DTYPES:
        values = values.astype(np.int64 if costs.is_integer else np.float64)
    found = rows, cols, values, row_prices, col_prices
    return assignment_from(found, costs.shape, costs.row_labels, costs.col_labels)


def assignment_from(
    found: tuple[Positions, Positions, NDArray[Any], Prices, Prices],
    shape: tuple[int, ...],
    row_labels: Labels = None,
    col_labels: Labels = None,
) -> Assignment:
    """A frozen dataclass's own `__init__` would take as long as a small solve."""
    result = object.__new__(Assignment)
    state = result.__dict__
    state["rows"], state["cols"], state["costs"], state["row_prices"], state["col_prices"] = found
    state["_shape"], state["_row_labels"], state["_col_labels"] = shape, row_labels, col_labels
    return result


def _absent(positions: Positions, size: int) -> Positions:
    return np.flatnonzero(np.bincount(positions, minlength=size) == 0)
