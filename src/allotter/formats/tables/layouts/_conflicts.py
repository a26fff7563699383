"""Ticks or lists that say what is ruled out."""

from dataclasses import replace

import numpy as np

from allotter._shared._errors import InputError
from allotter.formats.tables.layouts._draft import Draft

_MOST_PAIRS = 50_000_000  # as many as a table may have cells


def turned_round(draft: Draft) -> Draft:
    """A yes forbids its pair, a maybe stays one, and any other pair is allowed."""
    shape = len(draft.rows.labels), len(draft.cols.labels)
    if draft.periods:
        raise InputError("--format conflicts cannot be used with periods")
    if shape[0] * shape[1] > _MOST_PAIRS:
        raise InputError(f"to allow all that is not ruled out takes over {_MOST_PAIRS:,} pairs")
    if isinstance(draft.costs, tuple):
        said = np.full(shape, -1, np.int64)
        said[draft.costs[:2]] = draft.costs[2]
    else:
        said = np.ma.asarray(draft.costs).filled(-1)
    costs = np.ma.MaskedArray(np.maximum(said, 0), said == 0)
    return replace(draft, format="ticks", costs=costs)
