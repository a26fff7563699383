"""Reads the limits and forced pairs of `assign`, which name members by label or position."""

import itertools
import math
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from allotter._shared._arrays import as_list, by_label, is_collection, is_missing
from allotter._shared._errors import InputError
from allotter._shared._frames import read_frame
from allotter._shared._recognising import is_mapping
from allotter.assignment.model._conditions import Condition, Opening, sizing_of
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Counts, Limits
from allotter.assignment.model._pattern import Positions
from allotter.assignment.reading._members import (
    LARGEST_COUNT,
    NO_CAP,
    Members,
    is_sequence,
    read_counts,
)

_NOT_GIVEN = -1
_NOBODY = np.empty(0, np.int64)


class GivenLimits(NamedTuple):
    """The caller's arguments, unchecked."""

    row_min: Any
    row_max: Any
    col_min: Any
    col_max: Any
    col_group: Any
    group_max: Any
    forced: Any
    group_min: Any = None


def read_limits(
    costs: Costs,
    given: GivenLimits,
    default_minimums: bool,
    conditions: Sequence[Condition] = (),
    periods: int = 1,
) -> Limits:
    """With several periods, the limits are those of all of them together."""
    rows, cols = Members.sides(costs)
    row_low, row_high = _read_side(rows, "row", given.row_min, given.row_max)
    col_low, col_high = _read_side(cols, "col", given.col_min, given.col_max)
    sizing = sizing_of(conditions) if conditions else None
    room: Counts | int = rows.size
    if sizing:
        at_rows, at_cols, _ = costs.pairs()
        room = np.zeros(cols.size, np.int64)
        np.add.at(room, at_cols, sizing.at(at_rows, at_cols))
    row_high, col_high = np.minimum(row_high, cols.size), np.minimum(col_high, room)
    surplus = int(row_high.sum()) - int(col_high.sum()) if default_minimums else 0
    serves_rows, serves_cols = surplus <= 0, surplus >= 0
    if periods > 1:
        row_low[:], row_high[:] = periods * default_minimums, min(periods, cols.size)
        col_low = np.clip(col_low * periods, 0, LARGEST_COUNT)
        col_high = np.minimum(col_high * periods, room)
    elif conditions:
        serves_rows |= bool(sizing)
        serves_cols &= not sizing and not any(isinstance(each, Opening) for each in conditions)
    for low, high, is_served in (
        (row_low, row_high, serves_rows),
        (col_low, col_high, serves_cols),
    ):
        if is_served and default_minimums:
            np.copyto(low, high > 0, where=low == _NOT_GIVEN)
        else:
            np.maximum(low, 0, out=low)
    group_of, labels, group_low, group_high = _read_groups(cols, given)
    if labels:
        group_high = np.minimum(group_high, col_high.sum())
    return Limits(
        np.concatenate([row_low, col_low, group_low]),
        np.concatenate([row_high, col_high, group_high]),
        group_of,
        labels,
        *_read_forced(rows, cols, given.forced),
    )


def _read_side(
    members: Members, prefix: str, least: Any, most: Any, usual_most: int = 1
) -> tuple[Counts, Counts]:
    high = read_counts(members, f"{prefix}_max", most, usual_most)
    if least is None:
        return np.full(members.size, _NOT_GIVEN, np.int64), high
    low = read_counts(members, f"{prefix}_min", least, _NOT_GIVEN)
    if (low > high).any():
        at = (low > high).argmax()
        raise InputError(
            f"{prefix}_min is above {prefix}_max for {members.name(at)}: "
            f"at least {low[at]}, but at most {high[at]}"
        )
    return low, high


def _read_groups(
    cols: Members, given: GivenLimits
) -> tuple[Positions, list[Hashable], Counts, Counts]:
    """Each column's group, and the labels and limits of the groups that have any."""
    group_of = np.full(cols.size, -1, np.int64)
    bounds = {"group_min": given.group_min, "group_max": given.group_max}
    if given.col_group is None:
        for argument, bound in bounds.items():
            if bound is not None:
                raise InputError(f"{argument} needs col_group, which gives each column its group")
        return group_of, [], group_of[:0], group_of[:0]
    positions, entries = cols.entries(given.col_group, "col_group")
    names = as_list(entries)
    try:
        labels = list(dict.fromkeys(names))
        if not set(map(type, labels)) <= {int, str}:
            labels = [name for name in labels if not (name is None or is_missing(name))]
        numbers = dict(zip(labels, itertools.count()))
        group_of[positions] = list(map(numbers.get, names, itertools.repeat(-1)))
    except TypeError as error:
        raise TypeError(f"col_group must give each column one group's label: {error}") from None
    for argument, bound in bounds.items():
        if is_sequence(bound) and not is_mapping(by_label(bound)):
            raise TypeError(f"{argument} must be a number, or a mapping from groups to numbers")
    most = math.inf if given.group_max is None else given.group_max
    groups = Members("group", len(labels), labels)
    low, high = _read_side(groups, "group", given.group_min, most, NO_CAP)
    limited = np.flatnonzero((high < NO_CAP) | (low > 0))
    if len(limited) == len(labels):
        return group_of, labels, np.maximum(low, 0), high
    renumbered = np.full(len(labels) + 1, -1, np.int64)
    renumbered[limited] = np.arange(len(limited))
    kept = [labels[group] for group in limited]
    return renumbered[group_of], kept, np.maximum(low[limited], 0), high[limited]


def _read_forced(rows: Members, cols: Members, forced: Any) -> tuple[Positions, Positions]:
    if forced is None or (type(forced) is tuple and not forced):
        return _NOBODY, _NOBODY
    if not is_collection(forced):
        raise TypeError(f"forced must be a collection of (row, column) pairs, not {forced!r}")
    pairs = set()
    for given in _listed(forced):
        pair = as_list(given) if is_sequence(given) else []
        if len(pair) != 2:
            raise InputError(f"forced must hold (row, column) pairs, and {given!r} is not one")
        pairs.add((rows.position(pair[0], "forced"), cols.position(pair[1], "forced")))
    table = np.array(sorted(pairs), np.int64).reshape(-1, 2)
    return table[:, 0], table[:, 1]


def _listed(pairs: Any) -> list[Any]:
    if is_mapping(pairs := by_label(pairs)):
        return list(pairs.items())
    return as_list(frame.cells if (frame := read_frame(pairs)) else pairs)
