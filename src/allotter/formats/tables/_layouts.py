"""Recognises the layout of a table for `assign`, and stops where two are possible."""

import re
from collections.abc import Callable
from itertools import takewhile

from allotter.formats.tables import _titles as titles
from allotter.formats.tables._cells import Kind
from allotter.formats.tables._choices import ChoiceColumns, read_choices
from allotter.formats.tables._columns import Columns, holds_names, is_mostly_filled, sort_columns
from allotter.formats.tables._draft import Draft
from allotter.formats.tables._grid import read_grid
from allotter.formats.tables._job import Job
from allotter.formats.tables._numbers import plain_integers
from allotter.formats.tables._pairs import read_pairs
from allotter.formats.tables._sheet import NoTableError, Table, by_column, listing

_SAMPLE = 200
_SEPARATOR = re.compile("[,;|>\n]")


def read_layout(table: Table, job: Job) -> Draft:
    wanted = job.options.format
    columns = sort_columns(table, job)
    if wanted != "grid" and wanted != "pairs" and (found := _choices(table, columns, job)):
        return read_choices(table, columns, found, job)
    if wanted in (None, "pairs") and (three := _pair_columns(table, columns, job)):
        unread = [col for col in range(table.shape[1]) if col not in three]
        if left_out := [table.describe(col) for col in unread if table.kinds[:, col].any()]:
            job.note(f"left out {listing(left_out)}")
        return read_pairs(table.pick(cols=three), job)
    if wanted == "pairs":
        raise table.error(f"pairs need three columns, and this table has {table.shape[1]}")
    if wanted == "choices" or not _has_values(table, columns):
        raise NoTableError(
            f"{table.sheet.where} has no costs, ticks or choices that can be recognised. Choices "
            'need a name and titles like "Choice 1" or "Preferences", or --format choices'
        )
    return read_grid(table, columns, job)


def _has_values(table: Table, columns: Columns) -> bool:
    if by_column(table.is_value())[columns.others].any():
        return True
    cells = table.pick(slice(_SAMPLE), columns.others).texts()
    return any(re.match(r"\W?\d", text) for text in cells)  # the grid's error will name the cell


def _choices(table: Table, columns: Columns, job: Job) -> ChoiceColumns | None:
    wanted = job.options.format
    sample = table.pick(slice(_SAMPLE))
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
        both = listing([table.describe(col) for col in titled])
        raise table.error(f"the choices could be in {both}: remove or retitle all but one")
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
    return any(map(_SEPARATOR.search, table.pick(slice(_SAMPLE), col).raw_texts()))


def _holds_numbered_lists(table: Table, col: int) -> bool:
    """Lists of numbers, of which the short ones look like one number."""
    texts = table.pick(slice(_SAMPLE), col).texts()
    return any(re.fullmatch(r"\d+(?:(?:, |; ?)\d+|,\d+,\d+)[\d,; ]*", text) for text in texts)


def _pair_columns(table: Table, columns: Columns, job: Job) -> list[int] | None:
    all_titles, wordy = table.titles, holds_names(table)
    is_filled = by_column(table.kinds > 0)
    three = [col for col in range(table.shape[1]) if all_titles[col] or is_filled[col]]
    if len(three) > 12:  # too wide for pairs with a few details
        return None
    extras: list[Callable[[int], bool]] = [
        lambda col: titles.is_remark(all_titles[col]),
        lambda col: wordy[col] and not is_mostly_filled(table, col),
        lambda col: wordy[col] and col not in columns.names + columns.others,  # times, addresses
        lambda col: wordy[col] and _describes_another(all_titles[col], all_titles),
        lambda col: titles.is_serial(all_titles[col]) or not all_titles[col],
        lambda col: titles.is_total(all_titles[col]),
    ]
    for is_extra in extras:
        if len(three) > 3 and table.headings:
            three = [col for col in three if not is_extra(col)]
    if len(three) != 3:
        return None
    if job.options.format == "pairs":
        return three
    part = table.pick(cols=three)
    wordy = wordy[three]
    if any(titles.limit(t) not in (None, "group") or titles.is_remark(t) for t in part.titles):
        return None
    if any(titles.is_pair_value(t) and not w for t, w in zip(part.titles, wordy, strict=True)):
        return three
    sides = [col for col, is_so in zip(three, wordy, strict=True) if is_so]
    # Two columns may both name the person: a given and a family name, or a name and an address.
    one_person = len(columns.names) > 1 or (
        columns.identity in sides and any(titles.name_strength(all_titles[c]) == 3 for c in sides)
    )
    filled = all(is_mostly_filled(table, col) for col in sides)
    if len(sides) == 2 and filled and not one_person and part.is_value().any():
        return three
    if not table.headings and not wordy.any() and len(table.rows) > 3 and _are_pairs(part):
        raise table.error(
            "three columns of numbers could be pairs of row, column and cost (--format pairs) "
            "or a matrix (--format grid): pass one of these"
        )
    return None


def _describes_another(title: str, all_titles: list[str]) -> bool:
    """As "Paper title" or "Title" does "Paper"."""
    own = titles.words(title)
    return own == "title" or any(own.startswith(f"{titles.words(t)} ") for t in all_titles)


def _are_pairs(table: Table) -> bool:
    rows, cols = (plain_integers(table.column(col)) for col in (0, 1))
    if rows is None or cols is None:
        return False
    costs: dict[tuple[int, int], str] = {}
    lines = zip(rows, cols, table.column(2).texts(), strict=True)
    return all(costs.setdefault((row, col), cost) == cost for row, col, cost in lines)
