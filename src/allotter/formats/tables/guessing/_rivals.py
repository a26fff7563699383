"""A form that has both a grid and columns that look like choices."""

from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._fits import share_ranked
from allotter.formats.tables.guessing._lists import lists_of
from allotter.formats.tables.guessing._people import Details
from allotter.formats.tables.guessing._sample import Sample
from allotter.formats.tables.roles._places import spell_cols
from allotter.formats.tables.roles._reading import Cols
from allotter.formats.tables.sheets._cells import key_of

_NARROWEST_GRID = 4


def yields_to_a_grid(sample: Sample, details: Details, choices: Cols) -> bool:
    """Where neither a title nor the limits vouch for the choices."""
    own = [sample.titles[col] for col in choices]
    is_titled = any(titles.rank(title) or titles.is_ranked_list(title) for title in own)
    if is_titled or sample.job.options.format or not sample.reading.header:
        return False
    if sample.are_listed(item for items in lists_of(sample, choices[0]) for item in items):
        return False
    grid = _longest_run(sample, details)
    if len(grid) < _NARROWEST_GRID or not set(grid).isdisjoint(choices):
        return False
    names = [key_of(titles.answer_of(sample.titles[col])) for col in grid]
    if share_ranked(sample.numbers(grid)) >= 0.8 or sample.are_listed(names):
        return True
    patterns = {titles.pattern_of(sample.titles[col]) for col in grid}
    if len(patterns) > 1 or not all(patterns) or any(map(titles.is_unranked_list, own)):
        return False
    sample.job.warn(
        f"the grid in {spell_cols(grid)} was read, and {sample.describe(choices)} left out. If "
        "the choices stand there",
        roles=[("choices", spell_cols(choices))],
    )
    return True


def _longest_run(sample: Sample, details: Details) -> list[int]:
    """Of neighbouring columns of numbers or ticks, that ask one question if any do."""
    runs: list[list[int]] = []
    for col in sample.free:
        if sample.is_filled[col] and not sample.is_wordy[col] and col not in details.cols:
            asked = {titles.question_of(sample.titles[c]) for c in (max(col - 1, 0), col)}
            if runs and runs[-1][-1] == col - 1 and len(asked) == 1:
                runs[-1].append(col)
            else:
                runs.append([col])
    return max(runs, key=len, default=[])
