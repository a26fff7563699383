"""A reading or a stop, as the page draws it."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import asdict
from typing import Any

from allotter.formats import AssignProblem, CoverProblem, Preview, StopError, flags_of
from allotter.steps import Request

_MOST_TYPED = 500  # members; the limits of more are a file's job


def describe_stop(stop: StopError) -> dict[str, Any]:
    return {
        "status": "stopped",
        "message": str(stop),
        "tables": [asdict(stop.preview)] if stop.preview else [],
        "suggestions": [{"case": case, "flags": flags_of(own)} for case, own in stop.suggestions],
    }


def describe_problem(problem: AssignProblem | CoverProblem, request: Request) -> dict[str, Any]:
    understanding = problem.understanding
    statement = understanding.statement if understanding else {}
    return {
        "status": "read",
        "summary": problem.summary,
        "tables": list(map(asdict, understanding.previews if understanding else [])),
        "roles": {
            "--role": statement.get("roles", []),
            "--limits-role": statement.get("limits_roles", []),
        },
        "left_out": understanding.left_out if understanding else [],
        "notes": [note for note in problem.notes if not note.startswith(("left out", "not read"))],
        "warnings": problem.warnings,
        "limits": understanding and _typed_limits(problem, request, understanding.previews),
    }


def _typed_limits(
    problem: AssignProblem | CoverProblem, request: Request, tables: list[Preview]
) -> dict[str, Any] | None:
    """None where a typed table could not say all that the files say, or could not overrule it."""
    if any(role not in ("", "header", "data", "cost") for _, role, _ in tables[0].rows):
        return None
    if isinstance(problem, CoverProblem):
        limits = {"Needed": problem.demand, "Weight": problem.weights}
        return _table("Skill", problem.sets.element_labels, limits)
    others = problem.limits.keys() - {"col_min", "col_max"}
    has_more = others or any(marks.key in ("open-min", "clash") for marks in problem.marks)
    if request.to is not None or "supply" in others or (len(tables) > 1 and has_more):
        return None
    limits = {"Min": problem.limits.get("col_min"), "Max": problem.limits.get("col_max")}
    title = "Column" if problem.col_title == problem.row_title else problem.col_title
    return _table(title, problem.costs.col_labels, limits)


def _table(
    title: str, names: Sequence[Hashable] | None, limits: dict[str, Mapping[Hashable, Any] | None]
) -> dict[str, Any] | None:
    if not names or len(names) > _MOST_TYPED:
        return None
    lines = [[name, *((own or {}).get(name, "") for own in limits.values())] for name in names]
    return {"titles": [title, *limits], "lines": [list(map(str, line)) for line in lines]}
