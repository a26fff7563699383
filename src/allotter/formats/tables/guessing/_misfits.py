"""A reading must explain the file: what in a grid is neither a member nor a cost."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from allotter.formats._stops import Suggestion, suggest
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._fits import (
    Numbers,
    are_sums,
    beside_ticks,
    misfit_columns,
    share_ranked,
    stands_out,
)
from allotter.formats.tables.guessing._odd_rows import (
    check_rows,
    check_rows_above,
    grid_numbers,
    without_sum_rows,
)
from allotter.formats.tables.guessing._people import Details
from allotter.formats.tables.guessing._sample import Sample
from allotter.formats.tables.guessing._words import holds_steps
from allotter.formats.tables.roles._places import spell_cols, spell_rows
from allotter.formats.tables.roles._reading import Reading
from allotter.formats.tables.sheets._cells import Kind, key_of
from allotter.formats.tables.sheets._numbers import is_zero_or_one
from allotter.formats.tables.sheets._sets import distinct
from allotter.formats.tables.sheets._sheet import SAMPLE, Table

_MOST_SUGGESTED = 4


def explained(sample: Sample, details: Details, reading: Reading) -> Reading:
    """Leaves out sums and serial numbers, and stops at any other line that does not fit."""
    has_cols, has_rows = sample.stated.has_contents, sample.stated.has("data")
    if not has_rows:
        reading = without_sum_rows(sample, reading)
    if not has_cols:
        reading = _without_side_columns(sample, details, reading)
        _check_stray_numbers(sample, details, reading)
    if not has_cols and not has_rows:
        _check_amounts(sample, reading)
        _check_first_lines(sample, reading)
    if not has_cols:
        reading = _check_columns(sample, reading)
    if not has_rows:
        check_rows_above(sample, reading)
        check_rows(sample, details, reading)
    return reading


def suggest_texts(sample: Sample, cols: list[int]) -> list[Suggestion]:
    """For columns of text that no guess accounts for."""
    texts = [
        col for col in cols if sample.is_wordy[col] and not titles.is_remark(sample.titles[col])
    ]
    in_turn = [
        suggest(
            f"If columns {spell_cols(texts)} hold choices", roles=[("choices", spell_cols(texts))]
        )
    ]
    each = [
        suggest(
            f"If {sample.table.describe(col)} holds the lists",
            roles=[("choices", spell_cols([col]))],
        )
        for col in sorted(texts, key=lambda col: -sum(map(len, sample.keys(col))))[:_MOST_SUGGESTED]
    ]
    return in_turn * (len(texts) > 1) + each


def _has_ticks(cells: Table) -> NDArray[np.bool_]:
    return cells.holds(Kind.YES, Kind.MAYBE) | (
        cells.holds(Kind.X, Kind.NO) & ~cells.holds(Kind.NUMBER).any(axis=0)
    )


def _without_side_columns(sample: Sample, details: Details, reading: Reading) -> Reading:
    """Serial numbers before the names, untitled sums, and a form's other questions."""
    values, numbers = list(reading.values), grid_numbers(sample, reading)
    while (
        reading.name and values[0] < min(reading.name) < values[-1] and _are_serial(numbers[:, 0])
    ):
        values, numbers = values[1:], numbers[:, 1:]
    while reading.header and len(values) > 2:
        title = sample.titles[values[-1]]
        if (title and not titles.is_count(title)) or not are_sums(
            numbers[:, -1], numbers[:, :-1].T
        ):
            break
        values, numbers = values[:-1], numbers[:, :-1]
    ticked = (
        _has_ticks(sample.first_rows(reading).pick(cols=values)).any(axis=0)
        & ~sample.is_wordy[values]
    )
    if details.times and 2 * ticked.sum() < len(values):
        answers = [col for col, is_so in zip(values, ticked, strict=True) if is_so]
        values = [
            c for c in values if c not in answers or sample.head.column(c).holds(Kind.NUMBER).any()
        ]
    return replace(reading, values=tuple(values))


def _are_serial(numbers: Numbers) -> bool:
    return len(distinct(numbers)) == len(numbers) > 2 and bool((numbers % 1 == 0).all())


