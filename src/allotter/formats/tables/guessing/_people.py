"""What each column of a table is for: names, telling people apart, remarks or data."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from allotter._shared._wording import listing
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.sheets._cells import Kind, fold
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._numbers import plain_integers
from allotter.formats.tables.sheets._sheet import Table, quote

_SAMPLE = 1000


@dataclass(frozen=True)
class Columns:
    """Positions in a table, which stay valid when rows are taken from it."""

    names: list[int]  # two for a given and a family name; none in a bare matrix
    identity: int | None  # an email address or ID
    time: int | None
    others: list[int]

    def title(self, table: Table) -> str:
        """Of the names."""
        return table.titles[self.names[0]] if len(self.names) == 1 else "Name"


def sort_columns(table: Table, job: Job) -> Columns:
    is_filled = (table.kinds != int(Kind.BLANK)).any(axis=0)
    wordy = holds_names(table)
    emails: list[int] = []
    details: list[int] = []
    ids, times = [], []
    for col, title in enumerate(table.titles):
        is_stamp = wordy[col] and _holds_timestamps(table, col) and titles.rank(title) is None
        if is_stamp or titles.is_time(title):
            times.append(col)
        elif titles.is_id(title) and not holds_ticks(table, col):
            ids.append(col)
        elif wordy[col] and titles.is_email(title):
            (emails if _holds_addresses(table, col) else details).append(col)
        elif not is_filled[col] and (not title or titles.name_strength(title) > 1):
            details.append(col)
        elif (times or ids) and not is_filled[col] and titles.is_email(title):
            details.append(col)  # a form that did not collect addresses
    # A student number is surer than an address, and an address than the number of a response.
    personal = [col for col in ids if not titles.is_serial(table.titles[col])]
    identities = [col for col in personal + emails + ids if is_filled[col]]
    aside = {*emails, *ids, *times, *details}
    rest = [col for col in range(table.shape[1]) if col not in aside]
    names = _name_columns(table, rest, identities, wordy, job)
    return Columns(
        names,
        next((col for col in identities if not titles.counts_rows(table.titles[col])), None),
        next((col for col in times if is_filled[col] and col not in names), None),
        [col for col in rest if col not in names and not _is_row_index(table, col)],
    )


def holds_names(table: Table) -> NDArray[np.bool_]:
    """By column: whether it is mostly text."""
    sample = table.pick(slice(_SAMPLE))
    texts = sample.is_text().sum(axis=0, dtype=np.int16)
    values = (sample.is_value() & ~sample.holds(Kind.NOTHING)).sum(axis=0, dtype=np.int16)
    wordy: NDArray[np.bool_] = texts > values
    for col in np.flatnonzero((texts > 0) & ~wordy)[:10]:  # X, Y and Z
        wordy[col] = all(len(text) == 1 and text.isalpha() for text in sample.column(col).texts())
    return wordy


def _name_columns(
    table: Table, rest: list[int], identities: list[int], wordy: NDArray[np.bool_], job: Job
) -> list[int]:
    if job.options.name_column is not None:
        return [_titled(table, job.options.name_column)]
    all_titles = table.titles
    if not table.headings:
        return [col for col in rest if wordy[col]][:1]
    texts = [col for col in rest if wordy[col]]
    given = [col for col in texts if titles.is_given_name(all_titles[col])]
    family = [col for col in texts if titles.is_family_name(all_titles[col]) and [col] != given[:1]]
    if given and family:
        return [given[0], family[0]]
    # Over numbers or ticks, "Driver" is more likely a task than the title of the names.
    titled = [col for col in texts if titles.name_strength(all_titles[col])]
    titled = titled or [col for col in rest if titles.name_strength(all_titles[col]) == 3]

    def fitness(col: int) -> tuple[bool, float, bool, int]:
        strength, own = titles.name_strength(all_titles[col]), not titles.is_shared(all_titles[col])
        is_plain = strength == 3 and own
        return is_plain, 0 if is_plain else _share_distinct(table, col), own, strength

    if titled:
        return [max(titled, key=fitness)]
    free = [col for col in rest if not _is_spoken_for(all_titles[col])]
    people = [col for col in free if titles.is_people(all_titles[col])]
    has_choices = any(titles.rank(t) is not None or titles.says_choice(t) for t in all_titles)
    if people and (people[0] == 0 or has_choices):
        return people[:1]
    full = [col for col in free if wordy[col] and is_mostly_filled(table, col)]
    if identities:  # rather than a class or a team
        full = [col for col in full if _share_distinct(table, col) > 0.5]
    if found := full or identities:
        return found[:1]
    if has_choices:
        return free[:1]
    if texts and not titles.is_remark(all_titles[texts[0]]) and is_mostly_filled(table, texts[0]):
        return texts[:1]
    first = free[0] if free and not _holds_timestamps(table, 0) else 0
    if all_titles[first] and not titles.titles_members(all_titles[first]) and not wordy[first]:
        job.note(f"{table.describe(first)} was read as the names of the rows")
    return [first]


def is_mostly_filled(table: Table, col: int) -> bool:
    return 2 * int(np.count_nonzero(table.kinds[:, col])) > len(table.rows)


def _share_distinct(table: Table, col: int) -> float:
    texts = table.pick(slice(_SAMPLE), col).texts()
    return len(set(texts)) / len(texts)


def _is_spoken_for(title: str) -> bool:
    tests = (titles.is_remark, titles.rank, titles.is_ranked_list, titles.is_skills, titles.limit)
    return any(test(title) for test in tests)


def _titled(table: Table, wanted: str) -> int:
    for col, title in enumerate(table.titles):
        if fold(title) == fold(wanted):
            return col
    known = listing([quote(title) for title in table.titles if title], 10) or "none"
    raise table.error(f"--name-column {quote(wanted)} is not among the titles, which are {known}")


def holds_ticks(table: Table, col: int) -> bool:
    return bool(table.pick(slice(20), col).holds(Kind.X, Kind.YES, Kind.MAYBE, Kind.NO).any())


def _holds_addresses(table: Table, col: int) -> bool:
    return any("@" in text for text in table.pick(slice(_SAMPLE), col).raw_texts())


def _holds_timestamps(table: Table, col: int) -> bool:
    if table.kinds[0, col] != Kind.DATE or table.shape[1] < 3:
        return False
    text = table.pick(0, col).texts()[0]
    others = np.delete(table.is_text()[0], col)
    return bool(others.any()) and re.search(r"\d[ T,]+\d\d?:\d\d", text) is not None


def _is_row_index(table: Table, col: int) -> bool:
    """An untitled first column that counts the rows, as pandas and R write."""
    if col or not table.headings or table.titles[0]:
        return False
    numbers = plain_integers(table.column(0))
    return numbers is not None and bool((np.diff(numbers) > 0).all())
