"""Checks side rules against the costs, and finds their members."""

from collections.abc import Mapping
from typing import Any, get_args

import numpy as np

from allotter._shared._arrays import is_collection
from allotter._shared._errors import InputError
from allotter._shared._numbers import real
from allotter.assignment.model._conditions import Condition, OneOf, Opening, Party, Share, Sizing
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._pattern import Positions
from allotter.assignment.model._rules import Apart, Clash, MinIfOpen, Quota, Rule, Sizes, Together
from allotter.assignment.reading._members import LARGEST_COUNT, Members, read_count, read_counts


def listed_rules(rules: Any) -> list[Rule]:
    if rules is None or (type(rules) is tuple and not rules):
        return []
    if not is_collection(rules):
        raise TypeError(f"rules must be a collection of rules, not {rules!r}")
    found = list(rules)
    for number, rule in enumerate(found):
        if not isinstance(rule, get_args(Rule)):
            raise TypeError(f"rules[{number}] must be one of allotter.rules, not {rule!r}")
    if sum(isinstance(rule, Sizes) for rule in found) > 1:
        raise InputError("rules has Sizes twice: a pair has one size")
    return found


def read_rules(costs: Costs, rules: list[Rule]) -> list[Condition]:
    """The cells must have been checked."""
    sides = Members.sides(costs)
    return [_read(costs, sides, rule, number) for number, rule in enumerate(rules)]


def _read(costs: Costs, sides: tuple[Members, Members], rule: Rule, number: int) -> Condition:
    (rows, cols), name = sides, f"{type(rule).__name__} (rules[{number}])"
    match rule:
        case Clash():
            return OneOf(rule, number, _positions(cols, rule.cols, name))
        case Apart():
            return Share(rule, number, _positions(rows, rule.rows, name), None, 0, 1)
        case Together():
            return Party(rule, number, _positions(rows, rule.rows, name))
        case MinIfOpen():
            return Opening(rule, number, read_counts(cols, name, rule.least, 0))
        case Quota():
            low, high = (read_count(getattr(rule, end), f"{name}: {end}") for end in ("min", "max"))
            if low > high:
                raise InputError(f"{name} has a min of {low}, which is above its max of {high}")
            own = None if rule.cols is None else _positions(cols, rule.cols, name)
            return Share(rule, number, _positions(rows, rule.rows, name), own, low, high)
    return Sizing(rule, number, _read_sizes(costs, sides, rule.sizes, name))


def _positions(members: Members, names: tuple[Any, ...], rule: str) -> Positions:
    return np.array(sorted({members.position(name, rule) for name in names}), np.int64)


def _read_sizes(
    costs: Costs, sides: tuple[Members, Members], given: Any, rule: str
) -> Counts | Costs:
    rows = sides[0]
    if not isinstance(given, tuple | Mapping):
        return np.full(rows.size, _size(given, rule, ""), np.int64)
    if not _is_by_pair(rows, given):
        sizes = np.ones(rows.size, np.int64)
        for row, entry in zip(*rows.entries(given, rule), strict=True):
            sizes[row] = _size(entry, rule, f" of {rows.name(row)}")
        return sizes
    listed = costs.listed_only()
    at_rows, at_cols, entries = _sizes_of_pairs(sides, given, rule)
    places = listed.pattern.places(np.array(at_rows, np.int64), np.array(at_cols, np.int64))
    sizes = np.zeros(len(listed.values), np.int64)
    for at in np.flatnonzero(places >= 0).tolist():  # a forbidden pair's size means nothing
        size = entries[at]
        if type(size) is not int or not 1 <= size <= LARGEST_COUNT:
            size = _size(size, rule, f" at {costs.cell_name(at_rows[at], at_cols[at])}")
        sizes[places[at]] = size
    if not sizes.all():
        (row,), (col,) = listed.pattern.members(np.flatnonzero(sizes == 0)[:1])
        raise InputError(f"{rule} gives no size for the pair at {costs.cell_name(row, col)}")
    return listed.with_values(sizes)


def _is_by_pair(rows: Members, given: tuple[Any, ...] | Mapping[Any, Any]) -> bool:
    key, entry = next(
        iter(given.items() if isinstance(given, Mapping) else enumerate(given)), (0, 1)
    )
    return isinstance(entry, tuple | Mapping) or (isinstance(key, tuple) and not rows.has(key))


def _sizes_of_pairs(
    sides: tuple[Members, Members], given: Any, rule: str
) -> tuple[list[int], list[int], list[Any]]:
    rows, cols = sides
    at_rows, at_cols, entries = list[int](), list[int](), list[Any]()
    if isinstance(given, Mapping) and not isinstance(next(iter(given.values())), tuple | Mapping):
        for pair, entry in given.items():
            if not isinstance(pair, tuple) or len(pair) != 2:
                raise InputError(f"{rule} has sizes by (row, column), and {pair!r} is no such pair")
            at_rows.append(rows.position(pair[0], rule))
            at_cols.append(cols.position(pair[1], rule))
            entries.append(entry)
        return at_rows, at_cols, entries
    for row, line in zip(*rows.entries(given, rule), strict=True):
        own, sizes = cols.entries(line, f"{rule}, for {rows.name(row)},")
        at_rows += [row] * len(own)
        at_cols += own.tolist()
        entries += sizes
    return at_rows, at_cols, entries


def _size(given: Any, rule: str, place: str) -> int:
    size = real(given)
    if size is None or not 1 <= size <= LARGEST_COUNT or size != int(size):
        raise InputError(
            f"{rule}: the size{place} must be a whole number from 1 to {LARGEST_COUNT}, "
            f"not {given!r}"
        )
    return int(size)
