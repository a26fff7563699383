"""What the kernel is given, and what it gives back."""

import math
from typing import NamedTuple

from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._pattern import Floats, Positions


class Task(NamedTuple):
    """It minimises `sign * cost`. No side is empty, and the costs are of the kernels' dtypes."""

    costs: Costs
    supply: Counts
    demand: Counts
    sign: int
    threads: int
    dearest: float  # no cost up to the ceiling has a larger size
    ceiling: float = math.inf  # dearer pairs count as forbidden
    is_careful: bool = False  # floats are told apart to 2**-91 of `dearest`


class Plan(NamedTuple):
    """In no order. The prices are those of `sign * cost`, and hold only if all was sent."""

    rows: Positions
    cols: Positions
    amounts: Counts
    row_prices: Floats
    col_prices: Floats
