"""The commands and their flags. Typer only parses: the work runs after it has returned."""

import io
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from enum import Enum
from itertools import takewhile
from typing import Annotated, Any

import typer

from allotter import _core
from allotter._shared._version import __version__
from allotter.cli import _flags as flags
from allotter.cli._status import CommandError

Job = Callable[[], int]

_app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="Exit status: 0 solved, 1 no solution exists, 2 bad input or usage, "
    "3 out of time with no answer, 130 interrupted.",
)


def parse(argv: list[str]) -> Job:
    """The job that the arguments ask for, which may be only to print help."""
    jobs: list[Job] = []
    status, command = 0, typer.main.get_command(_app)
    # Help is held back, because Typer has its own idea of what a closed pipe should mean.
    with redirect_stdout(io.StringIO()) as printed:
        try:
            command.main(argv, prog_name="allotter", obj=jobs)
        except SystemExit as end:
            status = int(end.code or 0)

    def show_help() -> int:
        sys.stdout.write(printed.getvalue())
        return status

    if status or not jobs:
        return show_help
    _refuse_repeats(command, argv)
    return lambda: _explaining_stops(jobs[0], argv)


def _explaining_stops(job: Job, argv: list[str]) -> int:
    from allotter.cli._stops import explain_stop
    from allotter.formats import StopError

    try:
        return job()
    except StopError as stop:
        return explain_stop(stop, argv)


def _refuse_repeats(group: Any, argv: list[str]) -> None:
    """Typer would keep the last value of a repeated flag and ignore the others."""
    words = iter(argv)
    command = next(group.commands[word] for word in words if word in group.commands)
    options, seen = _options_of(command), set()
    for word in takewhile("--".__ne__, words):
        name = _flag_in(word)
        if (option := options.get(name)) is None:
            continue
        if name == word and not option.is_flag:
            next(words)  # its value, which may look like a flag
        if option.name in seen and not option.multiple:
            raise CommandError(f"{max(option.opts, key=len)} is given twice; give it once")
        seen.add(option.name)


def _options_of(command: Any) -> dict[str, Any]:
    return {name: each for each in command.params for name in each.opts if name[0] == "-"}


def _flag_in(word: str) -> str:
    return word.partition("=")[0] if word.startswith("--") else word[:2]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"allotter {__version__} ({_core.instruction_set()})")
        raise typer.Exit


def _values(arguments: dict[str, Any]) -> dict[str, Any]:
    return {
        name: value.value if isinstance(value, Enum) else value
        for name, value in arguments.items()
        if name != "context"
    }


@_app.callback()
def _allotter(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=_show_version,
            is_eager=True,
            help="Show the version and the instruction set in use.",
        ),
    ] = False,
) -> None:
    """Who gets what, at the least cost: exact assignment, transport and weighted set cover."""


@_app.command("assign")
def _assign(
    context: typer.Context,
    file: flags.File,
    maximize: flags.Maximize = False,
    minimize: flags.Minimize = False,
    row_min: flags.RowMin = None,
    row_max: flags.RowMax = None,
    col_min: flags.ColMin = None,
    col_max: flags.ColMax = None,
    limits: flags.Limits = None,
    no_limits: flags.NoLimits = False,
    to: flags.To = None,
    metric: flags.Metric = None,
    partial: flags.Partial = False,
    no_fill: flags.NoFill = False,
    cost_limit: flags.CostLimit = None,
    objective: flags.Objective = flags.ObjectiveName.sum,
    ordered: flags.Ordered = False,
    k_best: flags.KBest = None,
    periods: flags.Periods = None,
    repeats: flags.Repeats = False,
    open_min: flags.OpenMin = None,
    quotas: flags.Quotas = None,
    rank_costs: flags.RankCosts = None,
    unranked_cost: flags.UnrankedCost = None,
    even: flags.Even = None,
    seed: flags.Lottery = None,
    time_limit: flags.TimeLimit = None,
    format: flags.AssignFormat = None,
    roles: flags.Roles = None,
    limits_roles: flags.LimitsRoles = None,
    words: flags.Words = None,
    list_separator: flags.ListSeparator = None,
    exact_names: flags.ExactNames = False,
    transpose: flags.Transpose = False,
    sheet: flags.Sheet = None,
    limits_sheet: flags.LimitsSheet = None,
    name_column: flags.NameColumn = None,
    decimal: flags.Decimal = None,
    encoding: flags.Encoding = None,
    threads: flags.Threads = None,
    json: flags.Json = False,
    output: flags.Output = None,
    report: flags.Report = None,
) -> None:
    """Give rows (people) to columns (places) at the least total cost.

    FILE is a grid of costs or ticks, a list of pairs, or people's ranked choices, as CSV, TSV,
    xlsx, xls or ods; or an OR-Library or DIMACS file. Limits in a file override the flags.
    With --to, FILE lists people with their coordinates, and the costs are distances.
    """
    given = _values(locals())
    from allotter.cli._assign import run_assign

    context.obj.append(lambda: run_assign(given))


