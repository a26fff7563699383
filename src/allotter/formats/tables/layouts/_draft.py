"""What a layout's reader gives, and how that becomes a problem."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.model._inputs import Grid, PairList
from allotter.formats._problems import AssignProblem
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.layouts._limits import Limits
from allotter.formats.tables.layouts._limits_table import Side
from allotter.formats.tables.sheets._sheet import quote

Pairs = tuple[NDArray[np.int64], NDArray[np.int64], NDArray[Any]]  # rows, columns and costs


@dataclass(frozen=True)
class Draft:
    """A problem whose sides a table of limits may still add to."""

    format: str
    rows: Side
    cols: Side
    costs: Grid | Pairs
    cost_title: str
    limits: Limits
    # Where a column's name first stands, as an error with the given cause.
    blame: Callable[[int, str], Exception] | None = None


def finish(draft: Draft) -> AssignProblem:
    job, rows, cols, costs = draft.limits.job, draft.rows, draft.cols, draft.costs
    if isinstance(costs, Grid):
        height, width = costs.values.shape
        built: Grid | PairList = costs
    else:
        for side in (rows, cols):
            if not side.complete:
                side.names.warn_of_near_twins(job, typed=draft.format != "pairs")
        height, width = len(rows.names), len(cols.names)
        built = PairList((height, width), *costs, rows.names.labels, cols.names.labels)
    for title in (draft.cost_title, rows.title):
        if titles.is_score(title) and not job.options.maximize:
            job.note(
                f"warning: {quote(title)} is being minimised. If higher is better, pass --maximize"
            )
    sizes = f"{counted(height, rows.title, 'row')}, {counted(width, cols.title, 'column')}"
    return AssignProblem(
        draft.format,
        f"{draft.format}: {sizes}{draft.limits.summary()}",
        built,
        draft.limits.by_argument,
        everyone_placed=draft.format == "choices",
        row_title=short_title(rows.title, "Row"),
        col_title=short_title(cols.title, "Column"),
        cost_title=short_title(draft.cost_title, "Cost"),
        notes=tuple(job.notes),
    )


def short_title(title: str, default: str) -> str:
    """A form's question is no title for the results."""
    if len(title) <= 30 and "?" not in title:
        return title or default
    return "Name" if titles.name_strength(title) else default


def counted(count: int, title: str, default: str) -> str:
    """ "34 students" for the title "Student"."""
    noun = title.lower().removeprefix("your ").removeprefix("full ").removesuffix(" name")
    if titles.name_strength(noun) > 1 or noun in ("person", "people", "child", "staff", "who"):
        return f"{count:,} {'person' if count == 1 else 'people'}"
    if not (noun.isascii() and noun.isalpha() and len(noun) > 2) or titles.is_email(noun):
        noun = default
    if count == 1 or (noun.endswith("s") and not noun.endswith(("ss", "us"))):
        return f"{count:,} {noun}"
    if noun.endswith("y") and noun[-2] not in "aeiou":
        return f"{count:,} {noun[:-1]}ies"
    return f"{count:,} {noun}{'es' if noun.endswith(('s', 'x', 'ch', 'sh')) else 's'}"
