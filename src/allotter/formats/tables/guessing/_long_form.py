"""Finds the three columns of a list of pairs, if a table is one."""

from collections.abc import Callable

from allotter._shared._wording import listing
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._columns import Columns, holds_names, is_mostly_filled
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._names import Names
from allotter.formats.tables.sheets._numbers import plain_integers
from allotter.formats.tables.sheets._sheet import Table, by_column


def find_pair_columns(table: Table, columns: Columns, job: Job) -> list[int] | None:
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
    if len(three) > 3:
        return _pairs_among_more(table, columns, three, job)
    if len(three) < 3:
        return None
    if job.options.format == "pairs":
        return three
    part = table.pick(cols=three)
    wordy = wordy[three]
    if any(titles.limit(t) not in (None, "group") or titles.is_remark(t) for t in part.titles):
        return None
    sides = [col for col, is_so in zip(three, wordy, strict=True) if is_so]
    valued = [
        all_titles[c] for c in three if c not in sides and titles.is_pair_value(all_titles[c])
    ]
    # Beside names that never repeat, "Minutes" or "Points" is as likely the title of a task.
    if valued and (len(sides) != 1 or _repeats(table, sides[0]) or any(map(_says_cost, valued))):
        return three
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


def _pairs_among_more(
    table: Table, columns: Columns, cols: list[int], job: Job
) -> list[int] | None:
    """Two sides and a column titled as a cost, beside a family name, more numbers or more text."""
    wordy, all_titles = holds_names(table), table.titles
    cols = [col for col in cols if col not in columns.names[1:]]
    sides = [col for col in cols if wordy[col]]
    valued = [col for col in cols if not wordy[col] and titles.is_pair_value(all_titles[col])]
    valued = [col for col in valued if _says_cost(all_titles[col])] or valued
    if len(sides) < 2 or not valued or not columns.names or columns.names[0] not in sides:
        return None
    costs, is_plain = (
        listing([table.describe(c) for c in valued]),
        _says_cost(all_titles[valued[0]]),
    )
    if job.options.format != "pairs" and len(cols) > 3:
        identity = [] if columns.identity is None or is_plain else [columns.identity]
        repeats = _repeats(table, *columns.names, *identity)
        if not (repeats or is_plain):
            return None
        if not (repeats and is_plain):
            raise table.error(
                f"it could be pairs with their costs in {costs} (--format pairs), or a grid in "
                "which that is one of the columns to fill (--format grid): pass one of these"
            )
    if len(valued) > 1:
        raise table.error(f"the costs could be {costs}: remove or retitle all but one")
    for col in () if job.options.no_limits else cols:
        if col not in sides and titles.limit(all_titles[col]) not in (None, "group"):
            raise table.error(
                f"{table.describe(col)} holds limits, which for pairs belong in a table of their "
                "own: move them to a file for --limits, or pass --no-limits"
            )
    return sorted([columns.names[0], _other_side(table, columns.names, sides), *valued])


def _other_side(table: Table, names: list[int], texts: list[int]) -> int:
    """Of several columns of text, the one that has no gap and tells a person's lines apart."""
    found = [col for col in texts if col not in names]
    found = [col for col in found if table.kinds[:, col].all()] or found
    found = [col for col in found if not _repeats(table, *names, col)] or found
    if len(found) > 1:
        both = listing([table.describe(col) for col in found])
        raise table.error(
            f"the names in {table.describe(names[0])} could be paired with {both}: "
            'title all but one "Remarks"'
        )
    return found[0]


def _says_cost(title: str) -> bool:
    return titles.is_price(title) or titles.is_score(title)


def _repeats(table: Table, *cols: int) -> bool:
    """Whether two rows have the same names in these columns."""
    numbered = [Names().add_all(table.column(col).raw_texts()).tolist() for col in cols]
    return len(set(zip(*numbered, strict=True))) < len(table.rows)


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