@_app.command("cover")
def _cover(
    context: typer.Context,
    file: flags.File,
    demand: flags.Demand = None,
    budget: flags.Budget = None,
    time_limit: flags.TimeLimit = None,
    candidates: flags.Candidates = None,
    limits: flags.Limits = None,
    no_limits: flags.NoLimits = False,
    minimize: flags.Minimize = False,
    format: flags.CoverFormat = None,
    roles: flags.Roles = None,
    limits_roles: flags.LimitsRoles = None,
    words: flags.Words = None,
    list_separator: flags.ListSeparator = None,
    exact_names: flags.ExactNames = False,
    transpose: flags.Transpose = False,
    sheet: flags.Sheet = None,
    limits_sheet: flags.LimitsSheet = None,
    name_column: flags.NameColumn = None,
    decimal: flags.Decimal = None,
    encoding: flags.Encoding = None,
    threads: flags.Threads = None,
    json: flags.Json = False,
    output: flags.Output = None,
    report: flags.Report = None,
) -> None:
    """Choose the cheapest candidates that cover everything, or the most for a budget.

    FILE is a table of candidates with their costs and skills, as CSV, TSV, xlsx, xls or ods; or
    an OR-Library, Steiner or PACE file. Ctrl-C gives the best cover so far.
    """
    given = _values(locals())
    from allotter.cli._cover import run_cover

    context.obj.append(lambda: run_cover(given))


@_app.command("transport")
def _transport(
    context: typer.Context,
    file: flags.File,
    supply_file: flags.SupplyFile = None,
    demand_file: flags.DemandFile = None,
    maximize: flags.Maximize = False,
    minimize: flags.Minimize = False,
    format: flags.TransportFormat = None,
    roles: flags.Roles = None,
    limits_roles: flags.LimitsRoles = None,
    words: flags.Words = None,
    exact_names: flags.ExactNames = False,
    transpose: flags.Transpose = False,
    sheet: flags.Sheet = None,
    name_column: flags.NameColumn = None,
    decimal: flags.Decimal = None,
    encoding: flags.Encoding = None,
    threads: flags.Threads = None,
    json: flags.Json = False,
    output: flags.Output = None,
    report: flags.Report = None,
) -> None:
    """Send amounts from rows (supplies) to columns (demands) at the least total cost.

    FILE is a grid of costs for each unit, with a Supply column and a Demand row; or a list of
    pairs, with --supply-file and --demand-file. The smaller of the two totals is sent in full.
    """
    given = _values(locals())
    from allotter.cli._transport import run_transport

    context.obj.append(lambda: run_transport(given))


@_app.command(
    "inspect", context_settings={"allow_extra_args": True, "ignore_unknown_options": True}
)
def _inspect(
    context: typer.Context,
    file: flags.File,
    purpose: flags.Purpose = flags.PurposeName.assign,
    maximize: flags.Maximize = False,
    minimize: flags.Minimize = False,
    candidates: flags.Candidates = None,
    limits: flags.Limits = None,
    no_limits: flags.NoLimits = False,
    to: flags.To = None,
    metric: flags.Metric = None,
    supply_file: flags.SupplyFile = None,
    demand_file: flags.DemandFile = None,
    format: flags.AnyFormat = None,
    roles: flags.Roles = None,
    limits_roles: flags.LimitsRoles = None,
    words: flags.Words = None,
    list_separator: flags.ListSeparator = None,
    exact_names: flags.ExactNames = False,
    transpose: flags.Transpose = False,
    sheet: flags.Sheet = None,
    limits_sheet: flags.LimitsSheet = None,
    name_column: flags.NameColumn = None,
    decimal: flags.Decimal = None,
    encoding: flags.Encoding = None,
    json: flags.Json = False,
) -> None:
    """Show how FILE is read, and the flags that state that reading. Solves nothing."""
    given = _values(locals())
    from allotter.cli._inspect import run_inspect

    context.obj.append(lambda: run_inspect(given, _solving_flags(context, purpose.value)))


def _solving_flags(context: typer.Context, purpose: str) -> list[str]:
    """What is left of a command line for solving, which may be inspected as it stands."""
    options = _options_of(getattr(context.find_root().command, "commands", {})[purpose])
    found, words = [], iter(context.args)
    for word in words:
        name = _flag_in(word)
        if name not in options:
            raise CommandError(f"inspect takes one file, and no {word!r}")
        if name == word and not options[name].is_flag:
            next(words, None)
        found.append(name)
    return found


@_app.command("serve")
def _serve(
    context: typer.Context,
    file: flags.FirstFile = None,
    port: flags.Port = 8731,
    no_browser: flags.NoBrowser = False,
) -> None:
    """Open a page on this computer, to drop a spreadsheet on and point at what is what."""
    given = _values(locals())
    from allotter.cli._serve import run_serve

    context.obj.append(lambda: run_serve(given, _flags_in))


def _flags_in(argv: list[str]) -> dict[str, Any]:
    """Parses a command line for the page. Nothing is printed or run."""
    group: Any = typer.main.get_command(_app)
    try:
        context = group.commands[argv[0]].make_context(argv[0], argv[1:], help_option_names=[])
    except Exception as error:
        if not hasattr(error, "format_message"):  # Click's class moves with Typer's version
            raise
        raise CommandError(error.format_message()) from None
    _refuse_repeats(group, argv)
    return _values(context.params)


@_app.command("judge")
def _judge(context: typer.Context, name: flags.Judge, file: flags.File = "-") -> None:
    """Solve a contest problem, and print what its online judge expects."""
    from allotter.cli._judge import run_judge

    context.obj.append(lambda: run_judge(name.value, file))
