"""All that one call of `assign` asks for."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from allotter.assignment.model._conditions import Condition
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._limits import Limits

Side = Literal["rows", "cols"]


class Problem(NamedTuple):
    """The cells have been checked. The limits are those of all the periods together."""

    costs: Costs
    limits: Limits
    goal: Goal
    conditions: Sequence[Condition] = ()
    periods: int = 1
    even: Side | None = None
    seed: int | None = None
