"""The errors for limits that cannot be met."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from allotter._shared._errors import InfeasibleError
from allotter._shared._wording import counted
from allotter.assignment.explaining._members import listed, node_name, of_kind
from allotter.assignment.model._costs import Costs, names
from allotter.assignment.model._limits import Limits
from allotter.assignment.model._pattern import Array, Positions


class Shortage(NamedTuple):
    """Members of one side, and all that is open to them, which has too few places."""

    of_rows: bool
    members: Positions
    offered: Positions
    places: int
    needed: int
    groups: Sequence[Hashable] = ()


def shortage_error(costs: Costs, shortage: Shortage, limits: Limits | None) -> InfeasibleError:
    of_rows, members, offered, places, needed, groups = shortage
    message = _offer(costs, members, offered, of_rows)
    if groups:
        message += f", within the limit of {of_kind('group', groups, len(groups), 'and')}"
    if limits is not None:
        message += _aside(limits, offered, of_rows)
    sides = (members, offered) if of_rows else (offered, members)
    return _error(costs, f"{message}: {_places(places, needed)}", *sides)


def crowd_error(
    costs: Costs, of_rows: bool, members: Array, offered: Array, limits: Limits | None = None
) -> InfeasibleError:
    """For members that need one pair each, where all that is offered has one place too few."""
    shortage = Shortage(of_rows, members, offered, len(members) - 1, len(members))
    return shortage_error(costs, shortage, limits)


def group_error(
    costs: Costs, limits: Limits, node: int, cols: Positions, needed: int
) -> InfeasibleError:
    """For columns whose minimums need more than the maximum of their group, which is `node`."""
    message = (
        f"{listed(costs, 'column', cols, 'and')} cannot be filled within the maximum of "
        f"{node_name(costs, limits, node)}: {_places(limits.high[node], needed)}"
    )
    return _error(costs, message, costs.neighbours(cols, of_rows=False), cols)


def wanting_groups_error(costs: Costs, shortage: Shortage) -> InfeasibleError:
    """For columns among which are all those of the shortage's groups, whose minimums count."""
    _, cols, rows, places, needed, groups = shortage
    whose = of_kind("group", groups, len(groups), "and") or "each"
    message = f"the minimum of {whose} cannot be met, as {_offer(costs, cols, rows, False)}"
    return _error(costs, f"{message}: {_places(places, needed)}", rows, cols)


def check_forced(costs: Costs, limits: Limits) -> None:
    rows, cols = limits.forced_rows, limits.forced_cols
    if not len(rows):
        return
    allowed = costs.allows(rows, cols)
    if not allowed.all():
        row, col = rows[allowed.argmin()], cols[allowed.argmin()]
        message = f"the pair at {costs.cell_name(row, col)} is forced, but it is not allowed"
        raise InfeasibleError(message, [costs.row_name(row)], [costs.col_name(col)])
    height, width = costs.shape
    for start, members in ((0, rows), (height, cols), (height + width, limits.col_group[cols])):
        counts = np.bincount(members[members >= 0])
        over = np.flatnonzero(counts > limits.high[start : start + len(counts)])
        if len(over):
            node, involved = start + over[0], members == over[0]
            raise _error(
                costs,
                f"{node_name(costs, limits, node)} has {counted(counts[over[0]], 'forced pair')}"
                f", but a maximum of {limits.high[node]}",
                np.unique(rows[involved]),
                np.unique(cols[involved]),
            )


def _offer(costs: Costs, members: Positions, offered: Positions, of_rows: bool) -> str:
    kind, other = ("row", "column") if of_rows else ("column", "row")
    who = listed(costs, kind, members, "and")
    if not len(offered):
        return f"{who} can {'take nothing' if of_rows else 'go to nobody'}"
    return f"{who} can only {'take' if of_rows else 'go to'} {listed(costs, other, offered, 'or')}"


def _aside(limits: Limits, offered: Positions, are_cols: bool) -> str:
    forced = limits.forced_cols if are_cols else limits.forced_rows
    in_the_way = np.isin(forced, offered).any()
    if are_cols and limits.group_labels:
        groups = limits.col_group[forced]
        in_the_way |= np.isin(groups[groups >= 0], limits.col_group[offered]).any()
    return ", given the forced pairs" if in_the_way else ""


def _error(costs: Costs, message: str, rows: Positions, cols: Positions) -> InfeasibleError:
    return InfeasibleError(message, names(rows, costs.row_labels), names(cols, costs.col_labels))


def _places(places: int, needed: int) -> str:
    return f"{counted(places, 'place')} for {needed:,}"
