"""`allotter cover`."""

from allotter._shared._errors import InfeasibleError
from allotter.cli._delivery import Destinations, deliver, deliver_failure
from allotter.cli._progress import TerminalWatcher
from allotter.cli._requests import Flags, cover_request, from_flags
from allotter.cli._status import INTERRUPTED, SOLVED
from allotter.cli._streams import say
from allotter.steps import select


def run_cover(flags: Flags) -> int:
    request, destinations = cover_request(flags), from_flags(Destinations, flags)
    destinations.check(flags["file"], flags["limits"])
    watcher = TerminalWatcher()
    try:
        selection, was_interrupted = select(request, watcher)
    except InfeasibleError as error:
        advice = "Add a candidate, or lower the demand."
        return deliver_failure(
            destinations, error, [f"allotter: {error}", advice], watcher.warnings
        )
    if was_interrupted:
        say("allotter: interrupted; this is the best cover so far")
    return deliver(destinations, selection, INTERRUPTED if was_interrupted else SOLVED)
