"""The way to the kernel for problems whose only rule is `Sizes`, with one column for each row."""

import time

import numpy as np

from allotter._core import sizes as kernel
from allotter.assignment.model._conditions import Sizing
from allotter.assignment.model._pattern import Array
from allotter.assignment.program._pairs import Demands
from allotter.assignment.program._search import Search

# In cells of the knapsacks' tables, of which a second fills some 10**9.
FIRST_WORK, MOST_WORK = 3 * 10**8, 3 * 10**10
_MOST_CELLS = 2 * 10**7  # in one round of all the knapsacks
_LARGEST_TOTAL = 2**30


def can_pack(demands: Demands, weights: Array) -> bool:
    limits, (height, width) = demands.limits, demands.pairs.shape
    if not all(isinstance(each, Sizing) for each in demands.conditions) or limits.group_labels:
        return False
    is_plain = (limits.low[:height] == 1).all() and (limits.high[:height] == 1).all()
    if (
        not is_plain
        or limits.low[height:].any()
        or len(demands.forced)
        or weights.dtype.kind == "f"
    ):
        return False
    cells = np.bincount(demands.pairs.cols, minlength=width) @ limits.high[height:].astype(float)
    return bool(cells <= _MOST_CELLS and int(weights.max(initial=0)) * height < _LARGEST_TOTAL)


def pack(demands: Demands, weights: Array, search: Search, work: int, until: float) -> None:
    """Gives the search what it finds. Each variable is a pair, and each row's least weight is 0."""
    pairs, height = demands.pairs, demands.pairs.shape[0]
    beyond_all = int(weights.max(initial=0)) * height + 1
    found, bound = kernel.pack(
        pairs.costs.pattern.starts(),
        pairs.cols.astype(np.int32),
        weights,
        demands.sizes,
        demands.limits.high[height:],
        int(search.bound),
        int(min(search.value, beyond_all)),
        work,
        until - time.monotonic(),
    )
    if len(found):
        search.offer(np.isin(np.arange(len(pairs)), found))
    search.raise_bound(np.inf if bound >= beyond_all else bound)
