"""What the user asked for, once the arguments are parsed."""

from dataclasses import dataclass
from typing import Literal

from allotter.cli._status import CommandError


@dataclass(frozen=True, kw_only=True)
class Request:
    file: str
    format: str | None
    sheet: str | None
    name_column: str | None
    decimal: Literal[".", ","] | None
    encoding: str | None
    threads: int | None
    json: bool
    output: str | None
    report: str | None


@dataclass(frozen=True, kw_only=True)
class CoverRequest(Request):
    demand: int | None
    time_limit: float | None
    candidates: Literal["rows", "cols"] | None


@dataclass(frozen=True, kw_only=True)
class AssignRequest(Request):
    maximize: bool
    row_min: int | None
    row_max: float | None
    col_min: int | None
    col_max: float | None
    limits: str | None
    no_limits: bool
    partial: bool
    no_fill: bool
    cost_limit: float | None
    objective: Literal["sum", "bottleneck"]
    ordered: bool
    k_best: int | None

    @property
    def one_to_one_flag(self) -> str | None:
        """The flag that asks for a solver which takes no limits."""
        return "--ordered" if self.ordered else "--k-best" if self.k_best else None

    @property
    def has_default_minimums(self) -> bool:
        return not self.partial and self.cost_limit is None

    def refuse_conflicts(self) -> None:
        given = {
            "--row-min": self.row_min is not None,
            "--row-max": self.row_max is not None,
            "--col-min": self.col_min is not None,
            "--col-max": self.col_max is not None,
            "--limits": self.limits is not None,
            "--partial": self.partial,
            "--no-fill": self.no_fill,
            "--cost-limit": self.cost_limit is not None,
            "--objective bottleneck": self.objective == "bottleneck",
            "--k-best": self.ordered and self.k_best is not None,
        }
        clashes = [flag for flag, present in given.items() if present]
        if self.one_to_one_flag and clashes:
            raise CommandError(f"{self.one_to_one_flag} cannot be used with {' or '.join(clashes)}")
        if given["--cost-limit"] and given["--objective bottleneck"]:
            raise CommandError("--objective bottleneck cannot be used with --cost-limit")
        if self.file == self.limits == "-":
            raise CommandError("FILE and --limits cannot both be standard input")
