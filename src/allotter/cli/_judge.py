"""`allotter judge`."""

import sys

from allotter._shared._errors import InfeasibleError
from allotter.cli._status import FAILED, NO_SOLUTION, SOLVED
from allotter.cli._streams import say
from allotter.formats import InputError, load_source
from allotter.formats.judge import CONTESTS, answers


def run_judge(name: str, path: str) -> int:
    """Prints the answer of each case up to the first that fails, and gives the exit status."""
    source = load_source(path)

    def tell(message: object) -> None:
        sys.stdout.flush()  # where both streams go to one place, they stay in order
        say(f"allotter: {source.name}: {message}")

    try:
        sys.stdout.writelines(answers(CONTESTS[name], source, tell))
    except (InfeasibleError, InputError) as error:
        tell(error)
        return FAILED if isinstance(error, InputError) else NO_SOLUTION
    return SOLVED
