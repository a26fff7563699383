"""`allotter transport`."""

from allotter._shared._errors import InfeasibleError
from allotter.cli._delivery import Destinations, deliver, deliver_failure
from allotter.cli._progress import TerminalWatcher
from allotter.cli._requests import Flags, from_flags, reading_request
from allotter.steps import ship


def run_transport(flags: Flags) -> int:
    request, destinations = reading_request(flags), from_flags(Destinations, flags)
    destinations.check(flags["file"], flags["supply_file"], flags["demand_file"])
    watcher = TerminalWatcher()
    try:
        return deliver(destinations, ship(request, watcher))
    except InfeasibleError as error:
        lines = [f"allotter: no solution: {error}", "Allow more pairs, or change those amounts."]
        return deliver_failure(destinations, error, lines, watcher.warnings)
