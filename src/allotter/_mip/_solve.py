"""One solve, from the request to the last step."""

import atexit
import math
import os
import time
from collections.abc import Generator, Mapping
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from allotter._mip._process import Process, RetiredError
from allotter._mip._program import Program, Status, Step

_POLL_SECONDS = 0.05
# One thread gives the same answer on every run.
_OPTIONS = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0}
_spares: list[Process] = []


def solve(
    program: Program,
    *,
    start: NDArray[np.bool_] | None = None,
    options: Mapping[str, bool | int | float | str] | None = None,
    deadline: float = math.inf,
    relaxed: bool = False,
    linger: bool = False,
) -> Generator[Step, None, None]:
    """Yields a step for each better solution or bound, and at least one every 50 ms.

    Only the last step is not `RUNNING`. Closing the generator kills HiGHS, so use `closing`.

    Args:
        start: A solution to begin from.
        options: HiGHS's own. By default it is silent, has one thread and allows no gap.
        deadline: By `time.monotonic`.
        relaxed: Each x may lie between 0 and 1. The last step then has `fractions`.
        linger: A process that has finished waits a minute for the next program, as starting
            one takes longer than a small solve.

    Raises:
        MemoryError, ImportError, RuntimeError: HiGHS could not start, failed or died.
    """
    if len(program.costs) == 0:  # HiGHS calls this "empty", whatever the rows ask
        holds = (program.row_min <= 0).all() and (program.row_max >= 0).all()
        fractions = (np.zeros(0), np.zeros(len(program.row_min))) if relaxed else None
        optimum = Step(Status.OPTIMAL, 0.0, np.zeros(0, bool), 0.0, fractions)
        yield optimum if holds else Step(Status.INFEASIBLE)
        return
    request = program._asdict() | {"start": start, "relaxed": relaxed}
    request["options"] = {**_OPTIONS, **(options or {})}
    steps = [Step(Status.STOPPED)]
    while time.monotonic() < deadline:
        process, has_finished = _spare() if linger else Process(), False
        try:
            process.send(request)
            steps = yield from _watch(process, deadline)
            has_finished = bool(steps) and steps[-1].status is not Status.RUNNING
            steps += [Step(Status.STOPPED)] * (not has_finished)
            break
        except RetiredError:
            continue
        finally:
            if linger and has_finished and not _spares:
                _spares.append(process)
            else:
                process.close()
    yield from steps


def _watch(process: Process, deadline: float) -> Generator[Step, None, list[Step]]:
    """Returns the last steps, so that the process may be put away before they are seen."""
    while True:
        # What came while the caller was busy is still read once after the deadline.
        seconds = deadline - time.monotonic()
        messages = process.receive(min(max(seconds, 0), _POLL_SECONDS))
        steps = [Step(Status(status), *rest) for status, *rest in messages]
        if seconds <= 0 or (steps and steps[-1].status is not Status.RUNNING):
            return steps
        yield from steps or [Step()]


def _spare() -> Process:
    with suppress(IndexError):
        while (process := _spares.pop()).owner != os.getpid() or process.has_ended():
            process.close()
        return process
    return Process()


@atexit.register
def _close_spares() -> None:
    while _spares:
        _spares.pop().close()
