"""Names: when two are the same, and which row stands for whom."""

import difflib
import re
from collections import Counter
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from allotter.formats.tables._cells import Kind, fold, tidy
from allotter.formats.tables._columns import Columns
from allotter.formats.tables._job import Job
from allotter.formats.tables._sheet import Table, listing, quote


def key_of(name: str) -> str:
    key = fold(name)
    # An export writes 12.0 for 12 in a column that has blanks.
    return key[:-2] if key[-2:] == ".0" and key[:-2].isdigit() else key


class Names:
    """Numbers names in the order that they come, and keeps the first spelling of each."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self.labels: list[str] = []
        self._by_key: dict[str, int] = {}
        self._by_spelling: dict[str, int] = {}  # spares add_all most of the folding
        for name in names:
            self.add(name)

    def __len__(self) -> int:
        return len(self.labels)

    def add(self, name: str) -> int:
        position = self._by_key.setdefault(key_of(name), len(self.labels))
        if position == len(self.labels):
            self.labels.append(tidy(name))
        return position

    def add_all(self, names: list[str]) -> NDArray[np.int64]:
        seen = self._by_spelling
        for name in names:
            if name not in seen:
                seen[name] = self.add(name)
        return np.fromiter(map(seen.__getitem__, names), np.int64, len(names))

    def warn_of_near_twins(self, job: Job) -> None:
        """Names that differ only in punctuation stay apart, which is seldom what was meant."""
        first: dict[str, int] = {}
        twins = []
        for key, position in self._by_key.items():
            other = first.setdefault(key.rstrip(".,!").replace(" ", "").replace("-", ""), position)
            if other != position:
                twins.append(f"{quote(self.labels[other])} and {quote(self.labels[position])}")
        for both in twins[:5]:
            job.note(f"warning: {both} were read as different names")

    def find(self, name: str) -> int | None:
        return self._by_key.get(key_of(name))


def nearest(name: str, known: Iterable[str]) -> str:
    """The most similar of the known names, in quotes."""
    by_key = {fold(other)[:100]: other for other in known}
    key = fold(name)[:100]
    # A close match is found quickly. A far one is sought only among the first names.
    close = difflib.get_close_matches(key, by_key, 1, 0.8)
    close = close or difflib.get_close_matches(key, list(by_key)[:5000], 1, 0)
    return quote(by_key[close[0]] if close else "")


def name_columns(table: Table, texts: list[str]) -> Names:
    """The names across the top."""
    names = Names()
    for col, text in enumerate(texts):
        if not text:
            column = table.column(col)
            column.refuse(column.kinds != int(Kind.BLANK), "stands in a column without a title")
        if (first := names.add(text)) != col:
            both = f"columns {table.letter(first)} and {table.letter(col)}"
            raise table.error(f"{quote(text)} heads both {both}")
    return names


def name_rows(table: Table, columns: Columns, job: Job) -> tuple[Table, Names]:
    """One row for each person, and their names."""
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
    rows = _with_names(table, columns, names)
    if columns.identity is not None:
        rows = _latest_submissions(table, columns, rows, names, ids, job)
        _tell_namesakes_apart(rows, names, ids, job)
    labels = Names()
    for count, row in enumerate(rows):
        if (first := labels.add(names[row])) != count:
            hint = ". If each line is a pair, pass --format pairs" * (table.shape[1] == 3)
            raise table.error(
                f"{quote(names[row])} heads both {table.two_lines(rows[first], row)}. Remove one, "
                f"or tell them apart by their names or with an Email or ID column{hint}"
            )
    header = labels.find(table.titles[columns.names[0]])
    if header is not None and table.pick(rows[header]).texts() == table.titles:
        raise table.error(f"row {table.line(rows[header])} repeats the header: remove it")
    return table.pick(rows), labels


def _with_names(table: Table, columns: Columns, names: list[str]) -> list[int]:
    for row in (row for row, name in enumerate(names) if not name):
        if (table.pick(row, columns.others).kinds != int(Kind.BLANK)).any():
            raise table.pick(row, columns.names[0]).cell_error(0, "should hold this row's name")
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
