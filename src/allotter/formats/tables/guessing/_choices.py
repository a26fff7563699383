"""Finds the columns that hold choices, if a table has any."""

import re
from dataclasses import dataclass
from itertools import takewhile
from typing import Literal

from allotter._shared._wording import listing
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._columns import Columns, holds_names
from allotter.formats.tables.sheets._cells import Kind
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._sheet import SAMPLE, Table, by_column

_WIDEST_FORM = 200
_SEPARATOR = re.compile("[,;|>\n]")


@dataclass(frozen=True)
class ChoiceColumns:
    """Where the choices stand.

    ranked: a column for each rank. list: one cell, best first. set: one cell, all equally good.
    options: a column for each option, whose cells say "1st choice".
    """

    form: Literal["ranked", "list", "set", "options"]
    cols: list[int]


def find_choice_columns(table: Table, columns: Columns, job: Job) -> ChoiceColumns | None:
    wanted = job.options.format
    sample = table.pick(slice(SAMPLE))
    wordy = holds_names(table)
    texts = [col for col in columns.others if wordy[col]]
    if wanted == "ticks":
        return _list_column(table, columns, texts, job)
    if ranked := _ranked_columns(sample, columns, job):
        return ChoiceColumns("ranked", ranked)
    options = [col for col in texts if _holds_ranks(sample.column(col))]
    if len(options) > 1:
        question = titles.question_of(table.titles[options[0]])
        same = [c for c in columns.others if titles.question_of(table.titles[c]) == question != ""]
        return ChoiceColumns("options", sorted({*options, *same}))
    if found := _list_column(table, columns, texts, job):
        return found
    if wanted == "choices":
        plain = [c for c in texts or columns.others if not titles.is_remark(table.titles[c])]
        return ChoiceColumns("ranked" if len(plain) > 1 else "list", plain) if plain else None
    return None


def _ranked_columns(sample: Table, columns: Columns, job: Job) -> list[int]:
    ranks = {c: rank for c in columns.others if (rank := titles.rank(sample.titles[c])) is not None}
    numbered = [col for col in columns.others if sample.titles[col].isdecimal()]
    if not ranks and 1 < len(numbered) < 50 and holds_names(sample)[numbered].all():
        ranks = {col: int(sample.titles[col][:3]) for col in numbered}  # titled 1, 2 and 3
        ranks = ranks if sorted(ranks.values()) == list(range(1, len(ranks) + 1)) else {}
    ranked = sorted(ranks, key=ranks.__getitem__)
    if len(ranked) == 1 and _holds_lists(sample, ranked[0]):  # "Your list, first choice first"
        lists = [bool(_SEPARATOR.search(text)) for text in sample.column(ranked[0]).raw_texts()]
        ranked = [] if 2 * sum(lists) >= len(lists) else ranked
    if ranked:
        wordy = holds_names(sample)
        later = [col for col in columns.others if col > ranked[-1] and col not in ranks]
        ranked += [col for col in later if wordy[col] and titles.is_reserve(sample.titles[col])]
    if not ranked or job.options.format == "choices":
        return ranked
    cells = sample.pick(cols=ranked)
    ticks = cells.holds(Kind.YES, Kind.NO, Kind.MAYBE, Kind.X).sum()
    is_xyz = cells.holds(Kind.X).any() and cells.holds(Kind.YES).any()
    if any(map(titles.says_choice, cells.titles)):
        return ranked if cells.is_text().any() or is_xyz or not ticks else []
    # "Option 1" and "1st" also title the columns of grids.
    if cells.is_text().sum() > cells.holds(Kind.NUMBER).sum():
        return ranked if len(ranked) > 1 and cells.is_text().sum() > ticks else []
    if len(ranked) > 1 and all(text.isdigit() for text in cells.texts() if text):
        raise sample.error(
            f"the numbers under {listing(cells.titles)} could be what each one chose "
            "(--format choices) or costs (--format grid): pass one of these"
        )
    return []


def _holds_ranks(column: Table) -> bool:
    texts = column.pick(column.is_text().ravel()).texts()
    return all(titles.rank(text) and not re.match(r"(?i)option|pick", text) for text in texts)


def _list_column(
    table: Table, columns: Columns, texts: list[int], job: Job
) -> ChoiceColumns | None:
    """The one column that holds each person's list."""
    wanted, all_titles = job.options.format, table.titles
    if not texts and table.shape[1] > _WIDEST_FORM:
        return None  # spares a large grid two passes over its cells
    wordy = holds_names(table)
    has_values, has_text = by_column(table.is_value()) & ~wordy, by_column(table.is_text())
    values = [c for c in columns.others if has_values[c] and not titles.limit(all_titles[c])]
    listed = {col for col in texts if _holds_lists(table, col)}
    one_detail = len(values) == 1 and not titles.is_pair_value(all_titles[values[0]])
    titled = [
        col
        for col in columns.others
        if col in listed
        or (wordy[col] and not values)
        or (wordy[col] and one_detail and titles.says_choice(all_titles[col]))
        or (values == [col] and not texts and titles.says_choice(all_titles[col]))
        or (has_text[col] and _holds_numbered_lists(table, col))
        if titles.is_ranked_list(all_titles[col]) or titles.is_unranked_list(all_titles[col])
    ]
    if len(titled) > 1:
        titled = [col for col in titled if col in listed] or titled
    if len({all_titles[col] for col in titled}) > 1:
        if wanted == "choices" and not listed:
            return ChoiceColumns("ranked", titled)
        both = listing([table.describe(col) for col in titled])
        hint = "" if listed else ", or pass --format choices if they go from best to worst"
        raise table.error(f"the choices could be in {both}: remove or retitle all but one{hint}")
    untitled = [col for col in sorted(listed) if not titles.is_remark(all_titles[col])]
    if not titled and (len(untitled) != 1 or values or not table.headings):
        return None
    first = (titled or untitled)[0]
    if len(values) > 1 and wanted != "choices":
        if wanted or (columns.time is None and not titles.is_ranked_list(all_titles[first])):
            return None
        if columns.time is None:  # else they are a form's other questions
            raise table.error(
                f"it could be read from the lists in {table.describe(first)} (--format choices) "
                "or from the other columns (--format grid or --format ticks): pass one of these"
            )
    following = [col for col in columns.others if col >= first]
    cols = list(takewhile(lambda col: all_titles[col] in ("", all_titles[first]), following))
    title = all_titles[first]
    unranked = titles.is_unranked_list(title) and not titles.is_ranked_list(title)
    if wanted == "ticks" or (unranked and wanted is None):
        return ChoiceColumns("set", cols)
    if not titled and wanted is None:
        job.note(
            f"{table.describe(first)} was read as choices, best first: "
            "if their order means nothing, pass --format ticks"
        )
    return ChoiceColumns("list", cols)


def _holds_lists(table: Table, col: int) -> bool:
    return any(map(_SEPARATOR.search, table.pick(slice(SAMPLE), col).raw_texts()))


def _holds_numbered_lists(table: Table, col: int) -> bool:
    """Lists of numbers, of which the short ones look like one number."""
    texts = table.pick(slice(SAMPLE), col).texts()
    return any(re.fullmatch(r"\d+(?:(?:, |; ?)\d+|,\d+,\d+)[\d,; ]*", text) for text in texts)
