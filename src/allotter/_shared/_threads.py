"""The `threads` argument that the solvers share."""

from numbers import Integral

from allotter import _core
from allotter._shared._errors import InputError

_MOST_THREADS = 1024


def thread_count(threads: int | None) -> int:
    """The threads to use: by default, as many as the CPU affinity allows."""
    if type(threads) is int and 1 <= threads <= _MOST_THREADS:
        return threads
    if threads is None:
        return _core.available_threads()
    if isinstance(threads, bool) or not isinstance(threads, int | Integral) or threads < 1:
        raise InputError(f"threads must be a whole number from 1 up, or None, not {threads!r}")
    return min(int(threads), _MOST_THREADS)
