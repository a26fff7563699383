"""Checks a plan by its prices, in plain NumPy."""

from typing import Any

import numpy as np

from allotter._shared._errors import VerificationError
from allotter.assignment.checking._points import pairs_under
from allotter.assignment.checking._rounding import ROUNDING
from allotter.assignment.checking._verify import check_positions, verify_amounts
from allotter.assignment.model._costs import Costs, as_floats
from allotter.assignment.model._pattern import Array, Floats, Positions
from allotter.assignment.model._points import PointCosts
from allotter.assignment.reading._costs import read_costs
from allotter.assignment.reading._members import Members
from allotter.transporting._amounts import SHORTFALL, read_amounts
from allotter.transporting._result import Transport

_EXACT = 2**52  # float64 holds sums of such integers
_BLOCK_PAIRS = 2**16


@verify_amounts.register
def verify_transport(
    result: Transport, costs: Any, supply: Any, demand: Any, maximize: bool
) -> None:
    read = read_costs(costs, maximize)
    given = read_amounts(read, supply, demand)
    read.check_cells(maximize)
    if (np.shape(result.row_prices), np.shape(result.col_prices)) != tuple(zip(read.shape)):
        raise VerificationError("the result needs a price for each row and each column")
    ends = check_positions(read, result.rows, result.cols)
    amounts, paid = np.asarray(result.amounts), read.at(*ends)
    if amounts.shape != ends[0].shape or not (amounts > 0).all():
        raise VerificationError("each pair needs a positive amount")
    true = Transport(
        *ends, amounts, paid, result.row_prices, result.col_prices, read.row_labels, read.col_labels
    )
    claims = np.asarray(result.costs).tolist(), result.total, result.pairs
    if repr(claims) != repr((paid.tolist(), true.total, true.pairs)):  # a label may be NaN
        raise VerificationError(
            "the result's costs, total or pairs do not agree with the given costs"
        )
    wanted = min(sum(side.tolist()) for side in given)
    leeway = 0 if given.are_whole else 1.001 * SHORTFALL * wanted
    if abs((sent := sum(amounts.tolist())) - wanted) > leeway:
        raise VerificationError(f"{sent} is sent, and not {wanted}")
    sign = -1 if maximize else 1
    prices = [sign * np.asarray(side, float) for side in (result.row_prices, result.col_prices)]
    with np.errstate(over="ignore"):
        rounding = _check_prices(read, ends, sign, prices)
    for members, at, most, own in zip(Members.sides(read), ends, given, prices, strict=True):
        left = most.astype(np.result_type(most, amounts))
        np.subtract.at(left, at, amounts)
        if (over := left < (0 if given.are_whole else -ROUNDING * wanted)).any():
            raise VerificationError(f"{members.name(over.argmax())} has more than its amount")
        if (idle := (left > leeway) & (own < own.max(initial=-np.inf) - rounding)).any():
            raise VerificationError(
                f"the prices do not prove that {members.name(idle.argmax())} is better left short"
            )


def _check_prices(
    costs: Costs, ends: tuple[Positions, Positions], sign: int, prices: list[Floats]
) -> float:
    """Gives the rounding that they are allowed."""
    paid = sign * as_floats(costs.at(*ends))
    largest = np.abs(np.concatenate([*prices, paid])).max(initial=0)
    if not largest < np.inf:
        raise VerificationError("a price is not a finite number")
    if largest > sum(costs.shape) * np.abs(paid).max(initial=0):
        # No chain of pairs needs larger prices, and their rounding would hide any fault.
        largest = min(largest, 4 * sum(costs.shape) * _dearest(costs))
    is_exact = costs.is_integer and largest < _EXACT
    rounding = 0.0 if is_exact else ROUNDING * float(largest) + 2.0**-1070
    loose = np.abs(paid - (prices[0][ends[0]] + prices[1][ends[1]])) > rounding
    false = (ends[0] * costs.shape[1] + ends[1])[loose]
    if not len(false):
        false = _under_their_prices(costs, sign, prices, rounding)
    if len(false):
        cell = costs.cell_name(*divmod(int(false[0]), costs.shape[1]))
        raise VerificationError(f"the prices do not hold at {cell}")
    return rounding


def _dearest(costs: Costs) -> float:
    if isinstance(costs, PointCosts):
        return costs.reach / sum(costs.shape)
    values, allowed = as_floats(costs.values), costs.is_allowed()
    return float(max(values.max(where=allowed, initial=0), -values.min(where=allowed, initial=0)))


def _under_their_prices(costs: Costs, sign: int, prices: list[Floats], rounding: float) -> Array:
    """Some of those pairs, as row * width + column."""
    if isinstance(costs, PointCosts):
        found = pairs_under(costs, sign, np.append(prices[0], -prices[1]), -rounding)
        return next(filter(len, found), np.empty(0))
    false = costs.is_allowed()
    for part, of_rows, of_cols in costs.pattern.blocks(prices[0], prices[1], _BLOCK_PAIRS):
        false[part] &= sign * as_floats(costs.values[part]) - (of_rows + of_cols) < -rounding
    rows, cols = costs.pattern.members(np.flatnonzero(false)[:1])
    return np.asarray(rows * costs.shape[1] + cols)
