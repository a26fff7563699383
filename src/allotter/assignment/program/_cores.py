"""The variables that a relaxation starts from."""

from collections.abc import Iterator

import numpy as np

from allotter.assignment.model._pattern import Mask, Positions
from allotter.assignment.program._model import Model
from allotter.assignment.program._pairs import Demands
from allotter.assignment.program._relaxation import Relaxed


def growing_cores(
    demands: Demands, model: Model, relaxed: Relaxed, spares: int = 3
) -> Iterator[Mask]:
    """Each row's and each column's likeliest pairs, by the flow's prices. In the end, all.

    At first a member has `spares` more than it needs.
    """
    pairs, (height, width) = demands.pairs, demands.pairs.shape
    regrets = np.bincount(model.of_pair, relaxed.regrets, model.size)[model.of_pair]
    # Ties in a fixed order would give every row the same few columns.
    scattered = np.arange(len(pairs), dtype=np.uint32) * np.uint32(2654435761)
    order = np.lexsort((scattered, regrets))
    taken = np.bincount(pairs.rows[relaxed.chosen], minlength=height)
    wanted = np.maximum(demands.low[height : height + width], demands.least)
    in_row = _ranks(pairs.rows, order) - taken[pairs.rows]
    in_col = _ranks(pairs.cols, order) - wanted[pairs.cols]
    while True:
        core = np.zeros(model.size, bool)
        core[model.of_pair[relaxed.chosen | (in_row < spares) | (in_col < spares)]] = True
        core[model.openings] = True
        yield core
        spares *= 3


def _ranks(members: Positions, order: Positions) -> Positions:
    """Each pair's place in `order` among its member's."""
    order = order[np.argsort(members[order], kind="stable")]
    counts = np.bincount(members)
    ranks = np.empty(len(order), np.int64)
    ranks[order] = np.arange(len(order)) - np.repeat(np.cumsum(counts) - counts, counts)
    return ranks
