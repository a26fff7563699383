"""The parsed flags as requests, and the flags that cannot stand together."""

from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any, TypeVar

from allotter.cli._status import CommandError
from allotter.formats import ReadOptions
from allotter.steps import AssignRequest, CoverRequest, Request

Flags = Mapping[str, Any]  # by the name of the command's parameter
_REPEATED = {"roles": "--role", "limits_roles": "--limits-role", "words": "--word"}
_Value = TypeVar("_Value")


def from_flags(kind: type[_Value], flags: Flags, **more: Any) -> _Value:
    """A dataclass, with each field taken from the flag of its name."""
    names = {field.name for field in fields(kind)}  # type: ignore[arg-type]
    return kind(**({name: flags[name] for name in names & flags.keys()} | more))


def reading_request(flags: Flags) -> Request:
    return from_flags(Request, flags, reading=_reading(flags))


def cover_request(flags: Flags) -> CoverRequest:
    return from_flags(CoverRequest, flags, reading=_reading(flags))


def assign_request(flags: Flags) -> AssignRequest:
    request = from_flags(AssignRequest, flags, reading=_reading(flags), fill=not flags["no_fill"])
    _refuse_conflicts(request)
    return request


def one_to_one_flag(request: AssignRequest) -> str | None:
    """The flag that asks for a solver which takes no limits."""
    return "--ordered" if request.ordered else "--k-best" if request.k_best else None


def flag_of(argument: str) -> str:
    return "--" + argument.replace("_", "-")


def _reading(flags: Flags) -> ReadOptions:
    if flags["file"] == flags["limits"] == "-":
        raise CommandError("FILE and --limits cannot both be standard input")
    pairs = {name: _pairs(flags[name] or (), flag) for name, flag in _REPEATED.items()}
    return from_flags(ReadOptions, flags, limits=None, **pairs)


def _pairs(given: Iterable[str], flag: str) -> tuple[tuple[str, str], ...]:
    """A cell's text may hold an equals sign, and so may a title."""
    parts = [text.rpartition("=") if flag == "--word" else text.partition("=") for text in given]
    for key, sign, value in parts:
        if not sign or not value:
            form = "TEXT=VALUE, as in Keen=1" if flag == "--word" else "KEY=WHERE, as in name=B"
            raise CommandError(f"{flag} needs {form}, not {key + sign + value!r}")
    return tuple((key, value) for key, _, value in parts)


def _refuse_conflicts(request: AssignRequest) -> None:
    given = {
        "--row-min": request.row_min is not None,
        "--row-max": request.row_max is not None,
        "--col-min": request.col_min is not None,
        "--col-max": request.col_max is not None,
        "--limits": request.limits is not None,
        "--partial": request.partial,
        "--no-fill": not request.fill,
        "--cost-limit": request.cost_limit is not None,
        "--objective bottleneck": request.objective == "bottleneck",
        "--k-best": request.ordered and request.k_best is not None,
    }
    clashes = [flag for flag, present in given.items() if present]
    if clashes and (flag := one_to_one_flag(request)):
        raise CommandError(f"{flag} cannot be used with {' or '.join(clashes)}")
    if given["--cost-limit"] and given["--objective bottleneck"]:
        raise CommandError("--objective bottleneck cannot be used with --cost-limit")
