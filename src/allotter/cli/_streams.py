"""Standard output and standard error, which may be closed, full or not in UTF-8."""

import io
import os
import sys
from contextlib import suppress
from typing import TextIO

from allotter._shared._printable import printable


def prepare_streams() -> None:
    """Escapes, instead of failing on, a character that a stream's encoding lacks."""
    if sys.stderr is None:
        sys.stderr = io.StringIO()  # else print() would send messages to standard output
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def say(message: str) -> None:
    """One line on standard error. If nobody listens there, the result still goes out."""
    try:
        print(printable(message), file=sys.stderr, flush=True)
    except OSError:
        abandon(sys.stderr)


def abandon(stream: TextIO) -> None:
    """Drops what a failed stream still holds, so that Python's flush at exit stays quiet."""
    with suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
