"""The way back from a one-to-one problem without the members that have no place left."""

import numpy as np

from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Limits
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.model._pattern import Mask


def with_all_members(
    costs: Costs, limits: Limits, found: Pairing, present: tuple[Mask, Mask], maximize: bool
) -> Pairing:
    """Adds the forced pairs, and gives each absent member the best price that its pairs allow."""
    has_row, has_col = present
    rows = np.append(np.flatnonzero(has_row)[found.rows], limits.forced_rows)
    cols = np.append(np.flatnonzero(has_col)[found.cols], limits.forced_cols)
    order = np.argsort(rows, kind="stable")
    sign = -1.0 if maximize else 1.0
    prices = []
    for has, known in ((has_row, sign * found.row_prices), (has_col, sign * found.col_prices)):
        prices.append(np.full(len(has), known.max()))
        prices[-1][has] = known
    row_prices, col_prices = prices
    with np.errstate(over="ignore", invalid="ignore"):
        for absent, own, others, of_rows in (
            (~has_col, col_prices, row_prices, False),
            (~has_row, row_prices, col_prices, True),
        ):
            if absent.any():
                margins = costs.least_margins(absent, of_rows, sign, others)
                own[absent] = np.minimum(own[absent], margins)
    return Pairing(rows[order], cols[order], sign * row_prices + 0.0, sign * col_prices + 0.0)
