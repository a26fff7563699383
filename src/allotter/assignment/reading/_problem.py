"""Reads all that `assign` and `verify` are told, and refuses options that cannot work together."""

from numbers import Integral
from typing import Any, NamedTuple

from allotter._shared._errors import InputError
from allotter._shared._numbers import real
from allotter._shared._wording import listing
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._problem import Problem
from allotter.assignment.reading._limits import GivenLimits, read_limits
from allotter.assignment.reading._members import LARGEST_COUNT
from allotter.assignment.reading._rules import listed_rules, read_rules


class GivenExtras(NamedTuple):
    """The caller's arguments, unchecked."""

    rules: Any
    periods: Any
    even: Any
    seed: Any


def read_problem(costs: Costs, goal: Goal, given: GivenLimits, extras: GivenExtras) -> Problem:
    rules, even = listed_rules(extras.rules), extras.even
    periods = _whole(extras.periods, "periods", 1, LARGEST_COUNT)
    seed = None if extras.seed is None else _whole(extras.seed, "seed", 0)
    if even is not None and not (isinstance(even, str) and even in ("rows", "cols")):
        raise InputError(f'even must be "rows", "cols" or None, not {even!r}')
    if periods > 1:
        others = {key: getattr(given, key) is not None for key in ("row_min", "col_group")}
        _refuse("periods", **others, row_max=real(given.row_max) != 1, rules=bool(rules))
    if rules:
        _refuse("rules", even=even is not None, **{'objective="bottleneck"': goal.bottleneck})
        costs = costs.in_full()
        costs.check_cells(goal.maximize)
    conditions = read_rules(costs, rules) if rules else []
    limits = read_limits(costs, given, goal.default_minimums, conditions, periods)
    if not rules:
        costs.check_cells(goal.maximize)
    return Problem(costs, limits, goal, conditions, periods, extras.even, seed)


def _whole(given: Any, argument: str, least: int, most: float = float("inf")) -> int:
    is_whole = type(given) is int or (isinstance(given, Integral) and not isinstance(given, bool))
    if not is_whole or not least <= given <= most:
        raise InputError(f"{argument} must be a whole number from {least} up, not {given!r}")
    return int(given)


def _refuse(argument: str, **others: bool) -> None:
    if given := [name for name, is_given in others.items() if is_given]:
        raise InputError(f"{argument} cannot be used with {listing(given, conjunction='or')}")
