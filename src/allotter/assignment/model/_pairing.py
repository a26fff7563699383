"""What a solver gives back."""

from typing import NamedTuple

from allotter.assignment.model._pattern import Floats, Positions


class Pairing(NamedTuple):
    """Allowed pairs, sorted by row, then column, and prices that prove them the best.

    When minimising, a row's and a column's price add up to at most the cost of an unused pair, and
    to at least that of a used one. With `maximize`, that mirrors.
    """

    rows: Positions
    cols: Positions
    row_prices: Floats
    col_prices: Floats
