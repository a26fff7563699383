"""`allotter assign`."""

from allotter.cli._delivery import Destinations, deliver, deliver_failure
from allotter.cli._progress import TerminalWatcher
from allotter.cli._requests import Flags, assign_request, flag_of, from_flags, one_to_one_flag
from allotter.cli._status import INTERRUPTED, SOLVED, CommandError
from allotter.cli._streams import say
from allotter.steps import CrossedLimitsError, LimitsNotTakenError, NoAllocationError, allocate


def run_assign(flags: Flags) -> int:
    request, destinations = assign_request(flags), from_flags(Destinations, flags)
    destinations.check(flags["file"], flags["limits"], flags["to"])
    watcher = TerminalWatcher()
    try:
        allocation, was_interrupted = allocate(request, watcher)
    except LimitsNotTakenError as error:
        raise CommandError(f"{one_to_one_flag(request)} {error}") from None
    except CrossedLimitsError as error:
        raise CommandError(f"{error} ({flag_of(error.argument)}, where no file sets it)") from None
    except NoAllocationError as error:
        advice = _advice(error, one_to_one_flag(request))
        if error.has_blanks and not (error.rules or request.reading.words):
            advice += " A blank cell forbids its pair: --word blank=0 gives it a number instead."
        return deliver_failure(
            destinations, error, [f"allotter: no solution: {error}", advice], watcher.warnings
        )
    except TimeoutError as error:
        lines = [f"allotter: {error}", "Raise --time-limit, or loosen a rule."]
        return deliver_failure(destinations, error, lines, watcher.warnings)
    if was_interrupted:
        say("allotter: interrupted; this is the best allocation so far")
    if request.k_best and (found := len(allocation.totals())) < request.k_best:
        say(f"note: --k-best {request.k_best} asks for more than the {found} that exist")
    return deliver(destinations, allocation, INTERRUPTED if was_interrupted else SOLVED)


def _advice(error: NoAllocationError, instead_of: str | None) -> str:
    if instead_of:
        return f"Use --partial instead of {instead_of} to place as many as possible."
    if error.rules:
        fewer = " Or use --partial to place as many as possible." * error.partial_helps
        return f"Loosen one of those rules, or allow its members more.{fewer}"
    if error.partial_helps:
        return "Use --partial to place as many as possible, or raise a maximum."
    return "Lower a minimum, raise a maximum or allow more pairs: --partial keeps minimums."
