"""The second engine: HiGHS, whose cuts and simplex close gaps that the Lagrangian bound cannot.

Its covers are checked, and its bounds rounded to units with room for its tolerances.
"""

import math
from collections.abc import Generator
from contextlib import closing
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

# HiGHS's tolerances are absolute, about 1e-6. Totals are scaled to below 2**_TOTAL_BITS, where
# float64 still resolves those, and one unit stays well above them up to MOST_EXACT_TOTAL.
_TOTAL_BITS = 26
MOST_EXACT_TOTAL = 2**40
_BOUND_ERROR = 1e-6
_FLOAT_ERROR = 1e-9  # larger totals stand for float costs

# Our start is better than what these find.
_OPTIONS = {
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
}

Step = tuple[NDArray[np.int32] | None, int]  # a cover, if one was found, and a bound in units


class Rest(NamedTuple):
    """The best known cover, and an optimal one, are each `taken` and some of `sets`."""

    starts: NDArray[np.int32]
    members: NDArray[np.int32]
    demands: NDArray[np.int32]
    sets: NDArray[np.int32]
    taken: NDArray[np.int32]


def improve(
    rest: Rest, costs: NDArray[np.int64], best: NDArray[np.int32], deadline: float
) -> Generator[Step, None, None]:
    """Yields a step each poll, until HiGHS ends or the deadline. Closing it stops HiGHS."""
    from allotter import _mip  # here, as `subprocess` is slow to import

    spent, costs = int(costs[rest.taken].sum()), costs[rest.sets]
    start = np.isin(rest.sets, best)
    room = sum(costs[start].tolist())
    scale = 2.0 ** min(0, _TOTAL_BITS - room.bit_length())
    program = _mip.Program(
        costs=costs * scale,
        starts=rest.starts,
        rows=rest.members,
        coefficients=np.ones(len(rest.members), np.int8),
        row_min=rest.demands,
        row_max=np.full(len(rest.demands), math.inf),
    )
    with closing(_mip.solve(program, start=start, options=_OPTIONS, deadline=deadline)) as steps:
        for step in steps:
            if step.status is _mip.Status.INFEASIBLE:
                raise RuntimeError("HiGHS found no cover, though it was given one")
            found, bound = None, 0
            if step.status is _mip.Status.RUNNING:
                bound = min(_whole_bound(step.bound, scale), room)
            if step.solution is not None and _covers(rest, step.solution):
                found = np.concatenate([rest.taken, rest.sets[step.solution]])
                total = sum(costs[step.solution].tolist())
                if step.status is _mip.Status.OPTIMAL and _agrees(total, step.objective / scale):
                    bound = total
            yield found, spent + bound


def _covers(rest: Rest, used: NDArray[np.bool_]) -> bool:
    if used.shape != rest.sets.shape:
        return False
    held = rest.members[np.repeat(used, np.diff(rest.starts))]
    return bool((np.bincount(held, minlength=len(rest.demands)) >= rest.demands).all())


def _whole_bound(value: float, scale: float) -> int:
    return math.ceil((value - _BOUND_ERROR * (1 + value)) / scale) if value > _BOUND_ERROR else 0


def _agrees(total: int, objective: float) -> bool:
    """HiGHS pruned against its own objective, which values of nearly 0 or 1 can lower."""
    return total - objective <= (0.5 if total < MOST_EXACT_TOTAL else _FLOAT_ERROR * total)
