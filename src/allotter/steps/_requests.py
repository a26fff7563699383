"""What the user asks for. The names are those of the library's arguments."""

from dataclasses import dataclass, field
from typing import Literal

from allotter.formats import File, ReadOptions


@dataclass(frozen=True, kw_only=True)
class Request:
    file: File
    limits: File | None = None
    to: File | None = None  # places, with their coordinates and limits
    supply_file: File | None = None
    demand_file: File | None = None
    reading: ReadOptions = field(default_factory=ReadOptions)
    threads: int | None = None


@dataclass(frozen=True, kw_only=True)
class CoverRequest(Request):
    demand: int | None = None
    budget: float | None = None
    time_limit: float | None = None


@dataclass(frozen=True, kw_only=True)
class AssignRequest(Request):
    maximize: bool = False
    row_min: int | None = None
    row_max: float | None = None
    col_min: int | None = None
    col_max: float | None = None
    partial: bool = False
    fill: bool = True
    cost_limit: float | None = None
    objective: Literal["sum", "bottleneck"] = "sum"
    ordered: bool = False
    k_best: int | None = None
    periods: int | None = None
    repeats: bool = False
    even: Literal["rows", "cols"] | None = None
    seed: int | None = None
    time_limit: float | None = None
    open_min: int | None = None
    quotas: tuple[tuple[str, int, float], ...] = ()  # a kind, and the least and most of it
    rank_costs: tuple[float, ...] | None = None
    unranked_cost: float | None = None

    @property
    def takes_limits(self) -> bool:
        return not (self.ordered or self.k_best)

    @property
    def has_default_minimums(self) -> bool:
        return not self.partial and self.cost_limit is None
