"""What the guesses for every command begin and end with."""

from dataclasses import replace

from allotter.formats.tables.guessing._frame import guess_frame
from allotter.formats.tables.guessing._people import Details
from allotter.formats.tables.guessing._sample import Sample
from allotter.formats.tables.roles._reading import Reading
from allotter.formats.tables.roles._stated import Stated
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._sheet import NoTableError, Sheet
from allotter.formats.tables.sheets._values import read_words


def start(sheet: Sheet, purpose: str, job: Job, listed: list[set[str]]) -> Sample:
    options = job.options
    stated = Stated(sheet, options.roles, purpose, options.name_column)
    frame = guess_frame(sheet, stated, job, listed)
    if not len(frame.data):
        raise NoTableError(f"{sheet.where} has a header and no rows below it")
    blocks = tuple(stated.blocks) if len(stated.blocks) > 1 else ()
    frame = replace(frame, period=stated.cols("period") or (), blocks=blocks)
    reading = replace(frame, words=read_words(options.words), list_separator=options.list_separator)
    return Sample(reading, stated, job, listed)


def note_unread(sample: Sample, details: Details, reading: Reading, wording: str) -> None:
    used = {*reading.values, *reading.choices, *details.cols}
    unread = [
        c
        for c in sample.free
        if c not in used and sample.is_filled[c] and not reading.role_of_col(c)
    ]
    if unread:
        sample.job.note(wording.format(sample.describe(unread)))
