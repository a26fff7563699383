"""How arguments name members, by label or position, and give a count for each."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from allotter._shared._arrays import as_list, by_label, is_collection, label
from allotter._shared._errors import InputError
from allotter._shared._numbers import real
from allotter._shared._recognising import is_mapping
from allotter.assignment.model._costs import Costs, Labels
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._pattern import Positions

NO_CAP = 2**60  # stands for an infinite maximum
LARGEST_COUNT = 2**31 - 1  # the minimums or sizes of a whole side then add up within int64


@dataclass
class Members:
    kind: str
    size: int
    labels: Labels
    also_by_position: bool = False

    @cached_property
    def _positions(self) -> dict[Hashable, int]:
        return {name: position for position, name in enumerate(self.labels or ())}

    @classmethod
    def sides(cls, costs: Costs) -> tuple["Members", "Members"]:
        rows = cls("row", costs.shape[0], costs.row_labels, costs.also_by_position)
        return rows, cls("column", costs.shape[1], costs.col_labels, costs.also_by_position)

    def name(self, position: Any) -> str:
        return f"{self.kind} {int(position) if self.labels is None else self.labels[position]!r}"

    def has(self, name: Hashable) -> bool:
        return name in self._positions

    def position(self, member: Any, argument: str) -> int:
        member = label(member)
        if isinstance(member, Hashable) and member in self._positions:
            return self._positions[member]
        is_position = isinstance(member, int | np.integer) and 0 <= member < self.size
        if is_position and (self.labels is None or self.also_by_position):
            return int(member)
        if self.labels is None:
            known = f"the costs have no labels, and {self.size} {self.kind}s counted from 0"
        else:
            known = f"no {self.kind} has that label"
        raise InputError(f"{argument} names the unknown {self.kind} {member!r}: {known}")

    def entries(self, given: Any, argument: str) -> tuple[Positions, Any]:
        """The members that a mapping or a sequence speaks of, and what it says of each."""
        if is_mapping(given := by_label(given)):
            positions = [self.position(member, argument) for member, _ in given.items()]
            if len(set(positions)) < len(positions):
                twice = np.bincount(positions).argmax()
                raise InputError(f"{argument} names {self.name(twice)} twice")
            return np.array(positions, np.int64), as_list(entry for _, entry in given.items())
        if not is_sequence(given):
            raise TypeError(f"{argument} must be a sequence or a mapping, not {given!r}")
        entries = given if type(given) is np.ndarray else as_list(given)
        if len(entries) != self.size:
            raise InputError(f"{argument} has {len(entries)} entries for {self.size} {self.kind}s")
        return np.arange(self.size), entries


def is_sequence(given: Any) -> bool:
    return (
        type(given) is not int and is_collection(given) and not isinstance(given, set | frozenset)
    )


def read_counts(members: Members, argument: str, given: Any, default: int) -> Counts:
    if type(given) is int or not (is_mapping(given) or is_sequence(given)):
        return np.full(members.size, read_count(given, argument), np.int64)
    positions, entries = members.entries(given, argument)
    counts = np.full(members.size, default, np.int64)
    if isinstance(entries, np.ndarray) or set(map(type, entries)) <= {int, float}:
        array = np.asarray(entries)
        if array.ndim == 1 and array.dtype.kind in "iuf":
            array = array.astype(np.float64)
            if ((array >= 0) & (array <= LARGEST_COUNT) & (np.floor(array) == array)).all():
                counts[positions] = array
                return counts
    for position, entry in zip(positions.tolist(), entries, strict=True):
        counts[position] = read_count(entry, argument, f" for {members.name(position)}")
    return counts


def read_count(given: Any, argument: str, place: str = "") -> int:
    value = given if type(given) is int else real(given)
    is_maximum = argument.endswith("max")
    if value is not None and value >= 0:
        if is_maximum and value >= NO_CAP:
            return NO_CAP
        if (is_maximum or value <= LARGEST_COUNT) and value == int(value):
            return int(value)
    wanted = "from 0 up, or math.inf" if is_maximum else f"from 0 to {LARGEST_COUNT}"
    found = given if value is None else value
    raise InputError(f"{argument}{place} must be a whole number {wanted}, not {found!r}")
