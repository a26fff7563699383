"""What tells people apart where names repeat, and whether a repeated person answered twice."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from allotter.formats._stops import Suggestion, suggest
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._last_resort import suggest_pairs
from allotter.formats.tables.guessing._people import Details, guess_names, holds_addresses
from allotter.formats.tables.guessing._sample import Sample
from allotter.formats.tables.roles._identities import identities
from allotter.formats.tables.roles._places import NONE, spell_cols, spell_rows
from allotter.formats.tables.roles._reading import COUNT_KEYS, Cols, Reading
from allotter.formats.tables.sheets._sets import distinct
from allotter.formats.tables.sheets._sheet import SAMPLE, Table, quote

_MOST_NAMES_OF_AN_ID = 2  # one person may spell their name in two ways
_ROWS_FOR_A_REPEAT = 7  # where more names repeat, the table has another layout
_ROWS_OF_A_CLASS, _ROWS_OF_A_POLL = 8, 12
_FEW_VALUES = 12  # of a column such as a day


def with_people(sample: Sample, details: Details, reading: Reading) -> Reading:
    """For a table with a row for each person. `reading` has its data, and may have its names."""
    if reading.period:  # a person has a row in each, so the fullest one speaks for all
        codes = reading.table().codes(reading.period)
        one = replace(reading, period=(), data=reading.data[codes == np.bincount(codes).argmax()])
        return replace(with_people(sample, details, one), period=reading.period, data=reading.data)
    contents = {*reading.choices, *reading.values, *(k.at for k in reading.lines if not k.is_row)}
    table, stated = reading.table(), sample.stated
    name = reading.name or guess_names(sample, details, contents, repeat=False)
    time = stated.cols("time")
    if time is None:
        time = tuple(col for col in details.times if col not in name)[:1]
    own = stated.cols("id")
    if own is None:
        own = _first_id(sample, table, name, details)
    reading = replace(reading, name=name, id=own, time=time)
    used = {*contents, *name, *own, *details.times}
    others = [col for col in sample.free if col not in used and sample.is_filled[col]]
    if name and not own and _repeated(sample, table, name).any():
        reading = _with_repeated_names(sample, reading, others)
    if reading.id and not stated.has("id"):
        _check_resubmissions(sample, reading, [c for c in others if c not in details.cols])
    return reading


def id_of_lines(sample: Sample, details: Details, name: Cols, taken: Iterable[int]) -> Cols:
    """In long form an ID belongs to one name, and does not merely number the lines."""
    if (stated := sample.stated.cols("id")) is not None:
        return stated
    table = sample.table
    for col in [c for c in details.identities if c not in {*name, *taken}][:1]:
        ids = identities(table, [col], sample.job.options.exact_names)
        is_serial = titles.is_serial(sample.titles[col]) and len(distinct(ids)) == len(ids)
        if not is_serial and not titles.counts_rows(sample.titles[col]):
            return (col,) if _most_names(sample, table, name, ids) == 1 else ()
    return ()


def _first_id(sample: Sample, table: Table, name: Cols, details: Details) -> Cols:
    for col in details.identities:
        if titles.counts_rows(sample.titles[col]):
            continue
        ids = identities(table, [col], sample.job.options.exact_names)
        most = _most_names(sample, table, name, ids) if name else 1
        if most == _MOST_NAMES_OF_AN_ID and _are_strangers(table, name, ids):
            sample.job.note(f"names that share only {table.describe(col)} are different people")
            return (*name, col)
        if most <= _MOST_NAMES_OF_AN_ID:
            return (col,)
        sample.job.note(f"{table.describe(col)} is no ID, as several names share a cell of it")
    return ()


def _most_names(sample: Sample, table: Table, name: Cols, ids: NDArray[np.int64]) -> int:
    """The most names that share one ID."""
    if np.bincount(ids)[1:].max(initial=0) < 2:
        return 1
    names = table.codes(name, sample.job.options.exact_names)
    span = int(names.max()) + 1
    pairs = distinct((ids * span + names)[(ids > 0) & (names > 0)])
    return int(np.bincount(pairs // span).max(initial=1))


def _are_strangers(table: Table, name: Cols, ids: NDArray[np.int64]) -> bool:
    """Whether the full names that share an ID never have a word in common."""
    rows = np.flatnonzero((ids > 0) & (np.bincount(ids)[ids] > 1))
    names: defaultdict[int, set[str]] = defaultdict(set)
    for own, text in zip(ids[rows].tolist(), table.pick(rows).joined(name), strict=True):
        names[own].add(titles.words(text))
    pairs = [[set(text.split()) for text in own] for own in names.values() if len(own) == 2]
    return bool(pairs) and all(min(len(a), len(b)) > 1 and a.isdisjoint(b) for a, b in pairs)


def _repeated(sample: Sample, table: Table, cols: Sequence[int]) -> NDArray[np.bool_]:
    codes = table.codes(cols, sample.job.options.exact_names)
    found: NDArray[np.bool_] = (codes > 0) & (np.bincount(codes)[codes] > 1)
    return found


def _with_repeated_names(sample: Sample, reading: Reading, others: list[int]) -> Reading:
    table, name, stated = reading.table(), reading.name, sample.stated
    if not stated.has("id"):
        for col in others:
            if _is_an_untitled_id(sample, table, name, col):
                return replace(reading, id=(col,))
        for col in (col for col in others if titles.is_code(sample.titles[col])):
            if all(sample.keys(col)) and not _repeated(sample, table, (col,)).any():
                sample.job.warn(
                    f"rows with one name were told apart by {table.describe(col)}. If they are "
                    "one person's answers",
                    roles=[("id", spell_cols(name))],
                )
                return replace(reading, id=(col,))
    if not stated.has("name") and len(name) == 1:
        for col in (col for col in (name[0] + 1, name[0] - 1) if col in others):
            both = tuple(sorted((*name, col)))
            is_part = titles.is_family_name(sample.titles[col])
            is_part = is_part or (not reading.time and _is_part_of_a_name(sample, col))
            if is_part and not _repeated(sample, table, both).any():
                return replace(reading, name=both)
    if stated.has("id"):
        return replace(reading, has_namesakes=True)
    repeated = np.flatnonzero(_repeated(sample, table, name))
    codes = table.codes(name, sample.job.options.exact_names)
    first, second = repeated[codes[repeated] == codes[repeated[0]]][:2].tolist()
    texts = table.pick(repeated[:SAMPLE]).joined(name)
    apart = [c for c in others if not _repeated(sample, table, (*name, c)).any()]
    apart.sort(key=sample.share_distinct)
    differ = [c for c in apart if sample.share_distinct(c) * len(sample.head.rows) <= _FEW_VALUES]
    if reading.time and stated.has("time") and not differ:
        return replace(reading, id=name)  # nobody says what orders answers that never repeat
    is_rare = _ROWS_FOR_A_REPEAT * len(repeated) <= 2 * len(table.rows)
    is_rare = is_rare and not any(titles.is_period(sample.titles[col]) for col in differ)
    such = f"rows with one name, such as {quote(texts[0])}, were read as"
    is_a_poll = reading.format in ("ticks", "choices") and len(table.rows) >= _ROWS_OF_A_POLL
    if is_a_poll and not reading.time and not apart and 2 * len(distinct(codes)) > len(codes):
        sample.job.warn(
            f"{such} one person's answers, of which the lowest holds. If they are namesakes",
            roles=[("id", NONE)],
        )
        return replace(reading, id=name)
    if reading.time and not differ and (is_rare or all(" " in text for text in texts)):
        sample.job.warn(
            f"{such} one person's answers, of which the later holds. If they are namesakes",
            roles=[("id", spell_cols([*name, *reading.time]))],
        )
        return replace(reading, id=name)
    if is_rare and any(titles.is_detail(sample.titles[col]) for col in differ):
        sample.job.warn(
            f"{such} different people. If they are one person, whose later answer holds",
            roles=[("id", spell_cols(name))],
        )
        return replace(reading, has_namesakes=True)
    is_titled = stated.has("name") or titles.titles_members(sample.titles[name[0]])
    is_shared = _ROWS_OF_A_CLASS * len(distinct(codes)) <= len(codes)
    if is_shared and len(reading.choices) > 1 and not (is_titled or apart or reading.time):
        sample.job.note(f"many rows share each cell of {sample.describe(name)}, so it is no name")
        return replace(reading, name=())
    is_open = sample.stated.purpose == "assign" and not (stated.has_contents or reading.choices)
    suggestions = [*suggest_pairs(sample, name, sorted([*others, *reading.values]))][: 2 * is_open]
    suggestions += [s for col in apart[:1] for s in _told_apart(sample, reading, name, col)]
    suggestions.append(
        suggest(
            "If they are one person, whose later answer holds", roles=[("id", spell_cols(name))]
        )
    )
    if len(reading.choices) == 1:
        suggestions.append(
            suggest("If each line is one pair", roles=[("option", spell_cols(reading.choices))])
        )
    if 0 < len(reading.values) < 3:
        suggestions.append(suggest("If each line is one pair", format="pairs"))
    suggestions.append(suggest("To take each row as a person", roles=[("id", NONE)]))
    who = quote(table.pick(second).joined(name)[0])
    raise table.error(f"{who} heads both {table.two_lines(first, second)}", *suggestions)


def _is_an_untitled_id(sample: Sample, table: Table, name: Cols, col: int) -> bool:
    """Addresses, or codes of one length, of which each belongs to one name."""
    keys = sample.keys(col)
    is_code = len(set(map(len, keys))) == 1 and all(
        re.fullmatch(r"[a-z]{0,3}\d{4,}", k) for k in keys
    )
    if not (holds_addresses(sample, col) or (is_code and sample.share_distinct(col) > 0.5)):
        return False
    return (
        _most_names(sample, table, name, identities(table, [col], sample.job.options.exact_names))
        == 1
    )


def _is_part_of_a_name(sample: Sample, col: int) -> bool:
    keys = sample.keys(col)
    is_short = all(key and len(key.split()) <= 3 and not re.search(r"\d", key) for key in keys)
    is_unknown = not titles.is_known(sample.titles[col]) and not titles.is_remark(
        sample.titles[col]
    )
    return is_short and is_unknown and len(set(keys)) > max(_FEW_VALUES, len(keys) / 3)


def _told_apart(sample: Sample, reading: Reading, same: Cols, col: int) -> list[Suggestion]:
    table = reading.table()
    codes = table.codes([col])
    value = quote(table.pick(0, col).texts()[0])
    rows = [("data", spell_rows(table.sheet, table.rows[codes == codes[0]]))]
    # Periods take no limits for the rows.
    is_limited = any(not line.is_row for line in reading.lines if line.key in COUNT_KEYS)
    is_limited = is_limited or sample.are_listed(sample.keys(same[0]))
    return [
        suggest(
            f"If {table.describe(col)} tells them apart", roles=[("id", spell_cols([*same, col]))]
        ),
        suggest(f"To solve only the rows with {value} there", roles=rows),
        *[suggest("If each of its values is a period", roles=[("period", spell_cols([col]))])]
        * (sample.stated.purpose == "assign" and len(distinct(codes)) <= _FEW_VALUES)
        * (not is_limited),
    ]


def _check_resubmissions(sample: Sample, reading: Reading, others: list[int]) -> None:
    """Rows of one person that differ in a column such as a day are no second answer."""
    table, exact = reading.table(), sample.job.options.exact_names
    ids = identities(table, reading.id, exact)
    repeated = (ids > 0) & (np.bincount(ids)[ids] > 1)
    if not repeated.any():
        _warn_of_numbered_answers(sample, reading)
        return
    people = len(distinct(ids[repeated]))
    for col in () if sample.stated.has_contents else others:
        codes = table.codes([col])
        filled = repeated & (codes > 0)
        extra = len(np.unique(np.column_stack([ids, codes])[filled], axis=0)) - len(
            distinct(ids[filled])
        )
        share = people / len(distinct(ids))
        is_usual = share >= (0.8 if reading.time else 0.3) and len(distinct(codes)) <= _FEW_VALUES
        is_period = titles.is_period(sample.titles[col]) and len(distinct(codes)) <= _FEW_VALUES
        if 2 * extra > people and (
            is_period or (is_usual and not titles.is_remark(sample.titles[col]))
        ):
            raise table.error(
                f"rows of one person differ in {table.describe(col)}, so they may not be answers "
                "of which only the last holds",
                *_told_apart(sample, reading, reading.id, col),
                suggest("If only the last holds", roles=[("id", spell_cols(reading.id))]),
            )


def _warn_of_numbered_answers(sample: Sample, reading: Reading) -> None:
    """A form's own numbers tell answers apart, and not people."""
    is_serial = reading.time and titles.is_serial(sample.titles[reading.id[0]])
    if is_serial and reading.name and _repeated(sample, reading.table(), reading.name).any():
        sample.job.warn(
            "rows with one name were read as different people. If they are one person's answers",
            roles=[("id", spell_cols(reading.name))],
        )
