"""How far past its own number each row's column lies, in the best answer that keeps the order."""

from functools import singledispatch

import numpy as np

from allotter._core import ordered as kernels
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._dense import DenseCosts
from allotter.assignment.model._pattern import ListedPairs, Positions
from allotter.assignment.model._sparse import SparseCosts
from allotter.assignment.numeric._tiers import as_weights
from allotter.assignment.ordered._band import dense_shifts


@singledispatch
def best_shifts(costs: Costs, maximize: bool) -> Positions | None:
    """None if there is no answer. Costs with no kernel of their own go by their allowed pairs."""
    height, width = costs.shape[0], costs.shape[1] - costs.shape[0] + 1
    rows, cols, values = costs.pairs()
    shifts = cols - rows
    usable = (shifts >= 0) & (shifts < width)
    starts, shifts = np.searchsorted(rows[usable], np.arange(height + 1)), shifts[usable]
    listed = ListedPairs((height, width), starts, shifts.astype(np.int32))
    band = SparseCosts(listed.shape, values[usable], listed)
    cells = kernels.choose_cells(starts, shifts, as_weights(band, maximize, height).values, width)
    return shifts[cells] if len(cells) else None


best_shifts.register(DenseCosts, dense_shifts)
