"""The `threads` argument that the solvers share, and its default."""

import math
import os
from contextlib import suppress
from functools import cache
from numbers import Integral

from allotter import _core
from allotter._shared._errors import InputError

_MOST_THREADS = 1024


def thread_count(threads: int | None) -> int:
    if type(threads) is int and 1 <= threads <= _MOST_THREADS:
        return threads
    if threads is None:
        return default_threads()
    if isinstance(threads, bool) or not isinstance(threads, int | Integral) or threads < 1:
        raise InputError(f"threads must be a whole number from 1 up, or None, not {threads!r}")
    return min(int(threads), _MOST_THREADS)


def default_threads() -> int:
    if own := os.environ.get("ALLOTTER_THREADS"):
        if not (count := _count_in(own)):
            raise InputError(f"ALLOTTER_THREADS must be a whole number from 1 up, not {own!r}")
        return count
    # OpenMP's may list a count for each level, and a bad one is not ours to refuse.
    if count := _count_in(os.environ.get("OMP_NUM_THREADS", "").partition(",")[0]):
        return count
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(allowed or 1, cpu_quota())


@cache
def cpu_quota(root: str = "") -> int:
    """The processors' worth that this process's cgroups allow, rounded up. It is read once."""
    least = _MOST_THREADS
    for line in _text(f"{root}/proc/self/cgroup").splitlines():
        _, controllers, path = [*line.split(":", 2), "", ""][:3]
        if controllers and "cpu" not in controllers.split(","):
            continue
        # A container sees its own group at the top, whatever the path says.
        parts = path.rstrip("/").split("/")
        for depth in range(len(parts), 0, -1):
            folder = f"{root}/sys/fs/cgroup/{controllers}{'/'.join(parts[:depth])}"
            names = ("cpu.cfs_quota_us", "cpu.cfs_period_us") if controllers else ("cpu.max",)
            with suppress(ValueError, ZeroDivisionError):  # no file, or no limit
                quota, period = map(int, " ".join(_text(f"{folder}/{n}") for n in names).split())
                least = min(least, math.ceil(quota / period)) if quota > 0 else least
    return least


def _count_in(text: str) -> int:
    """0 if it is none."""
    text = text.strip()
    return min(int(text), _MOST_THREADS) if text.isdecimal() and len(text) < 20 else 0


def _text(path: str) -> str:
    try:
        with open(path, encoding="ascii", errors="replace") as file:
            return file.read()
    except OSError:
        return ""


_core.register_default_threads(default_threads)
