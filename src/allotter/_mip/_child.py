"""A script: solves programs with HiGHS. It imports nothing of allotter, so it starts quickly.

The arguments are the parent's `sys.path`. Standard input is requests, and stays open for as long as
the parent wants answers. Standard output is the fields of each `Step`. Every message is its length
in 8 bytes and then a pickle. A failure is a traceback on standard error.
"""

import _thread
import math
import os
import pickle
import queue
import select
import sys
from typing import Any, BinaryIO

RETIRED = 75  # the exit status after `_IDLE_SECONDS` with no request
_IDLE_SECONDS = 60
_WATCH_SECONDS = 0.05
_HEADER, _CHUNK = 8, 2**20
_STATUSES = {
    "kOptimal": "optimal",
    "kInfeasible": "infeasible",
    "kUnboundedOrInfeasible": "infeasible",  # every variable is bounded
    "kTimeLimit": "stopped",
    "kIterationLimit": "stopped",
    "kSolutionLimit": "stopped",
    "kObjectiveBound": "stopped",
    "kObjectiveTarget": "stopped",
}


def main() -> None:
    parent = os.getppid()
    output = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints stays out of the messages
    sys.path[:] = sys.argv[1:]
    import highspy

    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    _thread.start_new_thread(_listen, (parent, requests))
    while True:
        try:
            _solve(highspy, pickle.loads(requests.get(timeout=_IDLE_SECONDS)), output)
        except queue.Empty:
            os._exit(RETIRED)


def _listen(parent: int, requests: queue.SimpleQueue[bytes]) -> None:
    """The input ends when the parent does, unless a fork of the parent holds it open."""
    unread = bytearray()
    try:
        while os.getppid() == parent:
            if select.select([0], [], [], _WATCH_SECONDS)[0]:
                if not (chunk := os.read(0, _CHUNK)):
                    break
                unread += chunk
            if len(unread) >= (end := _HEADER + int.from_bytes(unread[:_HEADER])):
                requests.put(bytes(memoryview(unread)[_HEADER:end]))
                del unread[:end]
    except MemoryError:
        os.write(2, b"MemoryError")
    os._exit(0)


def _solve(highspy: Any, request: dict[str, Any], output: BinaryIO) -> None:
    highs, reporter = _load(highspy, request), _Reporter(output)
    is_relaxed = request["relaxed"]
    request.clear()
    if not is_relaxed:
        highs.cbMipImprovingSolution.subscribe(reporter.on_solution)
        highs.cbMipInterrupt.subscribe(reporter.on_poll)
    highs.run()
    reporter.conclude(highs, is_relaxed)


def _load(highspy: Any, request: dict[str, Any]) -> Any:
    import numpy as np

    def check(status: Any, what: str) -> None:
        if status == highspy.HighsStatus.kError:
            raise RuntimeError(f"it refused {what}")

    highs, kinds = highspy.Highs(), highspy.HighsVarType
    for name, value in request["options"].items():
        check(highs.setOptionValue(name, value), f"the option {name}={value}")
    width, height, entries = (len(request[key]) for key in ("costs", "row_min", "rows"))
    status = highs.passModel(
        width,
        height,
        entries,
        int(highspy.MatrixFormat.kColwise),
        int(highspy.ObjSense.kMinimize),
        0.0,  # the objective's offset
        np.asarray(request["costs"], float),
        np.zeros(width),
        np.ones(width),
        np.asarray(request["row_min"], float),
        np.asarray(request["row_max"], float),
        np.asarray(request["starts"], np.int32),
        np.asarray(request["rows"], np.int32),
        np.asarray(request["coefficients"], float),
        np.full(width, int(kinds.kContinuous if request["relaxed"] else kinds.kInteger), np.int32),
    )
    check(status, "the program")
    if request["start"] is not None:
        start = highspy.HighsSolution()
        start.col_value = np.asarray(request["start"], float)
        check(highs.setSolution(start), "the start")
    return highs


class _Reporter:
    def __init__(self, output: BinaryIO) -> None:
        self._output, self._bound = output, -math.inf

    def on_solution(self, event: Any) -> None:
        self._send("running", event.data_out.mip_solution, event.data_out.objective_function_value)

    def on_poll(self, event: Any) -> None:
        if self._bound < (bound := event.data_out.mip_dual_bound) < math.inf:
            self._bound = bound
            self._send("running")

    def conclude(self, highs: Any, is_relaxed: bool) -> None:
        status, solution, info = highs.getModelStatus(), highs.getSolution(), highs.getInfo()
        if status.name == "kMemoryLimit":
            raise MemoryError
        if status.name not in _STATUSES:
            raise RuntimeError(highs.modelStatusToString(status))
        if not is_relaxed and self._bound < info.mip_dual_bound < math.inf:
            self._bound = info.mip_dual_bound
        if solution.value_valid:
            duals = solution.row_dual if is_relaxed and solution.dual_valid else None
            objective = info.objective_function_value
            self._send(_STATUSES[status.name], solution.col_value, objective, duals)
        else:
            self._send(_STATUSES[status.name])

    def _send(
        self, status: str, values: Any = None, objective: float = math.inf, duals: Any = None
    ) -> None:
        import numpy as np

        solution = None if values is None else np.asarray(values) > 0.5
        fractions = None if duals is None else (np.asarray(values), np.asarray(duals))
        message = pickle.dumps((status, self._bound, solution, objective, fractions))
        self._output.write(len(message).to_bytes(_HEADER) + message)
        self._output.flush()


if __name__ == "__main__":
    main()
