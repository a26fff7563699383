"""The interface of costs: all that a solver, an explanation or a result may ask of any form."""

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

import numpy as np

from allotter._shared._errors import InputError
from allotter.assignment.model._pattern import Array, Floats, Mask, Pattern, Positions

Labels = Sequence[Hashable] | None

PLAIN_DTYPES = frozenset(map(np.dtype, (np.float64, np.float32, np.int64, np.int32)))


@dataclass(slots=True, eq=False, repr=False)
class Costs(ABC):
    """`values` is an array over the pairs of `pattern`, and may share the caller's memory.

    It is float64, float32, any integer dtype, or object for Python ints past 64 bits.
    """

    shape: tuple[int, int]
    values: Array
    _: KW_ONLY
    allowed: Mask | None = None  # where False, the value means nothing
    row_labels: Labels = None
    col_labels: Labels = None
    also_by_position: bool = False  # arguments may give a labelled member's position instead
    time_unit: np.dtype[Any] | None = None  # what the values count, if they were durations
    invalid: Mapping[tuple[int, int], float] | None = None  # bad cells that `values` leaves out

    @property
    @abstractmethod
    def pattern(self) -> Pattern: ...

    @abstractmethod
    def pairs(self) -> tuple[Positions, Positions, Array]:
        """The rows, columns and values of the allowed pairs, sorted by row, then column."""

    @abstractmethod
    def at(self, rows: Positions, cols: Positions) -> Array:
        """The values of these allowed pairs."""

    @abstractmethod
    def allows(self, rows: Positions, cols: Positions) -> Mask: ...

    @abstractmethod
    def neighbours(self, members: Positions, of_rows: bool) -> Positions:
        """All that is open to any of these members."""

    @abstractmethod
    def open_cols(self, row: int, first: int, end: int) -> Positions:
        """The row's allowed columns from `first` to before `end`."""

    @abstractmethod
    def least_margins(self, members: Mask, of_rows: bool, sign: float, others: Floats) -> Floats:
        """For each marked member: the least of `sign * cost - others[partner]`, or infinity."""

    @abstractmethod
    def keeping(self, kept: Mask) -> "Costs":
        """The same costs, with a pair forbidden wherever `kept` is False."""

    @abstractmethod
    def shrinks_to(self, kept: Mask) -> bool:
        """Whether the `kept` pairs alone, once compact, are less to read than all."""

    @abstractmethod
    def compact(self) -> "Costs":
        """The same costs in the form that is least to read. The cells must have been checked."""

    @abstractmethod
    def unmasked(self) -> "Costs":
        """The same costs, with no `allowed`. The cells must have been checked."""

    @abstractmethod
    def among(self, has_row: Mask, has_col: Mask) -> "Costs":
        """The costs between these members, numbered anew and without labels."""

    @abstractmethod
    def transposed(self) -> "Costs":
        """The costs with their sides swapped, and without labels."""

    @abstractmethod
    def reordered(self, row_order: Positions, col_order: Positions) -> "Costs":
        """The costs whose row k is the old `row_order[k]`, and likewise. They have no labels."""

    @abstractmethod
    def listed_only(self) -> "Costs":
        """The same costs, with a value for each allowed pair alone, in the order of `pairs`."""

    @abstractmethod
    def first_bad_value(self, maximize: bool) -> tuple[int, int, float] | None:
        """The first allowed pair in `values` that is NaN or infinite with the wrong sign."""

    @property
    def is_integer(self) -> bool:
        return self.values.dtype.kind != "f"

    def in_full(self) -> "Costs":
        """The same costs, in a form whose `values` hold them all."""
        return self

    def with_values(self, values: Array) -> "Costs":
        return replace(self, values=values)

    def row_name(self, row: int) -> Hashable:
        return int(row) if self.row_labels is None else self.row_labels[row]

    def col_name(self, col: int) -> Hashable:
        return int(col) if self.col_labels is None else self.col_labels[col]

    def cell_name(self, row: int, col: int) -> str:
        return f"row {self.row_name(row)!r}, column {self.col_name(col)!r}"

    def is_allowed(self) -> Mask:
        """Whether each of `values` is the cost of an allowed pair."""
        mask = np.ones(self.values.shape, bool) if self.is_integer else np.isfinite(self.values)
        return mask if self.allowed is None else mask & self.allowed

    def marking(self, rows: Positions, cols: Positions) -> Mask:
        """True at these allowed pairs, in the shape of `values`."""
        marks = np.zeros(self.values.shape, bool)
        marks[self.pattern.index(rows, cols)] = True
        return marks

    def check_cells(self, maximize: bool) -> None:
        """Raises for the first cell that is NaN or infinite with the wrong sign."""
        if self.invalid:
            row, col = min(self.invalid)
            raise self.cell_error(row, col, self.invalid[row, col], maximize)
        if bad := self.first_bad_value(maximize):
            raise self.cell_error(*bad, maximize)

    def cell_error(self, row: int, col: int, value: float, maximize: bool) -> InputError:
        found = "NaN" if math.isnan(value) else float(value)
        never = "-inf (as maximize is on)" if maximize else "inf"
        return InputError(
            f"the cost at {self.cell_name(row, col)} is {found}: "
            f"give a finite number, or {never} to forbid the pair"
        )


def is_bad(floats: Array, maximize: bool) -> Mask:
    """NaN, and the infinity that does not forbid a pair."""
    return ~(floats < math.inf if maximize else floats > -math.inf)


def as_floats(values: Array) -> Floats:
    """Python ints past the range of float64 stop at its edge."""
    if values.dtype == object:
        values = np.clip(values, -(2**1023), 2**1023)
    return values.astype(np.float64, copy=False)


def names(positions: Positions, labels: Labels) -> list[Hashable]:
    numbers: list[Any] = positions.tolist()
    return numbers if labels is None else [labels[number] for number in numbers]
