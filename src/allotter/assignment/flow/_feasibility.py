"""Finds out whether the limits can be met, and if not, who is short.

The rows' minimums and the columns' can be met together if each can be met alone, and then also
with the most pairs that the maximums allow (Mendelsohn and Dulmage). So maximum flows suffice.
With groups this holds as the flows keep places in each group for its columns' minimums.
"""

from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from allotter._shared._errors import InfeasibleError
from allotter.assignment.explaining._members import NAMES_SHOWN
from allotter.assignment.explaining._shortage import (
    Shortage,
    group_error,
    shortage_error,
    wanting_groups_error,
)
from allotter.assignment.flow._network import Network
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Counts, Limits
from allotter.assignment.model._pattern import Floats, Positions

_MANY_PAIRS = 10_000  # with fewer, the flows take no longer than a look for a member with none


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
        if (loads[side] >= low).all():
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
    _check_group_minimums(costs, limits, network, weights)


class _Shortfall(NamedTuple):
    """Members of one side that lack pairs between them, in a flow that serves that side best."""

    of_rows: bool
    members: Positions
    loads: Counts


def _check_choices(costs: Costs, limits: Limits) -> None:
    """Spares a large problem its flows if one member has no pair at all."""
    if costs.values.size < _MANY_PAIRS:
        return
    height, width = costs.shape
    stranded = np.flatnonzero((costs.pattern.counts() == 0) & (limits.low[: height + width] > 0))
    if len(stranded):
        node, nobody = int(stranded[0]), stranded[:0]
        members = np.array([node if node < height else node - height])
        shortage = Shortage(node < height, members, nobody, 0, limits.low[node])
        raise shortage_error(costs, shortage, limits)


def _check_group_minimums(costs: Costs, limits: Limits, network: Network, weights: Floats) -> None:
    beyond = network.wanted_beyond_cols()
    if not beyond.any():
        return
    loads, reached, _ = network.kernel(weights, network.wanting(network.cols)).max_flow(False)
    if network.wanted(network.cols) == loads[network.rows].sum():
        return
    # Beyond the cut, every row is full and all that is short stands. One part of it is named.
    height, first = costs.shape[0], network.cols.stop
    is_beyond = reached == 0
    is_group = np.append(is_beyond[first:] & (beyond > 0), False)
    is_col = is_beyond[network.cols] & (network.low[network.cols] > 0)
    is_col |= is_group[limits.col_group]
    owner = np.where(
        is_group[limits.col_group], first + limits.col_group, height + np.arange(len(is_col))
    )
    short = network.low - np.append(loads[:first], network.by_group(loads))
    owners = owner[is_col][short[owner[is_col]].argmax(keepdims=True)]
    while True:
        cols = np.flatnonzero(np.isin(owner, owners))
        rows = costs.neighbours(cols, of_rows=False)
        rivals = costs.neighbours(rows[is_beyond[rows]], of_rows=True)
        if len(more := np.union1d(owners, owner[rivals[is_col[rivals]]])) == len(owners):
            break
        owners = more
    needed, lacking = int(limits.low[owners].sum()), int(short[owners].sum())
    groups = [limits.group_labels[node - first] for node in owners.tolist() if node >= first]
    raise wanting_groups_error(costs, Shortage(False, cols, rows, needed - lacking, needed, groups))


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
        raise group_error(costs, limits, node, cols, total)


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
    offered = costs.neighbours(members, of_rows)
    nodes = members if of_rows else costs.shape[0] + members
    needed = int(limits.low[nodes].sum())
    places = needed - int((network.low[nodes] - loads[nodes]).sum())
    full = _full_groups(limits, network, costs.shape[0] + offered, loads) if of_rows else []
    return shortage_error(costs, Shortage(of_rows, members, offered, places, needed, full), limits)


def _full_groups(
    limits: Limits, network: Network, nodes: Positions, loads: Counts
) -> list[Hashable]:
    """The groups whose caps keep any of these columns from filling."""
    hubs = np.unique(network.parent[nodes[loads[nodes] < network.high[nodes]]]).tolist()
    full = [hub for hub in hubs if hub < len(loads) and loads[hub] == network.high[hub]]
    return [limits.group_labels[hub - network.cols.stop] for hub in full]
