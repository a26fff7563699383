"""What `assign` and `cover` share before solving: the flags that bear on reading, and defaults."""

from collections.abc import Hashable, Mapping, Sequence
from pathlib import PurePath
from typing import Any

from allotter.cli._requests import Request
from allotter.cli._streams import say
from allotter.formats._problems import AssignProblem, CoverProblem, ReadOptions
from allotter.report import Origin


def read_options(request: Request, **more: Any) -> ReadOptions:
    return ReadOptions(
        format=request.format,
        sheet=request.sheet,
        name_column=request.name_column,
        decimal=request.decimal,
        encoding=request.encoding,
        **more,
    )


def announce(problem: AssignProblem | CoverProblem) -> None:
    """Says how the file was read."""
    say(problem.summary)
    for note in problem.notes:
        say(note if note.lower().startswith(("note:", "warning:")) else f"note: {note}")


def origin_of(request: Request, summary: str) -> Origin:
    """Names the file without its folder, which is no business of those who get the report."""
    name = "standard input" if request.file == "-" else PurePath(request.file).name
    return Origin(name, summary)


def names_of(labels: Sequence[Hashable] | None, count: int) -> Sequence[Hashable]:
    return range(count) if labels is None else labels


def with_flag(from_file: Any, flag: str, value: float | None, names: Sequence[Hashable]) -> Any:
    """A file's limit (a number, a mapping or None), with a flag's value for whom it leaves out."""
    if value is None or from_file is None:
        return from_file if value is None else value
    if isinstance(from_file, Mapping) and any(name not in from_file for name in names):
        return dict.fromkeys(names, value) | dict(from_file)
    say(f"note: {flag} {value} changes nothing, because the file sets that limit for each one")
    return from_file
