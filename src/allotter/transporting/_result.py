"""The answer to a transportation problem."""

import math
import operator
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from allotter._shared._wording import abridged
from allotter.assignment.model._costs import Labels, names
from allotter.assignment.model._pattern import Array, Floats, Positions

_PAIRS_IN_REPR = 6


@dataclass(frozen=True, eq=False, repr=False)
class Transport:
    """Who sends how much to whom.

    `rows` and `cols` are the pairs' positions, sorted by row, then column. `amounts` are all
    positive, and `costs` are for each unit. `row_prices[i] + col_prices[j]` is at most the cost of
    any pair, and equals that of a used one (at least, with `maximize`).
    """

    rows: Positions
    cols: Positions
    amounts: Array
    costs: Array
    row_prices: Floats
    col_prices: Floats
    _row_labels: Labels = None
    _col_labels: Labels = None

    @cached_property
    def total(self) -> int | float:
        """An exact `int` for integer amounts and costs, else a float."""
        if self.costs.dtype.kind != "f" and self.amounts.dtype.kind != "f":
            return int(sum(map(operator.mul, self.amounts.tolist(), self.costs.tolist())))
        with np.errstate(over="ignore", invalid="ignore"):
            terms = self.amounts * self.costs.astype(np.float64)
            return (
                math.fsum(terms.tolist()) if np.abs(terms).sum() < math.inf else float(terms.sum())
            )

    @cached_property
    def pairs(self) -> list[tuple[Any, Any]]:
        """(row, column) by label, or by position where the costs have no labels."""
        rows, cols = names(self.rows, self._row_labels), names(self.cols, self._col_labels)
        return list(zip(rows, cols, strict=True))

    def to_sparse(self) -> Any:
        """The amounts as a SciPy `csr_array` of the costs' shape."""
        try:
            from scipy.sparse import csr_array
        except ImportError as error:
            raise ImportError("to_sparse() needs SciPy: pip install scipy") from error
        shape = len(self.row_prices), len(self.col_prices)
        return csr_array((self.amounts, (self.rows, self.cols)), shape=shape)

    def __repr__(self) -> str:
        pairs = abridged(self.pairs[:_PAIRS_IN_REPR], len(self.rows))
        return f"Transport(total={self.total!r}, pairs={pairs})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Transport):
            return NotImplemented
        same = np.array_equal(self.amounts, other.amounts), np.array_equal(self.costs, other.costs)
        return self.pairs == other.pairs and all(same)

    def __hash__(self) -> int:
        return hash(tuple(self.pairs))

    def __reduce__(self) -> tuple[Any, ...]:
        return Transport, tuple(getattr(self, field.name) for field in fields(self))


Transport.__module__ = "allotter"
