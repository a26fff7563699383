"""What makes one answer better than another."""

from typing import NamedTuple


class Goal(NamedTuple):
    maximize: bool
    cost_limit: int | float | None  # the least sum of cost - cost_limit; None for the most pairs
    bottleneck: bool
    default_minimums: bool
