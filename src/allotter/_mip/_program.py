"""What goes to HiGHS, and what comes back."""

import enum
import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Program(NamedTuple):
    """Minimises `costs @ x` over x of 0 and 1, where `row_min <= A @ x <= row_max`.

    Column j of A has `coefficients[k]` in row `rows[k]`, for k from `starts[j]` to `starts[j + 1]`.
    No row repeats in a column, and A has fewer than 2**31 entries. A row's bound may be infinite.
    """

    costs: NDArray[Any]
    starts: NDArray[Any]
    rows: NDArray[Any]
    coefficients: NDArray[Any]
    row_min: NDArray[Any]
    row_max: NDArray[Any]


class Status(enum.Enum):
    RUNNING = "running"
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    STOPPED = "stopped"  # at the deadline, or at a limit among the options


class Step(NamedTuple):
    """News from HiGHS. A running step with no solution and no bound only marks time."""

    status: Status = Status.RUNNING
    bound: float = -math.inf  # no solution costs less
    solution: NDArray[np.bool_] | None = None  # rounded
    objective: float = math.inf  # the solution's cost before rounding
    fractions: tuple[NDArray[np.float64], NDArray[np.float64]] | None = None  # x, and row duals
