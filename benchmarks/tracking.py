"""The time of one drop-in call on the frames of real videos, against SciPy, lap and lapcpp."""

from collections.abc import Iterator
from pathlib import Path

import lap
import lapcpp
import numpy as np
import scipy.optimize

from allotter import compat
from benchmarks.measure import Row, best_time, check_totals
from benchmarks.workloads import tracking

COST_LIMIT = 0.8


def time_each(solvers, frames):
    """The solvers take turns, so that a change in the machine's speed reaches them all."""
    times = dict.fromkeys(solvers, np.inf)
    for _ in range(10):
        for name, solve in solvers.items():
            seconds, _ = best_time(lambda solve=solve: solve(frames), most=2)
            times[name] = min(times[name], seconds / len(frames))
    return times


def by_scipys_call(function):
    return lambda frames: [function(costs) for costs in frames]


def by_laps_call(function, limit=np.inf, total=True):
    return lambda frames: [
        function(costs, extend_cost=True, cost_limit=limit, return_cost=total) for costs in frames
    ]


def pairs_of(name, answer):
    """lap gives each row's column and each column's row, and the others the pairs."""
    first, second = answer[-2:]
    if name in ("lap", "lapjv"):
        return np.flatnonzero(first >= 0), first[first >= 0]
    return first, second


def compare(title, frames, solvers, limit=0.0):
    """The first solver is ours. With a limit, equally good answers agree on `cost - limit` only."""
    totals = {
        name: sum(
            (costs[pairs_of(name, answer)] - limit).sum()
            for costs, answer in zip(frames, solve(frames), strict=True)
        )
        for name, solve in solvers.items()
    }
    ours = next(iter(solvers))
    check_totals(title, totals.pop(ours), totals)
    times = time_each(solvers, frames)
    return Row("tracking", title, times.pop(ours), times)


def rows(data: Path | None) -> Iterator[Row]:
    if data is None:
        return
    for path in sorted((data / "tracking").glob("*.txt.gz")):
        video, frames = path.name.removesuffix(".txt.gz"), tracking(path)
        without_total = {
            "ours": by_scipys_call(compat.linear_sum_assignment),
            "SciPy": by_scipys_call(scipy.optimize.linear_sum_assignment),
            "lap": by_laps_call(lap.lapjv, total=False),
            "lapcpp": by_laps_call(lapcpp.lapjv, total=False),
        }
        yield compare(f"{video}, linear_sum_assignment", frames, without_total)
        owners = {"lapjv": compat, "lap": lap, "lapcpp": lapcpp}
        plain = {name: by_laps_call(owner.lapjv) for name, owner in owners.items()}
        yield compare(f"{video}, lapjv", frames, plain | {"SciPy": without_total["SciPy"]})
        limited = {name: by_laps_call(owner.lapjv, COST_LIMIT) for name, owner in owners.items()}
        yield compare(f"{video}, lapjv with cost_limit", frames, limited, COST_LIMIT)
