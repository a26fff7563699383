"""Reads the options of `assign` that say which answer is best."""

import math
from typing import Any

from allotter._shared._errors import InputError
from allotter._shared._numbers import TimeUnit, count_in, duration, real
from allotter.assignment.model._goal import Goal


def read_goal(
    maximize: Any,
    partial: Any,
    fill: Any,
    cost_limit: Any,
    objective: Any,
    time_unit: TimeUnit | None = None,
) -> Goal:
    """A cost limit that is a duration is counted in `time_unit`, which is that of the costs."""
    if not isinstance(objective, str) or objective not in ("sum", "bottleneck"):
        raise InputError(f'objective must be "sum" or "bottleneck", not {objective!r}')
    for name, flag in (("maximize", maximize), ("partial", partial), ("fill", fill)):
        if isinstance(flag, str):
            raise TypeError(f"{name} must be True or False, not {flag!r}")
    bottleneck = objective == "bottleneck"
    if cost_limit is None:
        return Goal(bool(maximize), None if fill else 0, bottleneck, not partial)
    if bottleneck:
        raise InputError('cost_limit cannot be used with objective="bottleneck"')
    number = cost_limit if type(cost_limit) in (int, float) else _number(cost_limit, time_unit)
    if number != number:
        raise InputError("cost_limit is NaN: give a number, or None for no limit")
    always_pays = number == (-math.inf if maximize else math.inf)
    return Goal(bool(maximize), None if always_pays else number, False, False)


def _number(cost_limit: Any, time_unit: TimeUnit | None) -> int | float:
    if (span := duration(cost_limit)) is not None:
        return count_in(span, time_unit)
    if isinstance(cost_limit, bool) or (number := real(cost_limit)) is None:
        raise TypeError(f"cost_limit must be a number or None, not {cost_limit!r}")
    return number
