"""The layouts for `cover`: candidates with their skills as ticks, or as a list in one cell."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._wording import listing
from allotter.covering._inputs import Incidence
from allotter.formats._problems import CoverProblem
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._columns import Columns, holds_names, sort_columns
from allotter.formats.tables.layouts._draft import counted, short_title
from allotter.formats.tables.layouts._grid_parts import take_apart
from allotter.formats.tables.layouts._limits import LimitLine, read_counts
from allotter.formats.tables.layouts._limits_table import LimitsTable, read_limits_table
from allotter.formats.tables.layouts._people import name_rows
from allotter.formats.tables.sheets._cells import Kind
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._lists import split_lists
from allotter.formats.tables.sheets._names import Names, nearest
from allotter.formats.tables.sheets._numbers import decide_mark, read_numbers, read_ticks
from allotter.formats.tables.sheets._sheet import NoTableError, Sheet, Table, quote


@dataclass(frozen=True)
class _Skills:
    format: str
    title: str  # of the candidates
    sets: Incidence
    costs: NDArray[Any] | None
    cost_title: str
    demands: list[LimitLine]


def read_skills(table: Table, limits: Sheet | None, job: Job) -> CoverProblem:
    columns = sort_columns(table, job)
    listed = _list_columns(table, columns, job)
    found = _from_lists(table, columns, listed, job) if listed else _from_grid(table, columns, job)
    elements, candidates = found.sets.shape
    labels = [str(label) for label in found.sets.element_labels or ()]
    demand: dict[Hashable, int] = {}
    _add_demands(demand, found.demands, labels)
    used = [line.title for line in found.demands]
    if limits:
        given = read_limits_table(limits, [Names(labels)], job)
        _add_demands(demand, given.lines, _known_skills(given, Names(labels)))
        used += [f"{line.title} from {given.origin}" for line in given.lines]
    sizes = f"{counted(candidates, found.title, 'candidate')}, {counted(elements, '', 'skill')}"
    return CoverProblem(
        found.format,
        f"{found.format}: {sizes}" + (f"; limits: {listing(used)}" if used else ""),
        found.sets,
        found.costs,
        demand or None,
        set_title=short_title(found.title, "Candidate"),
        element_title="Skill",
        cost_title=short_title(found.cost_title, "Cost"),
        notes=tuple(job.notes),
    )


def _list_columns(table: Table, columns: Columns, job: Job) -> list[int]:
    """The columns that name skills, unless the table has ticks."""
    wordy = holds_names(table)
    has_values = table.is_value().any(axis=0) & ~wordy
    others = [col for col in columns.others if not titles.is_remark(table.titles[col])]
    texts = [col for col in others if wordy[col] and not titles.is_price(table.titles[col])]
    ticks = [col for col in others if has_values[col] and not titles.is_price(table.titles[col])]
    if job.options.format in ("grid", "ticks") or not columns.names:
        return []
    if table.pick(cols=ticks).holds(Kind.X, Kind.YES).any() and job.options.format is None:
        return []
    # Skills may be numbered, and a list of one or two then looks like a number.
    named_lists = texts or [
        col for col in ticks if len(ticks) == 1 and _holds_amounts(table.column(col))
    ]
    if found := [col for col in named_lists if titles.is_skills(table.titles[col])]:
        return found + [col for col in texts if col > found[0] and not table.titles[col]]
    if ticks and job.options.format is None:
        return []
    named = [col for col in texts if table.titles[col]]
    if len(named) > 1:
        both = listing([table.describe(col) for col in named])
        raise NoTableError(
            f'{table.sheet.where}: the skills could be in {both}: title one "Skills"'
        )
    return texts


def _from_lists(table: Table, columns: Columns, listed: list[int], job: Job) -> _Skills:
    if job.options.candidates == "cols":
        raise table.error("each row lists a candidate's skills, so --candidates cols cannot hold")
    table, candidates = name_rows(table, columns, job)
    rest = sorted({*columns.others} - {*listed})
    priced = _priced({col: (table.titles[col], table.column(col)) for col in rest})
    if unread := [table.describe(col) for col in rest if col != priced]:
        job.note(f"left out {listing(unread)}")
    lists = split_lists(table.pick(cols=listed))
    skills = Names()
    elements = skills.add_all([item for items in lists for item in items])
    skills.warn_of_near_twins(job, typed=True)
    sets = np.repeat(np.arange(len(lists)), [len(items) for items in lists])
    sets, elements = np.divmod(np.unique(sets * len(skills) + elements), max(len(skills), 1))
    costs, cost_title = None, ""
    if priced is None:
        _refuse_untitled_costs(table, rest, job)
        job.note("no column is titled cost, price or salary, so every candidate costs 1")
    else:
        cells, cost_title = table.column(priced), table.titles[priced]
        costs = _read_prices(cells, decide_mark(cells, job))
    shape = len(skills), len(candidates)
    incidence = Incidence(shape, elements, sets, skills.labels, candidates.labels)
    return _Skills("lists", columns.title(table), incidence, costs, cost_title, [])


def _refuse_untitled_costs(table: Table, cols: list[int], job: Job) -> None:
    for col in cols if job.options.candidates is None else ():
        title = table.titles[col]
        is_detail = titles.is_detail(title) or titles.is_phone(title) or titles.is_remark(title)
        if table.column(col).holds(Kind.NUMBER).all() and not is_detail:
            raise table.error(
                f'{table.describe(col)} could hold the costs: if so, title it "Cost". '
                "If every candidate costs 1, pass --candidates rows"
            )


def _from_grid(table: Table, columns: Columns, job: Job) -> _Skills:
    if not table.pick(cols=columns.others).is_value().any():
        raise NoTableError(f"{table.sheet.where} has neither ticks nor a column of skills")
    parts = take_apart(table, columns, job, priced=True)
    cells = parts.cells
    rows, cols = (names.labels if names else [] for names in (parts.rows, parts.cols))
    cost_col = _priced({c: (t, cells.column(c)) for c, t in enumerate(cols) if titles.is_price(t)})
    cost_row = _priced({r: (t, cells.pick(r)) for r, t in enumerate(rows) if titles.is_price(t)})
    if cost_col is not None and cost_row is not None:  # Price is also a name
        in_col = _holds_amounts(cells.pick(np.arange(len(rows)) != cost_row, cost_col))
        in_row = _holds_amounts(cells.pick(cost_row, np.arange(len(cols)) != cost_col))
        if in_col != in_row:
            cost_col, cost_row = (cost_col, None) if in_col else (None, cost_row)
    side = _side_of_candidates(cells, cost_col, cost_row, job)
    keep_rows = [row for row in range(cells.shape[0]) if row != cost_row]
    keep_cols = [col for col in range(cells.shape[1]) if col != cost_col]
    if not keep_rows or not keep_cols:
        raise NoTableError(f"{table.sheet.where} has costs, but no skills")
    costs, cost_title = None, ""
    if cost_col is not None:
        costs, cost_title = _read_prices(cells.column(cost_col), parts.mark), cols[cost_col]
    if cost_row is not None:
        costs, cost_title = _read_prices(cells.pick(cost_row), parts.mark), rows[cost_row]
    ticks = cells.pick(keep_rows, keep_cols)
    ticks.refuse(ticks.holds(Kind.MAYBE), "must be yes or no for a cover")
    _, holds = read_ticks(ticks, parts.mark)
    row_labels = [rows[row] for row in keep_rows] if rows else None
    col_labels = [cols[col] for col in keep_cols] if cols else None
    if side == "rows":
        holds, labels = holds.T, (col_labels, row_labels)
        demands = [replace(k, cells=k.cells.pick(cols=keep_cols)) for k in parts.col_limits]
    else:
        labels = row_labels, col_labels
        demands = [replace(k, cells=k.cells.pick(keep_rows)) for k in parts.row_limits]
    for line in parts.row_limits if side == "rows" else parts.col_limits:
        raise table.error(f"{quote(line.title)} limits the candidates, which cover cannot do")
    elements, sets = np.nonzero(holds)
    incidence = Incidence((holds.shape[0], holds.shape[1]), elements, sets, *labels)
    title = parts.row_title if side == "rows" else ""
    return _Skills("ticks", title, incidence, costs, cost_title, demands)


def _priced(lines: dict[int, tuple[str, Table]]) -> int | None:
    """Which of the titled lines holds the costs. "Cost accounting" over ticks is a skill."""
    found = [
        at
        for at, (title, cells) in lines.items()
        if titles.is_price(title) and (titles.is_pair_value(title) or _holds_amounts(cells))
    ]
    if len(found) > 1:
        both = listing([quote(lines[at][0]) for at in found])
        raise lines[found[0]][1].error(f"the costs could be {both}: remove or retitle all but one")
    return found[0] if found else None


def _holds_amounts(cells: Table) -> bool:
    texts = zip(cells.texts(), cells.holds(Kind.NUMBER).ravel().tolist(), strict=True)
    return any(is_number and text not in ("0", "1") for text, is_number in texts)


def _side_of_candidates(cells: Table, cost_col: int | None, cost_row: int | None, job: Job) -> str:
    if cost_col is not None and cost_row is not None:
        raise cells.error("both a row and a column hold costs: remove one")
    shown = "rows" if cost_col is not None else "cols" if cost_row is not None else None
    wanted = job.options.candidates
    if shown and wanted and shown != wanted:
        raise cells.error(f"the {shown} have the costs, so --candidates {wanted} cannot hold")
    if side := shown or wanted:
        return side
    raise cells.error(
        "no row or column is titled cost, price or salary, so the candidates could be the rows "
        "(--candidates rows) or the columns (--candidates cols): pass one of these"
    )


def _read_prices(cells: Table, mark: str) -> NDArray[Any]:
    cells.refuse(~cells.holds(Kind.NUMBER), "should be this candidate's cost, as a number")
    costs = read_numbers(cells, mark)
    cells.refuse(costs < 0, "is negative, which a candidate's cost cannot be")
    return costs.ravel()


def _known_skills(given: LimitsTable, skills: Names) -> list[str]:
    for name in given.names.labels:
        if skills.find(name) is None:
            known = nearest(name, skills.labels)
            raise given.table.error(f"{quote(name)} is not among the skills. Did you mean {known}?")
    return [skills.labels[skills.add(name)] for name in given.names.labels]


def _add_demands(demand: dict[Hashable, int], lines: list[LimitLine], skills: list[str]) -> None:
    for line in lines:
        if line.key not in ("needed", "min") or not skills:
            raise line.cells.error(
                f'cover takes no limit but "needed" on named skills: remove {quote(line.title)}'
            )
        for skill, count in zip(skills, read_counts(line), strict=True):
            if count is not None:
                demand[skill] = max(int(count), demand.get(skill, 0))
