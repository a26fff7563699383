"""Reads the limits and forced pairs of `assign`, which name members by label or position."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from allotter._shared._arrays import as_list, by_label, is_collection, is_missing, label
from allotter._shared._errors import InputError
from allotter._shared._frames import read_frame
from allotter._shared._numbers import real
from allotter._shared._recognising import is_mapping
from allotter.assignment.model._costs import Costs, Labels
from allotter.assignment.model._limits import Counts, Limits
from allotter.assignment.model._pattern import Positions

_NO_CAP = 2**60  # stands for an infinite maximum
_NOT_GIVEN = -1
_LARGEST_MINIMUM = 2**31 - 1  # the minimums of a whole side then add up within int64


class GivenLimits(NamedTuple):
    """The caller's arguments, unchecked."""

    row_min: Any
    row_max: Any
    col_min: Any
    col_max: Any
    col_group: Any
    group_max: Any
    forced: Any


def read_limits(costs: Costs, given: GivenLimits, default_minimums: bool) -> Limits:
    rows = _Members("row", costs.shape[0], costs.row_labels, costs.also_by_position)
    cols = _Members("column", costs.shape[1], costs.col_labels, costs.also_by_position)
    row_low, row_high = _read_side(rows, "row", given.row_min, given.row_max)
    col_low, col_high = _read_side(cols, "col", given.col_min, given.col_max)
    row_high, col_high = np.minimum(row_high, cols.size), np.minimum(col_high, rows.size)
    surplus = int(row_high.sum()) - int(col_high.sum())
    for low, high, is_fewer in (
        (row_low, row_high, surplus <= 0),
        (col_low, col_high, surplus >= 0),
    ):
        np.copyto(low, (high > 0) & (is_fewer and default_minimums), where=low == _NOT_GIVEN)
    group_of, labels, group_high = _read_groups(cols, given.col_group, given.group_max)
    return Limits(
        np.concatenate([row_low, col_low, np.zeros_like(group_high)]),
        np.concatenate([row_high, col_high, np.minimum(group_high, col_high.sum())]),
        group_of,
        labels,
        *_read_forced(rows, cols, given.forced),
    )


@dataclass
class _Members:
    kind: str
    size: int
    labels: Labels
    also_by_position: bool = False

    @cached_property
    def _positions(self) -> dict[Hashable, int]:
        return {name: position for position, name in enumerate(self.labels or ())}

    def name(self, position: Any) -> str:
        return f"{self.kind} {int(position) if self.labels is None else self.labels[position]!r}"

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
        if not _is_sequence(given):
            raise TypeError(f"{argument} must be a sequence or a mapping, not {given!r}")
        entries = given if type(given) is np.ndarray else as_list(given)
        if len(entries) != self.size:
            raise InputError(f"{argument} has {len(entries)} entries for {self.size} {self.kind}s")
        return np.arange(self.size), entries


def _is_sequence(given: Any) -> bool:
    return (
        type(given) is not int and is_collection(given) and not isinstance(given, set | frozenset)
    )


def _read_side(members: _Members, prefix: str, least: Any, most: Any) -> tuple[Counts, Counts]:
    high = _read_counts(members, f"{prefix}_max", most, 1)
    if least is None:
        return np.full(members.size, _NOT_GIVEN, np.int64), high
    low = _read_counts(members, f"{prefix}_min", least, _NOT_GIVEN)
    if (low > high).any():
        at = (low > high).argmax()
        raise InputError(
            f"{prefix}_min is above {prefix}_max for {members.name(at)}: "
            f"at least {low[at]}, but at most {high[at]}"
        )
    return low, high


def _read_counts(members: _Members, argument: str, given: Any, default: int) -> Counts:
    if not (is_mapping(given) or _is_sequence(given)):
        return np.full(members.size, _count(given, argument), np.int64)
    positions, entries = members.entries(given, argument)
    counts = np.full(members.size, default, np.int64)
    if isinstance(entries, np.ndarray) or set(map(type, entries)) <= {int, float}:
        array = np.asarray(entries)
        if array.ndim == 1 and array.dtype.kind in "iuf":
            array = array.astype(np.float64)
            if ((array >= 0) & (array <= _LARGEST_MINIMUM) & (np.floor(array) == array)).all():
                counts[positions] = array
                return counts
    for position, entry in zip(positions.tolist(), entries, strict=True):
        counts[position] = _count(entry, argument, f" for {members.name(position)}")
    return counts


def _count(given: Any, argument: str, place: str = "") -> int:
    value = real(given)
    is_maximum = argument.endswith("max")
    if value is not None and value >= 0:
        if is_maximum and value >= _NO_CAP:
            return _NO_CAP
        if (is_maximum or value <= _LARGEST_MINIMUM) and value == int(value):
            return int(value)
    wanted = "from 0 up, or math.inf" if is_maximum else f"from 0 to {_LARGEST_MINIMUM}"
    found = given if value is None else value
    raise InputError(f"{argument}{place} must be a whole number {wanted}, not {found!r}")


def _read_groups(
    cols: _Members, col_group: Any, group_max: Any
) -> tuple[Positions, list[Hashable], Counts]:
    group_of = np.full(cols.size, -1, np.int64)
    if col_group is None:
        if group_max is not None:
            raise InputError("group_max needs col_group, which gives each column its group")
        return group_of, [], group_of[:0]
    positions, entries = cols.entries(col_group, "col_group")
    numbers: dict[Hashable, int] = {}
    try:
        group_of[positions] = [
            -1 if name is None or is_missing(name) else numbers.setdefault(name, len(numbers))
            for name in as_list(entries)
        ]
    except TypeError as error:
        raise TypeError(f"col_group must give each column one group's label: {error}") from None
    if _is_sequence(group_max) and not is_mapping(by_label(group_max)):
        raise TypeError("group_max must be a number, or a mapping from groups to numbers")
    labels = list(numbers)
    groups = _Members("group", len(labels), labels)
    caps = _read_counts(groups, "group_max", math.inf if group_max is None else group_max, _NO_CAP)
    capped = np.flatnonzero(caps < _NO_CAP)
    renumbered = np.full(len(labels) + 1, -1, np.int64)
    renumbered[capped] = np.arange(len(capped))
    return renumbered[group_of], [labels[group] for group in capped], caps[capped]


def _read_forced(rows: _Members, cols: _Members, forced: Any) -> tuple[Positions, Positions]:
    if forced is None:
        forced = ()
    if not is_collection(forced):
        raise TypeError(f"forced must be a collection of (row, column) pairs, not {forced!r}")
    pairs = set()
    for given in _listed(forced):
        pair = as_list(given) if _is_sequence(given) else []
        if len(pair) != 2:
            raise InputError(f"forced must hold (row, column) pairs, and {given!r} is not one")
        pairs.add((rows.position(pair[0], "forced"), cols.position(pair[1], "forced")))
    table = np.array(sorted(pairs), np.int64).reshape(-1, 2)
    return table[:, 0], table[:, 1]


def _listed(pairs: Any) -> list[Any]:
    if is_mapping(pairs := by_label(pairs)):
        return list(pairs.items())
    return as_list(frame.cells if (frame := read_frame(pairs)) else pairs)
