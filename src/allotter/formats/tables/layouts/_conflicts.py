"""Lists or lines that say what is ruled out."""

from dataclasses import replace

import numpy as np

from allotter._shared._errors import InputError
from allotter.formats.tables.layouts._draft import Draft

_MOST_PAIRS = 50_000_000  # as many as a table may have cells


def turned_round(draft: Draft) -> Draft:
    """Allows just the pairs that the draft has not."""
    shape = len(draft.rows.labels), len(draft.cols.labels)
    if draft.periods or not isinstance(draft.costs, tuple):
        raise InputError("--format conflicts cannot be used with periods")
    if shape[0] * shape[1] > _MOST_PAIRS:
        raise InputError(f"to allow all that is not ruled out takes over {_MOST_PAIRS:,} pairs")
    is_listed = np.zeros(shape, bool)
    is_listed[draft.costs[:2]] = True
    costs = np.ma.MaskedArray(np.zeros(shape, np.int64), is_listed)
    return replace(draft, format="ticks", costs=costs)
