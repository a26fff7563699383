"""The second engine: HiGHS, whose cuts and simplex close gaps that the Lagrangian bound cannot.

HiGHS looks at its clock and its callbacks only now and then, so it runs on a thread of its own,
which the caller can leave behind. Its task scheduler belongs to that thread too, so it meets
neither the caller's own use of HiGHS nor a scheduler that `fork` has left without threads.
"""

import math
import queue
import threading
import time
from collections.abc import Generator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

# HiGHS's tolerances are absolute, about 1e-6. Totals are scaled to below 2**_TOTAL_BITS, where
# float64 still resolves those, and one unit stays well above them up to MOST_EXACT_TOTAL.
_TOTAL_BITS = 26
MOST_EXACT_TOTAL = 2**40
_BOUND_ERROR = 1e-6
_FLOAT_ERROR = 1e-9  # larger totals stand for float costs
_POLL_SECONDS = 0.05

_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    # Our start is better than what these find, and they cannot be interrupted.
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
    run = _Run(rest, costs, best, deadline)
    thread = threading.Thread(target=run.solve, name="allotter-highs")
    try:
        try:
            thread.start()
        except RuntimeError as error:
            raise MemoryError("there is no room for a thread to run HiGHS on") from error
        while (seconds := deadline - time.monotonic()) > 0:
            try:
                message = run.messages.get(timeout=min(seconds, _POLL_SECONDS))
            except queue.Empty:
                message = None, 0
            if message is None:
                return
            if isinstance(message, BaseException):
                raise message
            yield message
    finally:
        run.abandoned = True
        if thread.is_alive():
            thread.join(_POLL_SECONDS)


class _Run:
    """One call of HiGHS. It posts steps, then perhaps an exception, then None."""

    def __init__(
        self, rest: Rest, costs: NDArray[np.int64], best: NDArray[np.int32], deadline: float
    ) -> None:
        import highspy

        self.messages: queue.SimpleQueue[Step | BaseException | None] = queue.SimpleQueue()
        self.abandoned = False
        self._highspy, self._rest, self._deadline = highspy, rest, deadline
        self._costs = costs[rest.sets]
        self._spent = int(costs[rest.taken].sum())
        self._start = np.isin(rest.sets, best)
        self._room = sum(self._costs[self._start].tolist())
        self._scale = 2.0 ** min(0, _TOTAL_BITS - self._room.bit_length())
        self._bound = 0

    def solve(self) -> None:
        try:
            highs = self._load()
            highs.cbMipImprovingSolution.subscribe(self._on_solution)
            highs.cbMipInterrupt.subscribe(self._on_poll)
            highs.run()
            self._conclude(highs)
        except BaseException as error:
            self.messages.put(error)
        self.messages.put(None)

    def _load(self) -> Any:
        highspy, rest = self._highspy, self._rest
        width, height = len(rest.sets), len(rest.demands)
        model = highspy.HighsLp()
        model.num_col_, model.num_row_ = width, height
        model.col_cost_ = self._costs * self._scale
        model.col_lower_, model.col_upper_ = np.zeros(width), np.ones(width)
        model.row_lower_ = rest.demands.astype(float)
        model.row_upper_ = np.full(height, highspy.kHighsInf)
        model.integrality_ = [highspy.HighsVarType.kInteger] * width
        model.a_matrix_.format_ = highspy.MatrixFormat.kColwise
        model.a_matrix_.start_, model.a_matrix_.index_ = rest.starts, rest.members
        model.a_matrix_.value_ = np.ones(len(rest.members))

        highs = highspy.Highs()
        options = _OPTIONS | {
            "time_limit": max(self._deadline - time.monotonic(), 0.0),
        }
        for name, value in options.items():
            if highs.setOptionValue(name, value) == highspy.HighsStatus.kError:
                raise RuntimeError(f"HiGHS refused the option {name}={value}")
        if highs.passModel(model) == highspy.HighsStatus.kError:
            raise RuntimeError("HiGHS refused the model")
        start = highspy.HighsSolution()
        start.col_value = self._start.astype(float)
        if highs.setSolution(start) == highspy.HighsStatus.kError:
            raise RuntimeError("HiGHS refused the starting cover")
        return highs

    def _on_solution(self, event: Any) -> None:
        self._post_cover(event.data_out.mip_solution)

    def _on_poll(self, event: Any) -> None:
        if self.abandoned:
            event.interrupt()
        self._post_bound(event.data_out.mip_dual_bound)

    def _post_cover(self, values: Any) -> bool:
        """Rounds HiGHS's values, and posts them only if they do cover."""
        rest, used = self._rest, np.asarray(values) > 0.5
        if used.shape != rest.sets.shape:
            return False
        held = rest.members[np.repeat(used, np.diff(rest.starts))]
        if (np.bincount(held, minlength=len(rest.demands)) < rest.demands).any():
            return False
        self.messages.put((np.concatenate([rest.taken, rest.sets[used]]), 0))
        return True

    def _post_bound(self, value: float) -> None:
        if math.isfinite(value):
            bound = math.ceil((value - _BOUND_ERROR * (1 + abs(value))) / self._scale)
            if bound > self._bound:
                self._bound = bound
                self.messages.put((None, self._spent + min(bound, self._room)))

    def _conclude(self, highs: Any) -> None:
        statuses, status = self._highspy.HighsModelStatus, highs.getModelStatus()
        solution = highs.getSolution()
        covers = solution.value_valid and self._post_cover(solution.col_value)
        if status == statuses.kOptimal and covers:
            # HiGHS pruned against its own objective, which values of nearly 0 or 1 can lower.
            total = sum(self._costs[np.asarray(solution.col_value) > 0.5].tolist())
            claimed = highs.getInfo().objective_function_value / self._scale
            if total - claimed <= (0.5 if total < MOST_EXACT_TOTAL else _FLOAT_ERROR * total):
                self.messages.put((None, self._spent + total))
        elif status == statuses.kMemoryLimit:
            raise MemoryError("HiGHS ran out of memory")
        elif status not in (statuses.kTimeLimit, statuses.kInterrupt):
            raise RuntimeError(f"HiGHS stopped with: {highs.modelStatusToString(status)}")
