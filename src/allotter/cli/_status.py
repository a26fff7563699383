"""How the command ends."""

from allotter._shared._errors import InputError

SOLVED = 0
NO_SOLUTION = 1
FAILED = 2
OUT_OF_TIME = 3
INTERRUPTED = 130


class CommandError(InputError):
    """The command cannot do what it was asked. The message is one line for the user."""
