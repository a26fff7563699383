"""Finds the table in a sheet: its header, without the titles above and the notes below."""

import re
from dataclasses import replace

import numpy as np

from allotter.formats.tables import _titles as titles
from allotter.formats.tables._cells import Kind, fold
from allotter.formats.tables._job import Job
from allotter.formats.tables._numbers import plain_integers
from allotter.formats.tables._sheet import NoTableError, Sheet, Table, listing, quote

_MOST_ABOVE = 30  # rows that may stand above the header
_SAMPLE = 200  # rows from which a column's habits are judged
_NAME_PARTICLES = set(
    re.findall(r"\w+", "al bin da de del den der di dos du el la le ten van von y")
)
_NOTE_OPENING = re.compile(r"[*†]|#\s|(?:notes?|nb|n\.b\.|source|legend|key|updated)\b ?(?::|$)")


def find_table(sheet: Sheet, job: Job) -> Table:
    """The rows of data. It has no headings where the sheet has no header."""
    table = sheet.whole()
    filled = table.kinds != int(Kind.BLANK)
    if not filled.any():
        raise NoTableError(f"{sheet.where} is empty")
    counts = filled.sum(axis=1, dtype=np.int32)
    table, counts = table.pick(counts > 0), counts[counts > 0]
    top = _first_row(table.pick(slice(_SAMPLE)))
    end = top + _rows_before_notes(table.pick(slice(top, None)))
    above = [row for row in range(top) if counts[row] > 1]
    _note_left_out(table.pick(above), "above the header", job)
    _note_left_out(table.pick(slice(end, None)), "below the table", job)
    body = table.pick(slice(top, end), filled[table.rows[top:end]].any(axis=0))
    if _has_header(body, job):
        over = table.pick(top - 1).pick(cols=body.cols) if top else None
        body = replace(body.pick(slice(1, None)), headings=_headings(body.pick(0), over))
    body = _without_totals(body, job)
    if not len(body.rows):
        raise NoTableError(f"{sheet.where} has a header and no rows below it")
    return body


def _note_left_out(rows: Table, where: str, job: Job) -> None:
    if len(rows.rows):
        first = quote(next(filter(None, rows.pick(0).texts())))
        lines = [str(line) for line in rows.sheet.lines[rows.rows]]
        subject = "row" if len(lines) == 1 else "rows"
        job.note(f"left out {subject} {listing(lines)} {where}: {first}")


def _first_row(table: Table) -> int:
    counts = (table.kinds != int(Kind.BLANK)).sum(axis=1)
    last = min(_MOST_ABOVE, len(counts) - 1)
    top = 0
    while top < last and _is_title(table, top, int(counts[top]), int(counts[top + 1 :].max())):
        top += 1
    # Rows of group titles or details may yet stand over a row that is more of a header.
    is_value = table.is_value()
    for row in range(top + 1, min(top + 4, last)):
        if is_value[row - 1].sum() > 1:
            break
        if is_value[row].any() or not _is_partial(table.pick(top), int(counts[row])):
            continue
        if _header_signs(table, row) > _header_signs(table, top):
            top = row
    return top


def _is_partial(row: Table, width: int) -> bool:
    """Whether the row has too few different titles to be the header of a table so wide."""
    texts = set(filter(None, row.texts()))
    return len(texts) < width and not any(map(titles.says_choice, texts))


def _is_title(table: Table, row: int, count: int, width: int) -> bool:
    texts = list(filter(None, table.pick(row).texts()))
    if not table.is_text()[row].any():
        # A lone year is a title only over a header: over numbers it is a row of the matrix.
        return count == 1 and width > 2 and not table.is_value()[row + 1].any()
    if count == 1:
        one_column_grid = width == 2 and table.kinds[row, 0] == Kind.BLANK
        return width > 1 and not (one_column_grid and table.is_value()[row + 1].any())
    if texts[0].startswith("# "):
        return True
    if texts[0].endswith(":") and not titles.titles_members(texts[0]):
        return count < width or count == 2
    if sum(map(titles.is_known, texts[:20])) > 1 or any(map(titles.says_choice, texts[1:20])):
        return False
    apart = table.line(row + 1) > table.line(row) + 1
    over_header = not table.is_value()[row + 1].any()
    return (2 * count <= width and (apart or over_header)) or (count < width - 1 and apart)


