"""Which row stands for whom: namesakes, and repeated submissions."""

import re
from collections import Counter

from allotter._shared._wording import listing
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._columns import Columns
from allotter.formats.tables.sheets._cells import Kind
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._names import Names, key_of
from allotter.formats.tables.sheets._sheet import Table, quote

TELL_APART = "Remove one, or tell them apart by their names or with an Email or ID column"


def name_rows(
    table: Table, columns: Columns, job: Job, advice: str = TELL_APART
) -> tuple[Table, Names]:
    """One row for each person, and their names. `advice` is for a name that heads two rows."""
    names, ids = _names_and_ids(table, columns)
    rows = _with_names(table, columns, names)
    if columns.identity is not None:
        rows = _latest_submissions(table, columns, rows, names, ids, job)
        _tell_namesakes_apart(rows, names, ids, job)
    labels = Names()
    for count, row in enumerate(rows):
        if (first := labels.add(names[row])) != count:
            both = table.two_lines(rows[first], row)
            raise table.error(f"{quote(names[row])} heads both {both}. {advice}")
    header = labels.find(table.titles[columns.names[0]])
    if header is not None and table.pick(rows[header]).texts() == table.titles:
        raise table.error(f"row {table.line(rows[header])} repeats the header: remove it")
    return table.pick(rows), labels


def name_lines(table: Table, columns: Columns, job: Job) -> list[str]:
    """Whose each line is, in a table that gives a person many lines."""
    names, ids = _names_and_ids(table, columns)
    if columns.identity is None:
        return names
    keys = [key_of(own_id) for own_id in ids]
    first_lines: dict[str, int] = {}
    firsts = [first_lines.setdefault(key, row) if key else row for row, key in enumerate(keys)]
    numbers_lines = titles.is_serial(table.titles[columns.identity]) and len(set(keys)) == len(keys)
    if numbers_lines or any(key_of(names[k]) != key_of(names[row]) for row, k in enumerate(firsts)):
        return names  # the column is about something other than these people
    _tell_namesakes_apart(sorted(set(firsts)), names, ids, job)
    return [names[first] for first in firsts]


def _names_and_ids(table: Table, columns: Columns) -> tuple[list[str], list[str]]:
    cells = table.pick(cols=columns.names)
    cells.refuse(cells.holds(Kind.ERROR), "")
    parts = [table.column(col).texts() for col in columns.names]
    names = [" ".join(filter(None, row)) for row in zip(*parts, strict=True)]
    ids = [""] * len(names)
    if columns.identity is not None:
        column = table.column(columns.identity)
        unknown = column.holds(Kind.NOTHING, Kind.ERROR, Kind.NO).ravel().tolist()
        ids = ["" if no else text for text, no in zip(column.texts(), unknown, strict=True)]
        if any("@" in text for text in ids):
            ids = [text if "@" in text else "" for text in ids]  # "anonymous"
        names = [name or own_id for name, own_id in zip(names, ids, strict=True)]
    return names, ids


def _with_names(table: Table, columns: Columns, names: list[str]) -> list[int]:
    for row in (row for row, name in enumerate(names) if not name):
        if (table.pick(row, columns.others).kinds != int(Kind.BLANK)).any():
            raise table.pick(row, columns.names[0]).cell_error(
                0,
                'should hold this row\'s name, or "Total" for a row of sums. If the names are '
                "in another column, pass --name-column",
            )
    rows = [row for row, name in enumerate(names) if name]
    if not rows:
        raise table.error(f"{table.describe(columns.names[0])} holds no names")
    return rows


def _latest_submissions(
    table: Table, columns: Columns, rows: list[int], names: list[str], ids: list[str], job: Job
) -> list[int]:
    keys = [key_of(own_id) for own_id in ids]
    counts = Counter(keys)
    repeated = [row for row in rows if keys[row] and counts[keys[row]] > 1]
    if not repeated:
        return rows
    first_names: dict[str, dict[str, str]] = {}
    for row in repeated:
        spellings = first_names.setdefault(keys[row], {})
        names[row] = spellings.setdefault(key_of(names[row]), names[row])
    if columns.time is not None:
        times = _moments(table.column(columns.time).texts())
        repeated.sort(key=lambda row: times[row] if times else ())
    latest = {keys[row]: row for row in repeated}
    replaced = [row for row in repeated if latest[keys[row]] != row]
    for row in replaced[:10]:
        later = latest[keys[row]]
        who = names[row]
        if names[later] != who:  # they may be two people who share an address
            who = f"warning: {who} or {names[later]}"
        job.note(
            f"{who} ({ids[row]}) answered twice, in {table.two_lines(*sorted([row, later]))}: "
            f"the later answer, in row {table.line(later)}, holds"
        )
    if len(replaced) > 10:
        job.note(f"{len(replaced) - 10:,} more answers were replaced by later ones")
    return sorted(set(rows) - set(replaced))


def _moments(stamps: list[str]) -> list[tuple[int, ...]] | None:
    """Timestamps as sortable tuples. None where their order is not certain."""
    pattern = re.compile(
        r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?:[ T,]+(\d\d?):(\d\d)(?::(\d\d))?\S*( [ap]m)?.*)?"
    )
    moments = []
    for stamp in stamps:
        if not (match := pattern.fullmatch(stamp.upper().replace("AM", "am").replace("PM", "pm"))):
            return None
        a, b, c, hour, minute, second = (int(part or 0) for part in match.groups()[:6])
        if match[7]:
            hour = hour % 12 + 12 * (match[7] == " pm")
        moments.append((a, b, c, hour, minute, second))
    if all(m[0] > 31 for m in moments):
        return list(moments)
    day_first = [(m[2], m[1], m[0], *m[3:]) for m in moments]
    month_first = [(m[2], m[0], m[1], *m[3:]) for m in moments]
    readings = [r for r in (day_first, month_first) if all(m[1] <= 12 for m in r)]
    orders = {tuple(sorted(range(len(r)), key=r.__getitem__)) for r in readings}
    return list(readings[0]) if len(orders) == 1 else None


def _tell_namesakes_apart(rows: list[int], names: list[str], ids: list[str], job: Job) -> None:
    keys = [key_of(name) for name in names]
    counts = Counter(keys[row] for row in rows)
    unsure = {keys[row] for row in rows if not ids[row]}
    namesakes = [row for row in rows if counts[keys[row]] > 1 and keys[row] not in unsure]
    for row in namesakes:
        names[row] = f"{names[row]} ({ids[row]})"
    if namesakes:
        job.note(f"{listing([names[row] for row in namesakes])} were read as different people")
