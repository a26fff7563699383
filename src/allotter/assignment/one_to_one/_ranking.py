"""The runners-up of a best one-to-one answer, by Murty's method."""

import numpy as np

from allotter._core import k_best as kernels
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.model._pattern import Floats, Positions

_MOST_RANKED = 2**62  # the kernel counts in int64


def rank(weights: Costs, best: Pairing, count: int) -> list[tuple[Positions, Positions]]:
    """The rows and columns of the `count` best answers. The kernel mends rounded prices.

    `weights` are as `as_weights` gives them, and `best` is an answer with its prices for those.
    """
    if weights.shape[0] <= weights.shape[1]:
        picks = _columns(weights, best.cols, best.col_prices, count)
        return list(zip(np.tile(best.rows, (len(picks), 1)), picks, strict=True))
    picks = _columns(weights.transposed(), best.rows[best.cols.argsort()], best.row_prices, count)
    return list(zip(np.sort(picks), picks.argsort(), strict=True))


def _columns(weights: Costs, first: Positions, prices: Floats, count: int) -> Positions:
    """A row of columns for each answer. There are no more rows than columns."""
    height, weights = weights.shape[0], weights.unmasked()
    pattern = weights.pattern
    _, cols = pattern.compressed()
    ranked = kernels.rank(
        pattern.starts(),
        np.empty(0, np.int32) if cols is None else cols,
        weights.values.ravel(),
        pattern.places(np.arange(height), first),
        prices,
        min(count, _MOST_RANKED),
    )
    return ranked.astype(np.int64).reshape(-1, height)