def _header_signs(table: Table, row: int) -> int:
    """Different titles that are known, or that stand over a column of values."""
    values, texts = (is_so[row + 1 :].sum(axis=0) for is_so in (table.is_value(), table.is_text()))
    over_values = table.is_text()[row] & (values > texts)
    cells = zip(table.pick(row, slice(50)).texts(), over_values.tolist(), strict=False)
    return len({text for text, over in cells if over or titles.is_known(text)})


def _rows_before_notes(table: Table) -> int:
    """Notes are the last rows without values that read like prose or stand apart."""
    tail = table.pick(slice(-_SAMPLE, None))
    skipped = len(table.rows) - len(tail.rows)
    has_values = tail.is_value().sum(axis=1) > 0
    typical = (tail.is_value() & ~tail.holds(Kind.NOTHING))[1 : len(has_values) // 2 + 1]
    mostly_values = bool(typical.any(axis=1).all())
    end = len(tail.rows)
    prose_so_far = True
    for row in range(end - 1, 1, -1):
        cells = tail.pick(row).texts()
        col, first = next((col, text) for col, text in enumerate(cells) if text)
        count = sum(map(bool, cells))
        opens_note = _NOTE_OPENING.match(fold(first)) is not None
        is_label = first.endswith(":") and count <= 2
        if titles.limit(first) and count > 1:
            break
        if has_values[row] and not is_label and not (opens_note and count <= 2):
            break
        prose = opens_note or is_label or _is_prose(first, tail.pick(slice(1, row), col))
        if count > 1 and not (prose or mostly_values):
            break
        prose_so_far &= prose and (count == 1 or opens_note or is_label or mostly_values)
        if prose_so_far or tail.line(row) > tail.line(row - 1) + 1:
            end, prose_so_far = row, True
    return skipped + end


def _is_prose(text: str, above: Table) -> bool:
    """Whether it is a sentence, unlike the first cells of its column."""
    if not any(map(str.isalnum, text)):
        return True  # a rule
    words = text.split()
    lower_case = any(word.islower() and word not in _NAME_PARTICLES for word in words)
    dated = re.search(r"\b20\d\d\b", text) is not None and text[0].isalpha()
    if len(words) < 2 or not (lower_case or dated or ": " in text):
        return False
    usual = above.pick(slice(max(1, len(above.rows) // 2)))
    names = usual.pick(usual.holds(Kind.TEXT).ravel()).texts()
    return len(words) > max((len(name.split()) for name in names), default=0)


def _has_header(table: Table, job: Job) -> bool:
    first, below = table.pick(0), table.pick(slice(1, _SAMPLE))
    is_text, kinds, texts = first.is_text()[0], first.kinds[0], first.texts()
    if job.options.name_column and fold(job.options.name_column) in map(fold, texts):
        return True
    if not len(below.rows):
        return bool(is_text.any())
    if _is_a_pair(table.pick(slice(_SAMPLE))):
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
    inner = table.pick(slice(1, _SAMPLE), across)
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
    if not blank_diagonal and _look_like_names(top, inner) and _look_like_names(side, inner):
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

    return min(lengths(line)) > max(lengths(inner.pick(cols=slice(_SAMPLE))))


def _headings(header: Table, over: Table | None) -> dict[int, str]:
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


def _without_totals(table: Table, job: Job) -> Table:
    if not (table.sheet.shape_kinds == int(Kind.TOTAL)).any():
        return table
    totals = table.holds(Kind.TOTAL).any(axis=1) & ~table.holds(Kind.TEXT, Kind.DATE).any(axis=1)
    first_kinds = table.kinds[np.arange(len(table.rows)), (table.kinds > 0).argmax(axis=1)]
    totals |= (first_kinds == Kind.TOTAL) & table.holds(Kind.NUMBER).any(axis=1)
    if totals.any():
        lines = [str(line) for line in table.sheet.lines[table.rows[totals]]]
        first = table.pick(int(totals.argmax()))
        title = first.pick(cols=first.holds(Kind.TOTAL)[0]).texts()[0]
        job.note(f"left out row {listing(lines)} ({title})")
    return table.pick(~totals)
