"""JSON, in ASCII so that it survives any terminal or pipe."""

import json
from collections.abc import Iterator, Sequence
from typing import Any, BinaryIO

import numpy as np

from allotter._shared._errors import InfeasibleError
from allotter.report._tables import named
from allotter.report._views import Allocation, Result, Selection, Solution

_PAIRS_AT_ONCE = 10_000

# `default` turns a label that is a NumPy number into Python's.
_encode = json.JSONEncoder(allow_nan=False, default=lambda scalar: scalar.item()).encode


def json_chunks(result: Result) -> Iterator[str]:
    """One line of JSON, in pieces: a million pairs are never all objects at once."""
    if isinstance(result, Selection):
        yield _encode(_selection(result) | _warnings(result.origin.warnings)) + "\n"
        return
    status: dict[str, Any] = {"status": "optimal"}
    if result.bound is not None:
        status = {"status": "feasible", "bound": _plain(result.bound)}
    yield _encode(status)[:-1] + ", "
    yield from _solution_members(result, result.best)
    if result.alternatives is not None:
        yield ', "alternatives": ['
        for index, alternative in enumerate(result.alternatives):
            yield ", {" if index else "{"
            yield from _solution_members(result, alternative)
            yield "}"
        yield "]"
    if result.origin.warnings:
        yield ", " + _encode(_warnings(result.origin.warnings))[1:-1]
    yield "}\n"


def write_json(result: Result, stream: BinaryIO) -> None:
    stream.writelines(chunk.encode() for chunk in json_chunks(result))


def failure_json(error: InfeasibleError | TimeoutError, warnings: Sequence[str]) -> str:
    if isinstance(error, TimeoutError):
        return _encode({"status": "unknown", "message": str(error)} | _warnings(warnings))
    # An option in a period is a tuple, and is given as the option.
    cols = dict.fromkeys(col[0] if isinstance(col, tuple) else col for col in error.cols)
    members = {"rows": error.rows, "cols": list(cols)}
    return _encode({"status": "infeasible", "message": str(error)} | members | _warnings(warnings))


def _warnings(warnings: Sequence[str]) -> dict[str, Any]:
    return {"warnings": list(warnings)} if warnings else {}


def _selection(selection: Selection) -> dict[str, Any]:
    bounds: dict[str, Any] = {"lower_bound": _plain(selection.lower_bound)}
    if budget := selection.budget:
        bounds = {"covered": _plain(budget.covered), "upper_bound": _plain(budget.upper_bound)}
        bounds["uncovered"] = list(budget.uncovered)
    return {
        "status": "optimal" if selection.optimal else "feasible",
        "total": _plain(selection.total),
        **bounds,
        "chosen": named(selection.set_names, selection.chosen),
    }


def _solution_members(allocation: Allocation, solution: Solution) -> Iterator[str]:
    yield f'"total": {_encode(_plain(solution.total))}, "pairs": ['
    for start in range(0, len(solution.rows), _PAIRS_AT_ONCE):
        part = slice(start, start + _PAIRS_AT_ONCE)
        pairs = zip(
            named(allocation.rows.names, solution.rows[part]),
            named(allocation.cols.names, solution.cols[part]),
            solution.costs[part].tolist(),
            strict=True,
        )
        objects = [{"row": row, "col": col, "cost": _plain(cost)} for row, col, cost in pairs]
        if solution.amounts is not None:
            amounts = map(_plain, solution.amounts[part].tolist())
            objects = [each | {"amount": own} for each, own in zip(objects, amounts, strict=True)]
        if solution.periods is not None:
            periods = named(allocation.periods, solution.periods[part])
            objects = [each | {"period": at} for each, at in zip(objects, periods, strict=True)]
        yield (", " if start else "") + _encode(objects)[1:-1]
    yield "]"
    for key, side, used in (
        ("unassigned_rows", allocation.rows, solution.rows),
        ("unassigned_cols", allocation.cols, solution.cols),
    ):
        idle = np.flatnonzero(np.bincount(used, minlength=len(side.names)) == 0)
        yield f', "{key}": {_encode(named(side.names, idle))}'


def _plain(value: float) -> float:
    """12, not 12.0."""
    whole = isinstance(value, float) and value.is_integer() and abs(value) < 2**53
    return int(value) if whole else value
