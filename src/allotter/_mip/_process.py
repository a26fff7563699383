"""The parent's end of the child process. `_child.py` describes what passes between them."""

import errno
import os
import pickle
import re
import selectors
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any

from allotter._mip._child import RETIRED

_SCRIPT = str(Path(__file__).absolute().with_name("_child.py"))
_HEADER = 8  # bytes that give a message's length
_CHUNK = 2**20
_KEPT_ERRORS = 2**14  # bytes, from the end
# How Python, C++, the loader, the C library and NumPy's BLAS each say it.
_NO_MEMORY = re.compile(
    "MemoryError|bad_alloc|can't start new thread|failed to map segment|cannot allocate memory"
    "|memory allocation",
    re.IGNORECASE,
)


class RetiredError(Exception):
    """The child had waited too long for a request. Another may take it."""


class Process:
    """No pipe ever blocks, so neither a large request nor a stuck child holds up a deadline."""

    def __init__(self) -> None:
        self.owner = os.getpid()
        self._unsent = memoryview(b"")
        self._output, self._errors = bytearray(), bytearray()
        # Unlike `select`, `poll` takes any descriptor; unlike `epoll`, a fork does not share it.
        self._selector = selectors.PollSelector()
        self._child = child = _start()
        assert child.stdin and child.stdout and child.stderr
        self._pipes = child.stdin, child.stdout, child.stderr
        for pipe in self._pipes:
            os.set_blocking(pipe.fileno(), False)
        self._selector.register(child.stdout, selectors.EVENT_READ, self._output)
        self._selector.register(child.stderr, selectors.EVENT_READ, self._errors)

    def send(self, request: object) -> None:
        """The last request must have been answered in full."""
        message = pickle.dumps(request, pickle.HIGHEST_PROTOCOL)
        self._unsent = memoryview(len(message).to_bytes(_HEADER) + message)
        self._selector.register(self._pipes[0], selectors.EVENT_WRITE)

    def has_ended(self) -> bool:
        return self._child.poll() is not None

    def receive(self, seconds: float) -> list[Any]:
        """The messages that have come, after waiting at most `seconds` for a pipe to be ready."""
        has_ended = self.has_ended()  # asked first: its last words are then read
        for key, _ in self._selector.select(0 if has_ended else seconds):
            is_done = self._write(key.fd) if key.data is None else _read(key.fd, key.data)
            if is_done:
                self._selector.unregister(key.fd)
        del self._errors[:-_KEPT_ERRORS]
        messages, output = [], self._output
        while len(output) >= (end := _HEADER + int.from_bytes(output[:_HEADER])):
            messages.append(pickle.loads(output[_HEADER:end]))
            del output[:end]
        if has_ended and not messages:
            raise _failure(self._child.returncode, self._errors.decode(errors="replace"))
        return messages

    def close(self) -> None:
        # In a fork of the caller the child is not ours: `Popen` finds that out, and spares it.
        self._child.kill()
        for pipe in self._pipes:
            pipe.close()
        self._child.wait()

    def _write(self, pipe: int) -> bool:
        """Whether nothing is left to send."""
        try:
            self._unsent = self._unsent[os.write(pipe, self._unsent) :] or memoryview(b"")
        except BlockingIOError:
            return False
        except BrokenPipeError:
            return True
        return not self._unsent


def _start() -> subprocess.Popen[bytes]:
    if not sys.executable or getattr(sys, "frozen", False):
        raise RuntimeError("HiGHS runs in a child process, and there is no Python to start one")
    # Our own path stands in for `site`, which is slow, and BLAS needs no threads.
    path = [entry for entry in sys.path if isinstance(entry, str)]
    command = [sys.executable, "-P", "-S", _SCRIPT, *path]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    pipe = subprocess.PIPE
    # The child inherits this thread's mask. So a terminal's Ctrl-C is the caller's to act on,
    # while Ctrl-Z and a kill of the group still reach both.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [])
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        return subprocess.Popen(
            command, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, env=environment
        )
    except OSError as error:
        kind = MemoryError if error.errno in (errno.ENOMEM, errno.EAGAIN) else RuntimeError
        raise kind(f"cannot start a process for HiGHS: {error}") from error
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _read(pipe: int, into: bytearray) -> bool:
    """Takes all that waits in the pipe, and tells whether it has ended."""
    try:
        while chunk := os.read(pipe, _CHUNK):
            into += chunk
    except BlockingIOError:
        return False
    return True


def _failure(status: int, errors: str) -> Exception:
    if status == RETIRED:
        return RetiredError()
    if status == -signal.SIGKILL:
        return MemoryError("HiGHS was killed, which the system does when memory runs out")
    if _NO_MEMORY.search(errors):
        return MemoryError("HiGHS ran out of memory")
    cause = errors.strip().rpartition("\n")[2]
    if cause.startswith(("ImportError", "ModuleNotFoundError")):
        return ImportError(f"cannot load HiGHS: {cause.partition(': ')[2]}")
    if status < 0:
        return RuntimeError(f"HiGHS died: {signal.strsignal(-status)}. {cause}".strip())
    return RuntimeError(f"HiGHS failed: {cause.removeprefix('RuntimeError: ') or status}")
