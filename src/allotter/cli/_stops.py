"""A file that cannot be read as it stands: its first rows, and a command for each reading."""

import os
import shlex

from allotter._shared._printable import printable
from allotter.cli._previews import preview_lines
from allotter.cli._status import FAILED
from allotter.cli._streams import say
from allotter.formats import StopError, flags_of


def explain_stop(stop: StopError, argv: list[str]) -> int:
    say(f"allotter: {stop}")
    for line in preview_lines(stop.preview) if stop.preview and argv[0] != "inspect" else ():
        say(line)
    for case, statement in stop.suggestions:
        say("")
        say(f"{case}:")
        say(f"  {command_line(argv, flags_of(statement))}")
    if stop.preview and not stop.suggestions:
        say("")
        say(
            "If the file is right as it is, say what stands where with --role and --word: see "
            "--help."
        )
    return FAILED


def command_line(argv: list[str], more: list[str]) -> str:
    """Quoted for a POSIX shell."""
    end = argv.index("--") if "--" in argv else len(argv)
    return " ".join(map(_quoted, ["allotter", *argv[:end], *more, *argv[end:]]))


def _quoted(word: str) -> str:
    """A character that cannot be shown is written as its bytes."""
    if printable(word) == word:
        return shlex.quote(word)
    return "$'" + "".join(f"\\{byte:03o}" for byte in os.fsencode(word)) + "'"
