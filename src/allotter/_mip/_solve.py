"""One solve, from the request to the last step."""

import math
import time
from collections.abc import Generator, Mapping
from contextlib import closing
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._mip._process import Process
from allotter._mip._program import Program, Status, Step

_POLL_SECONDS = 0.05
# One thread gives the same answer on every run.
_OPTIONS = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0}


def solve(
    program: Program,
    *,
    start: NDArray[np.bool_] | None = None,
    options: Mapping[str, bool | int | float | str] | None = None,
    deadline: float = math.inf,
) -> Generator[Step, None, None]:
    """Yields a step for each better solution or bound, and at least one every 50 ms.

    Only the last step is not `RUNNING`. Closing the generator kills HiGHS, so use `closing`.

    Args:
        start: A solution to begin from.
        options: HiGHS's own. By default it is silent, has one thread and allows no gap.
        deadline: By `time.monotonic`.

    Raises:
        MemoryError, ImportError, RuntimeError: HiGHS could not start, failed or died.
    """
    if len(program.costs) == 0:  # HiGHS calls this "empty", whatever the rows ask
        holds = (program.row_min <= 0).all() and (program.row_max >= 0).all()
        yield (
            Step(Status.OPTIMAL, 0.0, np.zeros(0, bool), 0.0) if holds else Step(Status.INFEASIBLE)
        )
        return
    last = Step(Status.STOPPED)
    if time.monotonic() < deadline:
        request = program._asdict() | {"start": start, "options": {**_OPTIONS, **(options or {})}}
        with closing(Process(request)) as process:
            while True:
                # What came while the caller was busy is still read once after the deadline.
                seconds = deadline - time.monotonic()
                messages = process.receive(min(max(seconds, 0), _POLL_SECONDS))
                steps = [_step(*message) for message in messages]
                if steps and steps[-1].status is not Status.RUNNING:
                    last, seconds = steps.pop(), 0
                if seconds <= 0:
                    break
                yield from steps or [Step()]
        yield from steps
    yield last


def _step(status: str, bound: float, solution: Any, objective: float) -> Step:
    return Step(Status(status), bound, solution, objective)
