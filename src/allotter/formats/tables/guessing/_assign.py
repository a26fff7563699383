"""The reading of a table for `assign`."""

from dataclasses import replace

from allotter._shared._errors import InputError
from allotter.formats.tables.guessing._blocks import Block
from allotter.formats.tables.guessing._choices import guess_ranked_columns
from allotter.formats.tables.guessing._grid import guess_grid
from allotter.formats.tables.guessing._identity import with_people
from allotter.formats.tables.guessing._lines import limit_columns
from allotter.formats.tables.guessing._lists import (
    guess_list_column,
    guess_list_format,
    separator_of_ties,
    weak_separator,
)
from allotter.formats.tables.guessing._long_form import guess_long_form
from allotter.formats.tables.guessing._people import Details, find_details
from allotter.formats.tables.guessing._placeholders import guess_placeholders
from allotter.formats.tables.guessing._rules import warn_of_rules
from allotter.formats.tables.guessing._sample import Sample
from allotter.formats.tables.guessing._scales import with_meanings
from allotter.formats.tables.guessing._start import note_unread
from allotter.formats.tables.guessing._warnings import warn_of_counts, warn_of_values
from allotter.formats.tables.guessing._words import are_rank_words
from allotter.formats.tables.roles._places import spell_cols
from allotter.formats.tables.roles._reading import Cols, Reading


def guess_assign(sample: Sample) -> Reading:
    """Tries the layouts from the one with the most telling cells to the one with the least."""
    details = find_details(sample)
    reading = guess_long_form(sample, details, by_cells=True)
    if reading is None and (choices := _guess_choices(sample, details)):
        return _with_choices(sample, details, choices)
    reading = reading or guess_long_form(sample, details, by_cells=False)
    reading = with_meanings(sample, reading or guess_grid(sample, details))
    if not reading.option:
        reading = with_people(sample, details, reading)
    if reading.format in ("grid", "pairs") and reading.values:
        warn_of_values(sample, reading)
    warn_of_rules(sample, [col for col in sample.free if col not in reading.option], "row")
    note_unread(sample, details, reading, "left out {}")
    return reading


def _guess_choices(sample: Sample, details: Details) -> Cols:
    wanted = sample.job.options.format
    if (stated := sample.stated.cols("choices")) is not None:
        if wanted in ("grid", "pairs"):
            raise InputError(f"the role choices cannot be used with --format {wanted}")
        return stated
    if wanted in ("grid", "pairs") or sample.stated.has_contents:
        return ()
    ranked = () if wanted == "ticks" else guess_ranked_columns(sample, details)
    return ranked or guess_list_column(sample, details)


def _with_choices(sample: Sample, details: Details, choices: Cols) -> Reading:
    reading = sample.reading
    if are_rank_words(Block.of(sample, choices).counts) and sample.stated.has("choices"):
        raise sample.table.error(
            f"columns {spell_cols(choices)} hold ranks, and not the names of options: state them "
            f"as values={spell_cols(choices)} instead"
        )
    others = [col for col in sample.free if col not in choices and col not in details.cols]
    lines = [line for line in limit_columns(sample, others) if not sample.is_wordy[line.at]]
    separator = reading.list_separator
    if separator is None and len(choices) == max(len(reading.blocks), 1):
        separator = weak_separator(sample, choices[0])
    elif separator is None and not sample.stated.has("choices"):
        separator = separator_of_ties(sample, choices)
    reading = replace(
        reading,
        format=guess_list_format(sample, reading.blocks[0] if reading.blocks else choices),
        choices=choices,
        lines=(*reading.lines, *lines),
        list_separator=separator,
        words={**guess_placeholders(sample, choices), **reading.words},
    )
    reading = with_people(sample, details, reading)
    unread = [col for col in others if not reading.role_of_col(col)]
    rule_like = warn_of_rules(sample, unread, "row")
    warn_of_counts(sample, reading, [col for col in unread if col not in rule_like])
    note_unread(sample, details, reading, "not read as choices: {}")
    return reading
