"""Whether a table's first row is a header, and what it says."""

import re

import numpy as np

from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.sheets._cells import Kind, fold
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._numbers import plain_integers
from allotter.formats.tables.sheets._sheet import SAMPLE, Table, quote


def has_header(table: Table, job: Job) -> bool:
    first, below = table.pick(0), table.pick(slice(1, SAMPLE))
    is_text, kinds, texts = first.is_text()[0], first.kinds[0], first.texts()
    if job.options.name_column and fold(job.options.name_column) in map(fold, texts):
        return True
    if not len(below.rows):
        return bool(is_text.any())
    if _is_a_pair(table.pick(slice(SAMPLE))):
        return False
    over_values = below.is_value().sum(axis=0) >= below.is_text().sum(axis=0)
    numbers = np.count_nonzero(kinds == Kind.NUMBER)
    like_a_matrix = kinds[0] == Kind.NUMBER and over_values.all() and numbers >= is_text.sum()
    if like_a_matrix and not any(map(titles.is_known, texts)):
        return False  # a word among its numbers is a mistake
    if (is_text[1:] & over_values[1:]).any() or is_text.sum() > 1:
        return True
    corner = int(is_text.argmax())
    if is_text.any() and titles.titles_members(texts[corner]):
        return True
    if not is_text.any() and kinds[0] != Kind.BLANK:
        return False
    across = np.arange(len(texts)) != corner
    names = [fold(text) for text in first.pick(cols=across).texts()]
    if not names:
        return bool(is_text.any())
    if len(set(names)) < len(names) or not all(names):
        return False
    if not is_text.any() and below.column(0).is_text().any():
        return True
    if (kinds[across] != Kind.NUMBER).any():
        return all(len(name) == 1 and name.isalpha() for name in names)  # X and Y
    return _numbers_are_names(table, corner, job)


def _is_a_pair(table: Table) -> bool:
    """Whether the first row is two names and a number, like the rows below it."""
    is_text = table.is_text()
    if table.shape[1] != 3 or is_text[0].sum() != 2 or not table.holds(Kind.NUMBER)[0].any():
        return False
    alike = 2 * (is_text[1:] == is_text[0]).all(axis=1).sum() >= len(is_text) - 1
    return bool(alike) and sum(map(titles.is_known, table.pick(0).texts())) < 2


def _numbers_are_names(table: Table, corner: int, job: Job) -> bool:
    """The first row is different numbers beside a corner that is blank or an unknown word."""
    across = np.arange(table.shape[1]) != corner
    word = table.pick(0, corner).texts()[0]
    top, side = table.pick(0, across), table.pick(slice(1, None), corner)
    inner = table.pick(slice(1, SAMPLE), across)
    if word:
        if _look_like_names(top, inner):
            job.note(f"row {table.line(0)} was read as the names of the columns")
            return True
        raise table.error(
            f"row {table.line(0)} could name the columns, or be the costs of {quote(word)}. "
            f"Pass --name-column {quote(word)} for the first, or add a header for the second"
        )
    down = side.texts()
    if len(set(down)) < len(down) or not side.holds(Kind.NUMBER).all():
        return False
    blank_diagonal = not inner.kinds.diagonal().any()
    evident = [_look_like_names(line, inner) for line in (top, side)]
    rising = all((np.diff(plain_integers(line) or [0, 0]) > 0).all() for line in (top, side))
    if not blank_diagonal and (all(evident) or (any(evident) and rising and len(down) > 1)):
        return True
    if plain_integers(top) is None or plain_integers(side) is None:
        return False
    raise table.error(
        "the first row and column could be names, or costs with the first pair forbidden. "
        'Write "Name" in the empty corner for the first, or "-" for the second'
    )


def _look_like_names(line: Table, inner: Table) -> bool:
    """Whether numbers count up, or are of another length than every cost."""
    numbers = plain_integers(line)
    if numbers:
        steps = np.diff(numbers)
        if (len(steps) and (steps == 1).all()) or (len(steps) > 3 and (steps > 0).all()):
            return True

    def lengths(cells: Table) -> set[int]:
        return {len(re.split("[.,]", text)[0]) for text in cells.texts()}

    return min(lengths(line)) > max(lengths(inner.pick(cols=slice(SAMPLE))))


def read_headings(header: Table, over: Table | None) -> dict[int, str]:
    header.refuse(header.holds(Kind.ERROR), "")
    texts = header.texts()
    named = list(filter(None, texts))
    if over is not None and len(set(named)) < len(named):
        # "Mon" over "am, pm" gives "Mon am" and "Mon pm".
        groups = over.texts()
        if len(set(filter(None, groups))) > 1:
            group = ""
            for col, text in enumerate(texts):
                group = groups[col] or group
                if text and group != text and not titles.is_known(text):
                    texts[col] = f"{group} {text}".strip()
    return dict(zip(header.cols.tolist(), texts, strict=True))
