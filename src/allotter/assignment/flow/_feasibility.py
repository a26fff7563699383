"""Finds out whether the limits can be met, and if not, says why.

The rows' minimums and the columns' can be met together if each can be met alone, and then also
with the most pairs that the maximums allow (Mendelsohn and Dulmage). So maximum flows suffice.
With groups this holds as the flows keep places in each group for its columns' minimums.
"""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from allotter._shared._errors import InfeasibleError
from allotter.assignment.explaining._members import NAMES_SHOWN, counted, joined, listed, node_name
from allotter.assignment.flow._network import Floats, Network
from allotter.assignment.model._costs import Costs, Positions, names
from allotter.assignment.reading._limits import Counts, Limits

_MANY_PAIRS = 10_000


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


def check_minimums(
    costs: Costs, limits: Limits, network: Network, weights: Floats, loads: Counts | None
) -> None:
    """`loads` are those of any flow within the maximums: what it meets needs no further check."""
    check_groups(costs, limits, network)
    _check_choices(costs, limits)
    shortfalls: list[_Shortfall] = []
    for side, of_rows in ((network.rows, True), (network.cols, False)):
        low = network.low[side]
        if not low.any() or (loads is not None and (loads[side] >= low).all()):
            continue
        if not of_rows and shortfalls:
            shortfalls.append(_crowded_cols(network, weights))
            break
        loads, _, crowded = network.kernel(weights, network.wanting(side)).max_flow(of_rows)
        if (loads[side] == low).all():
            continue
        if of_rows:
            shortfalls.append(_Shortfall(True, crowded.astype(np.int64), loads))
        else:
            shortfalls.append(_crowded_cols(network, weights))
        if len(shortfalls[0].members) <= NAMES_SHOWN:
            break
    found = [shortfall for shortfall in shortfalls if len(shortfall.members)]
    if found:
        raise _explained(costs, limits, network, min(found, key=lambda each: len(each.members)))


def crowd_error(
    costs: Costs,
    of_rows: bool,
    members: NDArray[Any],
    offered: NDArray[Any],
    limits: Limits | None = None,
) -> InfeasibleError:
    """For members that need one pair each, where all that is offered has one place too few."""
    aside = "" if limits is None else _aside(limits, offered, of_rows)
    message = f"{_offer(costs, members, offered, of_rows)}{aside}: "
    message += _places(len(members) - 1, len(members))
    return _error(costs, message, *((members, offered) if of_rows else (offered, members)))


class _Shortfall(NamedTuple):
    """Members of one side that lack pairs between them, in a flow that serves that side best."""

    of_rows: bool
    members: Positions
    loads: Counts


def _check_choices(costs: Costs, limits: Limits) -> None:
    """Spares a large sparse problem its flows if one member has no pair at all."""
    if costs.indptr is None or costs.indices is None or len(costs.indices) < _MANY_PAIRS:
        return
    height, width = costs.shape
    choices = np.append(np.diff(costs.indptr), np.bincount(costs.indices, minlength=width))
    stranded = np.flatnonzero((choices == 0) & (limits.low[: height + width] > 0))
    if len(stranded):
        node, nobody = int(stranded[0]), stranded[:0]
        of_rows = node < height
        members = np.array([node if of_rows else node - height])
        message = f"{_offer(costs, members, nobody, of_rows)}: {_places(0, limits.low[node])}"
        raise _error(costs, message, *((members, nobody) if of_rows else (nobody, members)))


def check_groups(costs: Costs, limits: Limits, network: Network) -> None:
    if not limits.group_labels:
        return
    first = network.cols.stop
    low = network.low[network.cols]
    needed = np.bincount(limits.col_group + 1, low, len(limits.group_labels) + 1)[1:]
    over = np.flatnonzero(needed > network.high[first:])
    if len(over):
        node = first + over[0]
        cols = np.flatnonzero((limits.col_group == over[0]) & (low > 0))
        total = int(needed[over[0]]) + limits.high[node] - network.high[node]
        message = (
            f"{listed(costs, 'column', cols, 'and')} cannot be filled within the maximum of "
            f"{node_name(costs, limits, node)}: {_places(limits.high[node], total)}"
        )
        raise _error(costs, message, neighbours(costs, cols, of_rows=False), cols)


def _crowded_cols(network: Network, weights: Floats) -> _Shortfall:
    flipped, (weights,) = network.transposed(network.open_only(weights))
    ungrouped = np.full_like(flipped.parent, len(flipped.parent))
    flipped = replace(flipped, parent=ungrouped, groups_hold_rows=False)
    loads, _, crowded = flipped.kernel(weights, flipped.wanting(flipped.rows)).max_flow(True)
    return _Shortfall(False, crowded.astype(np.int64), flipped.swapped(loads))


def _explained(
    costs: Costs, limits: Limits, network: Network, shortfall: _Shortfall
) -> InfeasibleError:
    of_rows, members, loads = shortfall
    offered = neighbours(costs, members, of_rows)
    nodes = members if of_rows else costs.shape[0] + members
    needed = int(limits.low[nodes].sum())
    places = needed - int((network.low[nodes] - loads[nodes]).sum())
    message = _offer(costs, members, offered, of_rows)
    if of_rows and (full := _full_groups(limits, network, costs.shape[0] + offered, loads)):
        message += f", within the limit of {joined(full, len(full), 'and', 'group')}"
    message += f"{_aside(limits, offered, of_rows)}: {_places(places, needed)}"
    return _error(costs, message, *((members, offered) if of_rows else (offered, members)))


def _offer(costs: Costs, members: Positions, offered: Positions, of_rows: bool) -> str:
    kind, other = ("row", "column") if of_rows else ("column", "row")
    who = listed(costs, kind, members, "and")
    if not len(offered):
        return f"{who} can {'take nothing' if of_rows else 'go to nobody'}"
    return f"{who} can only {'take' if of_rows else 'go to'} {listed(costs, other, offered, 'or')}"


def _full_groups(
    limits: Limits, network: Network, nodes: Positions, loads: Counts
) -> list[Hashable]:
    """The groups whose caps keep any of these columns from filling."""
    hubs = np.unique(network.parent[nodes[loads[nodes] < network.high[nodes]]]).tolist()
    full = [hub for hub in hubs if hub < len(loads) and loads[hub] == network.high[hub]]
    return [limits.group_labels[hub - network.cols.stop] for hub in full]


def neighbours(costs: Costs, members: Positions, of_rows: bool) -> Positions:
    """All that is open to any of these members."""
    if costs.indptr is None or costs.indices is None:
        lines = (members,) if of_rows else (slice(None), members)
        allowed = None if costs.allowed is None else costs.allowed[lines]
        part = replace(costs, values=costs.values[lines], allowed=allowed)
        return np.flatnonzero(part.is_allowed().any(axis=0 if of_rows else 1))
    chosen, is_open = (np.zeros(size, bool) for size in costs.shape[:: 1 if of_rows else -1])
    chosen[members] = True
    if of_rows:
        is_open[costs.indices[np.repeat(chosen, np.diff(costs.indptr))]] = True
    else:
        at = np.flatnonzero(chosen[costs.indices])
        is_open[np.searchsorted(costs.indptr, at, "right") - 1] = True
    return np.flatnonzero(is_open)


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
