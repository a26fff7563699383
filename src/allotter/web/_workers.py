"""Each task runs in a process of its own, so that no file and no solve can take the page down."""

import asyncio
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

_MOST_AT_ONCE = 8
_STOP_SECONDS = 3  # then a process that ignores Ctrl-C is killed
_PROGRAM = "from allotter.web._tasks import main; main()"


class Task:
    """`outcome` gets the result of the function, or a dict with the status "failed"."""

    def __init__(self, process: "subprocess.Popen[bytes]", call: tuple[Any, ...]) -> None:
        self._process, loop = process, asyncio.get_running_loop()
        self.activity, self._is_stopping = "Starting", False
        self.outcome: asyncio.Future[Any] = loop.create_future()
        threading.Thread(target=self._follow, args=[call, loop], daemon=True).start()

    def stop(self) -> None:
        """As Ctrl-C does, which keeps the best answer so far."""
        if not self.outcome.done() and not self._is_stopping:
            self._is_stopping = True
            self._process.send_signal(signal.SIGINT)
            asyncio.get_running_loop().call_later(_STOP_SECONDS, self.kill)

    def kill(self) -> None:
        _kill(self._process)

    def _follow(self, call: tuple[Any, ...], loop: asyncio.AbstractEventLoop) -> None:
        assert self._process.stdin and self._process.stdout
        outcome: Any = None
        with suppress(OSError), self._process, suppress(EOFError, pickle.UnpicklingError):
            pickle.dump(call, self._process.stdin, pickle.HIGHEST_PROTOCOL)
            self._process.stdin.flush()
            while isinstance(message := pickle.load(self._process.stdout), str):
                self.activity = message
            outcome = message
        lost = (
            "It was stopped before there was an answer."
            if self._is_stopping
            else "The work ended with no answer: there may be too little memory."
        )
        with suppress(RuntimeError):  # the server has ended
            loop.call_soon_threadsafe(
                self._settle, outcome or {"status": "failed", "message": lost}
            )

    def _settle(self, outcome: Any) -> None:
        if not self.outcome.done():
            self.outcome.set_result(outcome)


class Workers:
    """One process always waits, with its imports done."""

    def __init__(self) -> None:
        self.scratch = ""  # the folder for their temporary files
        self._spare: subprocess.Popen[bytes] | None = None
        self._tasks: list[Task] = []

    def prepare(self) -> None:
        self._spare = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"TMPDIR": self.scratch},
            start_new_session=True,
        )

    def start(self, function: Callable[..., Any], *arguments: Any) -> Task:
        """The oldest task makes room, as its tab has probably been closed."""
        self._tasks = [task for task in self._tasks if not task.outcome.done()]
        if len(self._tasks) >= _MOST_AT_ONCE:
            self._tasks[-_MOST_AT_ONCE].stop()
        assert self._spare
        self._tasks.append(Task(self._spare, (function, *arguments)))
        self.prepare()
        return self._tasks[-1]

    def close(self) -> None:
        for task in self._tasks:
            task.kill()
        if self._spare:
            with self._spare:
                _kill(self._spare)


def _kill(process: "subprocess.Popen[bytes]") -> None:
    if process.returncode is None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
