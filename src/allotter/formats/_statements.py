"""A statement is some fields of `ReadOptions`, by name. It is added to those, or said as flags."""

import shlex
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from allotter.formats._problems import ReadOptions

Statement = Mapping[str, Any]

_REPEATABLE = {"roles": "--role", "limits_roles": "--limits-role", "words": "--word"}


def flags_of(statement: Statement) -> list[str]:
    """One argument an item."""
    flags = []
    for name, value in statement.items():
        if name in _REPEATABLE:
            flags += [part for key, said in value for part in (_REPEATABLE[name], f"{key}={said}")]
        elif value is not None and value is not False:
            flags += ["--" + name.replace("_", "-"), *([] if value is True else [value])]
    return flags


def for_shell(statement: Statement) -> str:
    return shlex.join(flags_of(statement))


def unstated(statement: Statement, options: ReadOptions) -> Statement:
    """The parts on which the options are silent."""
    rest = {}
    for name, value in statement.items():
        given = getattr(options, name)
        if name in _REPEATABLE:
            taken = {key.casefold() for key, _ in given}
            taken |= {"name"} if name == "roles" and options.name_column is not None else set()
            value = [(key, said) for key, said in value if key.casefold() not in taken]
        if value and (name in _REPEATABLE or not given):
            rest[name] = value
    return rest


def combined(first: Statement, second: Statement) -> Statement:
    """The two must not speak of the same thing."""
    both = {name: [*first.get(name, ()), *second[name]] for name in second if name in _REPEATABLE}
    return {**first, **second, **both}


def amended(options: ReadOptions, statement: Statement) -> ReadOptions:
    more: dict[str, Any] = {
        name: (*getattr(options, name), *value) if name in _REPEATABLE else value
        for name, value in statement.items()
    }
    return replace(options, **more)
