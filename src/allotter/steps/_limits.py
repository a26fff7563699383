"""Merges the request's limits and a file's into the arguments of `assign`."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._errors import InputError
from allotter.assignment.model._inputs import Grid
from allotter.formats import AssignProblem
from allotter.steps._reading import names_of, with_default
from allotter.steps._requests import AssignRequest
from allotter.steps._watching import Watcher


class CrossedLimitsError(InputError):
    """A member's minimum is above its maximum, which the request sets as `argument`."""

    def __init__(self, message: str, argument: str) -> None:
        super().__init__(message)
        self.argument = argument


def sides_of(problem: AssignProblem) -> tuple[Sequence[Hashable], Sequence[Hashable]]:
    costs = problem.costs
    rows, cols = costs.values.shape if isinstance(costs, Grid) else costs.shape
    return names_of(costs.row_labels, rows), names_of(costs.col_labels, cols)


def per_member(limit: Any, names: Sequence[Hashable], default: float) -> NDArray[np.float64]:
    """A limit (a number, a mapping or None) for each member in turn."""
    if isinstance(limit, Mapping):
        return np.array([limit.get(name, default) for name in names], dtype=np.float64)
    return np.full(len(names), default if limit is None else limit, dtype=np.float64)


def merge_limits(
    request: AssignRequest, problem: AssignProblem, watcher: Watcher
) -> dict[str, Any]:
    """The limits that the user set, in the request or in a file."""
    limits = dict(problem.limits)
    for side, names in zip(("row", "col"), sides_of(problem), strict=True):
        for bound in ("min", "max"):
            key = f"{side}_{bound}"
            merged = with_default(limits.get(key), key, request, names, watcher)
            if merged is not None:
                limits[key] = merged
        _refuse_crossed(limits, side, names)
    return limits


def placing_everyone(limits: dict[str, Any], rows: Sequence[Hashable]) -> dict[str, Any]:
    """Adds a minimum of 1 for each row that has no minimum and may have a place."""
    given, most = limits.get("row_min"), limits.get("row_max", 1)
    if given is None and not isinstance(most, Mapping):
        return limits | {"row_min": min(1, most)}
    if given is not None and not isinstance(given, Mapping):
        return limits
    least = (per_member(most, rows, 1) > 0).astype(int).tolist()
    return limits | {"row_min": dict(zip(rows, least, strict=True)) | dict(given or {})}


def group_limits(
    limits: dict[str, Any], cols: Sequence[Hashable]
) -> dict[Hashable, tuple[float, list[int]]]:
    """Each group's maximum, and the positions of its columns."""
    group_of, caps = limits.get("col_group", {}), limits.get("group_max", math.inf)
    groups: dict[Hashable, tuple[float, list[int]]] = {}
    for position, name in enumerate(cols):
        if (group := group_of.get(name)) is not None:
            cap = caps.get(group, math.inf) if isinstance(caps, Mapping) else caps
            groups.setdefault(group, (cap, []))[1].append(position)
    return groups


def _refuse_crossed(limits: dict[str, Any], side: str, names: Sequence[Hashable]) -> None:
    """The library checks this too, but in terms of its arguments instead of the file's."""
    least = per_member(limits.get(f"{side}_min"), names, 0)
    most = per_member(limits.get(f"{side}_max"), names, 1)
    if (crossed := np.flatnonzero(least > most)).size:
        at = int(crossed[0])
        raise CrossedLimitsError(
            f"{'row' if side == 'row' else 'column'} {names[at]} has a minimum of {least[at]:.0f} "
            f"but a maximum of {most[at]:.0f}: lower the minimum, or raise the maximum",
            f"{side}_max",
        )