def _check_stray_numbers(sample: Sample, details: Details, reading: Reading) -> None:
    """A few numbers among columns of text are likelier an age or a class than the costs."""
    used = {
        *reading.values,
        *reading.name,
        *details.cols,
        *(k.at for k in reading.lines if not k.is_row),
    }
    texts = [
        col
        for col in sample.free
        if col not in used and sample.is_wordy[col] and sample.share_filled(col) > 0.5
        if not any(
            test(sample.titles[col])
            for test in (titles.is_remark, titles.is_detail, titles.name_strength)
        )
    ]
    count = len(reading.values)
    is_listed = sample.are_listed(key_of(sample.table.titles[col]) for col in reading.values)
    if (
        texts
        and (count == 1 or count < len(texts))
        and not is_listed
        and not sample.job.options.format
    ):
        where = spell_cols(reading.values)
        paired = [("option", spell_cols(texts[-1:])), ("values", where)]
        raise sample.table.error(
            f"it would take {sample.describe(reading.values)} as all the costs, and leave out "
            f"{sample.describe(texts)}",
            *suggest_texts(sample, texts),
            *[suggest("If each line is one pair", roles=paired)] * (count == 1),
            suggest("If those are the costs", roles=[("values", where)]),
        )


def _check_amounts(sample: Sample, reading: Reading) -> None:
    """A last column and a last row of amounts, as in a table of supply and demand."""
    table, sheet = reading.table(), reading.sheet
    if len(table.rows) < 3 or len(reading.values) < 3 or not reading.name:
        return
    if sample.stated.purpose == "transport":
        return
    last = reading.values[-1]
    is_titled = titles.is_amount(sample.titles[last]) and titles.is_amount(
        table.pick(-1).joined(reading.name)[0]
    )
    down, across = (
        sample.numbers([last], table)[:, 0],
        sample.numbers(reading.values, table.pick(-1))[0],
    )
    total, corner = down[:-1].sum(), down[-1]
    is_balanced = total > 0 and total == across[:-1].sum() and (corner == total or np.isnan(corner))
    is_symmetric = sorted(down[:-1]) == sorted(across[:-1])
    if is_titled or (
        is_balanced and not is_symmetric and (corner == total or len(set(down[:-1])) > 1)
    ):
        inner = [
            ("data", spell_rows(sheet, reading.data[:-1])),
            ("values", spell_cols(reading.values[:-1])),
        ]
        limits = [("max", spell_cols([last])), ("max", str(table.line(-1)))]
        raise table.error(
            f"{table.describe(last)} and row {table.line(-1)} hold amounts, such as supply and "
            "demand. Here a pair is made once or not at all: `allotter transport` sends amounts",
            suggest("To leave them out", roles=inner),
            suggest("To take them as the most pairs of each", roles=inner + limits),
        )


def _check_first_lines(sample: Sample, reading: Reading) -> None:
    """A first row and column of one title, that share only a blank, count for the others."""
    table, first = reading.table(), reading.values[0]
    if len(table.rows) < 3 or len(reading.values) < 3 or not reading.name or table.kinds[0, first]:
        return
    down = table.pick(slice(SAMPLE)).joined(reading.name)
    across = [table.titles[col] for col in reading.values[:SAMPLE]]
    if across[0] and down[0] == across[0] and set(down[1:]).isdisjoint(across):
        both = spell_cols([first]), str(table.line(0))
        inner = [
            ("data", spell_rows(reading.sheet, reading.data[1:])),
            ("values", spell_cols(reading.values[1:])),
        ]
        raise table.error(
            f"{table.describe(first)} and row {table.line(0)} have one title, unlike the others",
            suggest("If they hold what each needs", roles=[("needed", at) for at in both]),
            suggest("If they hold the most pairs of each", roles=[("max", at) for at in both]),
            suggest("To leave them out", roles=inner),
        )


