"""The arguments `time_limit` and `progress`, which the long solves share."""

import math
import time
from numbers import Real
from typing import Any

from allotter._shared._errors import InputError


def deadline_after(time_limit: Any) -> float:
    """By `time.monotonic`."""
    if time_limit is None:
        return math.inf
    is_number = isinstance(time_limit, Real) and not isinstance(time_limit, bool)
    if not is_number or not float(time_limit) >= 0:
        raise InputError(f"time_limit must be seconds from 0 up, or None, not {time_limit!r}")
    return time.monotonic() + float(time_limit)


def check_progress(progress: Any) -> None:
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be a function or None, not {progress!r}")
