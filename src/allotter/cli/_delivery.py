"""Sends a result where the user asked: standard output, `-o` and `--report`."""

import math
import os
import sys
from collections.abc import Callable
from typing import BinaryIO

from allotter import InfeasibleError, report
from allotter.cli._files import check_writable, is_same_file, replacing
from allotter.cli._progress import working
from allotter.cli._requests import Request
from allotter.cli._status import FAILED, NO_SOLUTION, SOLVED, CommandError
from allotter.cli._streams import say

Writer = Callable[[report.Result, BinaryIO], None]

_OUTPUTS: dict[str, Writer] = {
    ".csv": report.write_csv,
    ".xlsx": report.write_xlsx,
    ".json": report.write_json,
}
_REPORTS: dict[str, Writer] = {".html": report.write_html, ".htm": report.write_html}


def check_destinations(request: Request, other_input: str | None = None) -> None:
    paths = [path for path, _ in _destinations(request)]
    for path in paths:
        if any(is_same_file(path, read) for read in (request.file, other_input) if read):
            raise CommandError(f"cannot write {path}: it is an input file; choose another name")
        check_writable(path)
    if len(paths) == 2 and is_same_file(*paths):
        raise CommandError("-o and --report name the same file")


def deliver(request: Request, result: report.Result, status: int = SOLVED) -> int:
    """Gives `status`, unless a file could not be written.

    Files go first and each is tried, so that neither a closed pipe nor a full disk loses all.
    """
    if not all(map(math.isfinite, result.totals())):
        raise CommandError("the total is too large for a number: scale the costs down")
    failures = []
    for path, write in _destinations(request):
        try:
            with working("Writing"), replacing(path) as stream:
                write(result, stream)
        except CommandError as error:
            failures.append(str(error))
        else:
            say(f"wrote {path}")
    try:
        if request.json:
            sys.stdout.writelines(report.json_chunks(result))
        else:
            report.print_result(result, sys.stdout)
        sys.stdout.flush()
    finally:
        for failure in failures:
            say(f"allotter: {failure}")
    return FAILED if failures else status


def deliver_failure(request: Request, error: InfeasibleError, lines: list[str]) -> int:
    """`lines` tell a person what `error` tells a program, and what to do."""
    for line in lines:
        say(line)
    for path, _ in _destinations(request):
        say(f"note: {path} was not written")
    if request.json:
        print(report.infeasible_json(error))
    return NO_SOLUTION


def _destinations(request: Request) -> list[tuple[str, Writer]]:
    found = []
    for flag, path, writers in (
        ("-o", request.output, _OUTPUTS),
        ("--report", request.report, _REPORTS),
    ):
        if path is not None:
            suffix = os.path.splitext(path)[1].lower()
            if suffix not in writers:
                raise CommandError(
                    f"{flag} needs a name that ends in {' or '.join(writers)}, not {path!r}"
                )
            found.append((path, writers[suffix]))
    return found