def _check_columns(sample: Sample, reading: Reading) -> Reading:
    values, table = list(reading.values), reading.table()
    head, numbers = sample.first_rows(reading).pick(cols=values), grid_numbers(sample, reading)
    is_wordy = np.array([sample.is_wordy[col] and not holds_steps(sample, col) for col in values])
    is_ticks = _has_ticks(head).any(axis=0) | (is_wordy & ~head.holds(Kind.NUMBER).any(axis=0))
    is_numbers = (~is_zero_or_one(np.nan_to_num(numbers))).any(axis=0) & ~is_ticks
    if is_ticks.any() and is_numbers.any():
        says_yes = head.holds(Kind.YES, Kind.MAYBE).any(axis=0) & ~head.holds(Kind.NUMBER).any(
            axis=0
        )
        odd = np.flatnonzero(is_numbers if is_ticks.sum() > is_numbers.sum() else says_yes).tolist()
    else:
        odd = misfit_columns(numbers) or beside_ticks(numbers)
        odd = odd or _unlisted_outliers(sample, values, numbers)
        if not reading.name and not (
            odd == [0] and len(numbers) > 4 and _are_serial(numbers[:, 0])
        ):
            odd = []  # a bare matrix has nothing but costs, unless it numbers its rows
    odd = odd or [at for at, col in enumerate(values) if reading.header and not sample.titles[col]]
    if not odd or len(odd) == len(values):
        return reading
    misfits, rest = [values[at] for at in odd], [c for at, c in enumerate(values) if at not in odd]
    if _limits_pass_over(sample, reading, misfits, rest) or _are_details(sample, misfits, rest):
        return replace(reading, values=tuple(rest))
    if _are_hours(sample, misfits, rest):
        sample.job.warn(
            f"the hours in {sample.describe(misfits)} were left out. If a pair is one hour, and "
            f"column {spell_cols(misfits[:1])} has the most for each row",
            roles=[("max", spell_cols(misfits[:1]))],
        )
        return replace(reading, values=tuple(rest))
    inner, first = ("values", spell_cols(rest)), spell_cols(misfits[:1])
    is_cover = sample.stated.purpose == "cover"
    meanings = (
        {"cost": "the costs"}
        if is_cover
        else {"max": "the most pairs of each row", "needed": "the pairs that each row needs"}
    )
    has_no_title = reading.header and not sample.titles[misfits[0]]
    has, does = ("has", "does") if len(misfits) == 1 else ("have", "do")
    fault = f"{has} cells without a title" if has_no_title else f"{does} not fit the other columns"
    raise table.error(
        f"{sample.describe(misfits)} {fault}",
        *[suggest(f"If column {first} names the rows", roles=[("name", first), inner])]
        * (not reading.name),
        suggest("To leave it out", roles=[inner]),
        *(
            suggest(f"If column {first} holds {what}", roles=[inner, (key, first)])
            for key, what in meanings.items()
        ),
        suggest("If it is a column like the others", roles=[("values", spell_cols(values))]),
    )


def _are_details(sample: Sample, misfits: list[int], rest: list[int]) -> bool:
    """Whether they can be neither limits nor further options beside rankings or ticks."""
    if sample.stated.purpose != "assign" or len(rest) <= max(len(misfits), 2):
        return False
    if not all(sample.titles[col] for col in misfits) or len(sample.head.rows) <= len(misfits) + 4:
        return False
    own = [np.nan_to_num(sample.numbers([col])) for col in misfits]
    if not all((k % 1).any() or 2 * (k > len(rest)).sum() > len(k) for k in own):
        return False
    numbers = sample.numbers(rest)
    is_ticks = is_zero_or_one(np.nan_to_num(numbers)).all() and not sample.is_wordy[rest].any()
    is_one_run = rest[-1] - rest[0] < len(rest)
    return is_one_run and bool(is_ticks or share_ranked(numbers) >= 0.9)


def _are_hours(sample: Sample, misfits: list[int], rest: list[int]) -> bool:
    are_titled = [titles.says_hours(sample.titles[col]) for col in (*misfits, *rest)]
    is_rota = sample.stated.purpose == "assign" and len(rest) > 2 * len(misfits)
    return is_rota and all(are_titled[: len(misfits)]) and not any(are_titled[len(misfits) :])


def _unlisted_outliers(sample: Sample, values: list[int], numbers: Numbers) -> list[int]:
    """Columns at the edges that the table of limits passes over, and that are unlike the others."""
    listed = [sample.are_listed([key_of(sample.table.titles[col])]) for col in values[:SAMPLE]]
    core = np.flatnonzero(listed).tolist()
    if len(core) < 3 or len(values) > SAMPLE or not all(listed[core[0] : core[-1]]):
        return []
    edges = [at for at, is_listed in enumerate(listed) if not is_listed]
    return edges if all(stands_out(numbers[:, at], numbers[:, core]) for at in edges) else []


def _limits_pass_over(
    sample: Sample, reading: Reading, misfits: list[int], rest: list[int]
) -> bool:
    """Whether limits are given for the other columns alone, and the misfits are no counts."""
    if any(sample.holds_counts(c) and np.nanmax(sample.numbers([c])) <= len(rest) for c in misfits):
        return False
    keys = [[key_of(sample.table.titles[col]) for col in cols] for cols in (misfits, rest)]
    if sample.are_listed(keys[1]) and not any(sample.are_listed([key]) for key in keys[0]):
        return True
    lines = reading.sheet.whole().pick([line.at for line in reading.lines if line.is_row])
    return bool(
        len(lines.rows)
        and lines.pick(cols=rest).kinds.all()
        and not lines.pick(cols=misfits).kinds.any()
    )
