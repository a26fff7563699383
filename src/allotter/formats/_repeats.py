"""Finds the pairs that a file lists more than once."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.formats._words import MOST_MEMBERS


def repeated_pairs(
    rows: NDArray[Any], cols: NDArray[Any], ranks: NDArray[Any] | None = None
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """(earlier, later): entry `later[k]` is the next one with the pair of entry `earlier[k]`.

    A pair's entries follow each other by rising rank, then in the order of the file.
    """
    keys = rows.astype(np.int64) * (MOST_MEMBERS + 1) + cols
    if (keys[1:] > keys[:-1]).all():
        return np.empty(0, np.intp), np.empty(0, np.intp)
    order = keys.argsort(kind="stable")
    keys = keys[order]
    repeats = np.flatnonzero(keys[1:] == keys[:-1])
    if ranks is not None and len(repeats):
        order = order[np.lexsort((ranks[order], keys))]
    return order[repeats], order[repeats + 1]
