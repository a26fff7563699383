"""Sends a result where the user asked: standard output, `-o` and `--report`."""

import math
import os
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import BinaryIO

from allotter import report
from allotter._shared._errors import InfeasibleError
from allotter.cli._files import check_writable, is_same_file, replacing
from allotter.cli._progress import working
from allotter.cli._status import FAILED, NO_SOLUTION, OUT_OF_TIME, SOLVED, CommandError
from allotter.cli._streams import say

Writer = Callable[[report.Result, BinaryIO], None]

_OUTPUTS: dict[str, Writer] = {
    ".csv": report.write_csv,
    ".xlsx": report.write_xlsx,
    ".json": report.write_json,
}
_REPORTS: dict[str, Writer] = {".html": report.write_html, ".htm": report.write_html}


@dataclass(frozen=True)
class Destinations:
    json: bool
    output: str | None
    report: str | None

    def files(self) -> list[tuple[str, Writer]]:
        found = []
        for flag, path, writers in (
            ("-o", self.output, _OUTPUTS),
            ("--report", self.report, _REPORTS),
        ):
            if path is not None:
                suffix = os.path.splitext(path)[1].lower()
                if suffix not in writers:
                    raise CommandError(
                        f"{flag} needs a name that ends in {' or '.join(writers)}, not {path!r}"
                    )
                found.append((path, writers[suffix]))
        return found

    def check(self, *inputs: str | None) -> None:
        paths = [path for path, _ in self.files()]
        for path in paths:
            if any(is_same_file(path, read) for read in inputs if read):
                raise CommandError(f"cannot write {path}: it is an input file; choose another name")
            check_writable(path)
        if len(paths) == 2 and is_same_file(*paths):
            raise CommandError("-o and --report name the same file")


def deliver(destinations: Destinations, result: report.Result, status: int = SOLVED) -> int:
    """Gives `status`, unless a file could not be written.

    Files go first and each is tried, so that neither a closed pipe nor a full disk loses all.
    """
    if not all(map(math.isfinite, result.totals())):
        raise CommandError("the total is too large for a number: scale the costs down")
    if destinations.json or not sys.stdout.isatty():  # else they are in sight, under the total
        for warning in result.origin.warnings:
            say(f"warning: {warning}")
    if destinations.json and isinstance(result, report.Allocation) and result.direction():
        say(f"note: {result.direction()}")
    failures = []
    for path, write in destinations.files():
        try:
            _write(result, path, write)
        except CommandError as error:
            failures.append(str(error))
        else:
            say(f"wrote {path}")
    try:
        if destinations.json:
            sys.stdout.writelines(report.json_chunks(result))
        else:
            report.print_result(result, sys.stdout)
        sys.stdout.flush()
    finally:
        for failure in failures:
            say(f"allotter: {failure}")
    return FAILED if failures else status


def _write(result: report.Result, path: str, write: Writer) -> None:
    with working("Writing") as show, replacing(path) as stream:
        if write is report.write_xlsx:
            report.write_xlsx(
                result, stream, lambda share: show(f"Writing the workbook: {share:.0%}")
            )
        else:
            write(result, stream)


def deliver_failure(
    destinations: Destinations,
    error: InfeasibleError | TimeoutError,
    lines: list[str],
    warnings: Sequence[str],
) -> int:
    """`lines` tell a person what `error` tells a program, and what to do."""
    for line in [*(f"warning: {text}" for text in warnings), *lines]:
        say(line)
    for path, _ in destinations.files():
        say(f"note: {path} was not written")
    if destinations.json:
        print(report.failure_json(error, warnings))
    return OUT_OF_TIME if isinstance(error, TimeoutError) else NO_SOLUTION
