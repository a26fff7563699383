"""Adds pairs to a list until it allows all that the full set of pairs would.

A maximum flow over the list is one over all pairs once no absent pair crosses its cut.
"""

import numpy as np

from allotter._shared._errors import InfeasibleError
from allotter._shared._wording import counted
from allotter.assignment.explaining._shortage import Shortage, shortage_error
from allotter.assignment.flow._feasibility import check_groups
from allotter.assignment.flow._network import Network
from allotter.assignment.model._limits import Counts, Limits
from allotter.assignment.model._pattern import Positions
from allotter.assignment.model._points import PointCosts


def joined(keys: Positions, more: Positions) -> Positions:
    both = np.sort(np.append(keys, more), kind="stable")
    return both[np.diff(both, prepend=-1) > 0]


def with_room(costs: PointCosts, limits: Limits, keys: Positions, fill: bool) -> Positions:
    """Raises if the limits cannot be met. With `fill`, the list allows the most pairs too."""
    network = Network.of(costs.listing(keys), limits)
    check_groups(costs, limits, network)
    for side in (network.rows, network.cols):
        if wanted := network.wanted(side):
            keys, loads, is_reached = _saturated(costs, limits, keys, network.wanting(side))
            if lacking := wanted - int(loads[network.rows].sum()):
                raise _shortage(costs, limits, side == network.rows, is_reached, lacking)
    return _saturated(costs, limits, keys, network.high)[0] if fill else keys


def _saturated(
    costs: PointCosts, limits: Limits, keys: Positions, high: Counts
) -> tuple[Positions, Counts, np.ndarray]:
    height, width = costs.shape
    turns = 1
    while True:
        listed = costs.listing(keys)
        loads, reached, _ = Network.of(listed, limits).kernel(listed.values, high).max_flow(False)
        rows, cols = np.flatnonzero(reached[:height]), np.flatnonzero(reached[height:][:width] == 0)
        room = high - loads
        more = joined(keys, _matched_in_order(rows, room[rows], cols, room[height + cols], width))
        while len(more) == len(keys) and len(rows) and len(cols):
            # Each member of the longer side meets `turns` of the other, and at last all of them.
            longer, shorter = max(len(rows), len(cols)), min(len(rows), len(cols))
            own = np.arange(longer)[:, None]
            other = (own * shorter // longer + np.arange(min(turns, shorter))) % shorter
            at_row, at_col = (own, other) if len(rows) == longer else (other, own)
            more = joined(keys, (rows[at_row] * width + cols[at_col]).ravel())
            if turns >= shorter:
                break
            turns *= 2 if len(more) == len(keys) else 1
        if len(more) == len(keys):
            return keys, loads, reached.astype(bool)
        keys = more


def _matched_in_order(
    rows: Positions, row_room: Counts, cols: Positions, col_room: Counts, width: int
) -> Positions:
    """The north-west corner rule, with each side's room stretched to the same length."""
    ends = np.cumsum(row_room), np.cumsum(col_room)
    if not (row_room.any() and col_room.any()):
        return rows[:0]
    shares = [each / each[-1] for each in ends]
    starts = np.concatenate([[0], *shares])
    at_row, at_col = (np.searchsorted(each, starts[starts < 1], "right") for each in shares)
    return np.asarray(rows[at_row] * width + cols[at_col])


def _shortage(
    costs: PointCosts, limits: Limits, of_rows: bool, is_reached: np.ndarray, lacking: int
) -> InfeasibleError:
    height, first_group = costs.shape[0], sum(costs.shape)
    if not of_rows and limits.low[first_group:].any():
        short = counted(lacking, "pair")
        return InfeasibleError(f"the rows are {short} short of the columns' and groups' minimums")
    side = slice(0, height) if of_rows else slice(height, first_group)
    members = np.flatnonzero((is_reached[side] == of_rows) & (limits.low[side] > 0))
    needed = int(limits.low[side][members].sum())
    shortage = Shortage(
        of_rows, members, costs.neighbours(members, of_rows), needed - lacking, needed
    )
    return shortage_error(costs, shortage, limits)
