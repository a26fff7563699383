"""What the readers are told, what they give back, and how they fail."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from allotter._shared._errors import InputError as InputError
from allotter.assignment.model._inputs import Grid, PairList
from allotter.covering._inputs import Incidence


@dataclass(frozen=True)
class Source:
    """A file's name, for messages, and its bytes, already unpacked."""

    name: str
    data: bytes


@dataclass(frozen=True)
class ReadOptions:
    """The command's flags that bear on reading."""

    format: str | None = None
    sheet: str | None = None
    name_column: str | None = None
    decimal: Literal[".", ","] | None = None
    encoding: str | None = None
    limits: Source | None = None
    no_limits: bool = False
    maximize: bool = False
    candidates: Literal["rows", "cols"] | None = None


@dataclass(frozen=True)
class AssignProblem:
    """`assign(costs, **limits)` solves it. Each limit is a mapping by label, or a number."""

    format: str
    summary: str  # how the file was read: "choices: 34 students, 63 projects"
    costs: Grid | PairList
    limits: Mapping[str, Any] = field(default_factory=dict)
    everyone_placed: bool = False  # rows need a place each, unless the user allows otherwise
    row_title: str = "Row"
    col_title: str = "Column"
    cost_title: str = "Cost"
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class CoverProblem:
    """`cover(sets, costs, demand=demand)` solves it. `costs` is in the order of the sets."""

    format: str
    summary: str
    sets: Incidence
    costs: Any = None
    demand: Mapping[Hashable, int] | None = None
    set_title: str = "Set"
    element_title: str = "Element"
    cost_title: str = "Cost"
    notes: tuple[str, ...] = ()
