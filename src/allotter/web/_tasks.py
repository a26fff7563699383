"""What a worker does: read, solve or write. Each gives a dict with a `status`."""

import io
import math
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

from allotter import report
from allotter._shared._errors import InfeasibleError, InputError
from allotter.formats import StopError, load_source, sheets_of
from allotter.steps import (
    AssignRequest,
    CoverRequest,
    Request,
    Watcher,
    allocate,
    inspect,
    select,
    ship,
)
from allotter.web._describing import describe_problem, describe_stop

Outcome = dict[str, Any]


class _Reporter(Watcher):
    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream

    def send(self, message: str | Outcome) -> None:
        self._stream.write(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))
        self._stream.flush()

    @contextmanager
    def working(self, activity: str) -> Iterator[Callable[[str], None]]:
        self.send(activity)
        yield self.send


def main() -> None:
    """Takes one call from standard input, and ends when that closes: the server is then gone."""
    import allotter.formats.tables  # noqa: F401  # while it waits

    signal.signal(signal.SIGINT, signal.default_int_handler)
    reporter = _Reporter(sys.stdout.buffer)
    function, *arguments = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    reporter.send(_outcome_of(lambda: function(reporter, *arguments)))


def _end_with_the_server() -> None:
    os.read(0, 1)
    os.killpg(0, signal.SIGKILL)


def _outcome_of(call: Callable[[], Outcome]) -> Outcome:
    try:
        return call()
    except StopError as stop:
        return describe_stop(stop)
    except InfeasibleError as error:
        members = {side: list(map(str, getattr(error, side))) for side in ("rows", "cols")}
        partial_helps = getattr(error, "partial_helps", False)
        return {
            "status": "infeasible",
            "message": str(error),
            "partial_helps": partial_helps,
            **members,
        }
    except (InputError, TimeoutError) as error:
        return {"status": "failed", "message": str(error)}
    except MemoryError:
        return {"status": "failed", "message": "The problem is too large for this computer."}
    except Exception as error:
        return {"status": "failed", "message": f"This is a bug in allotter: {error!r}"}


def read(watcher: Watcher, job: Any, request: Request) -> Outcome:
    sheets = sheets_of(load_source(request.file))
    request.file.seek(0)  # type: ignore[union-attr]
    found = _outcome_of(lambda: describe_problem(inspect(request, job, watcher)[0], request))
    return found | {"sheets": sheets}


def solve(watcher: Watcher, request: Request) -> Outcome:
    result: report.Result
    if isinstance(request, AssignRequest):
        result, was_stopped = allocate(request, watcher)
    elif isinstance(request, CoverRequest):
        result, was_stopped = select(request, watcher)
    else:
        result, was_stopped = ship(request, watcher), False
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # there is nothing left to stop
    if not all(map(math.isfinite, result.totals())):
        raise InputError("the total is too large for a number: scale the costs down")
    return {"status": "solved", "was_stopped": was_stopped, "result": pickle.dumps(result)}


def write(_: Watcher, writer: Callable[[report.Result, BinaryIO], None], result: bytes) -> Outcome:
    writer(pickle.loads(result), stream := io.BytesIO())
    return {"status": "written", "data": stream.getvalue()}
