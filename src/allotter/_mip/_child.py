"""A script: solves one program with HiGHS. It imports nothing of allotter, so it starts quickly.

The arguments are the parent's `sys.path`. Standard input is one pickled request, and then stays
open for as long as the parent wants an answer. Standard output is messages, each its length in 8
bytes and then the pickled fields of a `Step`. A failure is a traceback on standard error.
"""

import _thread
import math
import os
import pickle
import select
import sys
from typing import Any, BinaryIO

_WATCH_SECONDS = 0.05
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

    request = pickle.load(sys.stdin.buffer)
    _thread.start_new_thread(_end_with, (parent,))
    highs = _load(highspy, request)
    del request
    reporter = _Reporter(output)
    highs.cbMipImprovingSolution.subscribe(reporter.on_solution)
    highs.cbMipInterrupt.subscribe(reporter.on_poll)
    highs.run()
    reporter.conclude(highs)


def _end_with(parent: int) -> None:
    """The input ends when the parent does, unless a fork of the parent holds it open."""
    while os.getppid() == parent and not select.select([0], [], [], _WATCH_SECONDS)[0]:
        pass
    os._exit(0)


def _load(highspy: Any, request: dict[str, Any]) -> Any:
    import numpy as np

    def check(status: Any, what: str) -> None:
        if status == highspy.HighsStatus.kError:
            raise RuntimeError(f"it refused {what}")

    highs = highspy.Highs()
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
        np.full(width, int(highspy.HighsVarType.kInteger), np.int32),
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

    def conclude(self, highs: Any) -> None:
        status, solution, info = highs.getModelStatus(), highs.getSolution(), highs.getInfo()
        if status.name == "kMemoryLimit":
            raise MemoryError
        if status.name not in _STATUSES:
            raise RuntimeError(highs.modelStatusToString(status))
        if self._bound < info.mip_dual_bound < math.inf:
            self._bound = info.mip_dual_bound
        if solution.value_valid:
            self._send(_STATUSES[status.name], solution.col_value, info.objective_function_value)
        else:
            self._send(_STATUSES[status.name])

    def _send(self, status: str, values: Any = None, objective: float = math.inf) -> None:
        import numpy as np

        solution = None if values is None else np.asarray(values) > 0.5
        message = pickle.dumps((status, self._bound, solution, objective))
        self._output.write(len(message).to_bytes(8) + message)
        self._output.flush()


if __name__ == "__main__":
    main()
