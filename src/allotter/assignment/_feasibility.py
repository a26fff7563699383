"""Finds out whether the limits can be met, and if not, says why.

The rows' minimums and the columns' can be met together if each can be met alone, and then also
with the most pairs that the maximums allow (Mendelsohn and Dulmage). So maximum flows suffice.
"""

from dataclasses import replace

import numpy as np

from allotter._errors import InfeasibleError
from allotter.assignment._costs import Costs, Positions
from allotter.assignment._network import Floats, Network
from allotter.assignment._rules import Counts, Limits
from allotter.assignment._wording import NAMES_SHOWN, counted, joined, listed, node_name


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
    _check_groups(costs, limits, network)
    errors = []
    for side, of_rows in ((network.rows, True), (network.cols, False)):
        low = network.low[side]
        if not low.any() or (loads is not None and (loads[side] >= low).all()):
            continue
        loads, _, crowded = network.kernel(weights, network.wanting(side)).max_flow(of_rows)
        if (loads[side] == low).all():
            continue
        if of_rows:
            errors.append(_crowded_rows(costs, limits, network, crowded.astype(np.int64), loads))
        else:
            errors.append(_crowded_cols(costs, limits, network, weights))
        if len(errors[0].rows) <= NAMES_SHOWN:
            break
    if errors:
        raise min(errors, key=lambda error: len(error.rows) + len(error.cols))


def _check_groups(costs: Costs, limits: Limits, network: Network) -> None:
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
        raise _error(costs, message, _neighbours(costs, cols, of_rows=False), cols)


def _crowded_rows(
    costs: Costs, limits: Limits, network: Network, rows: Positions, loads: Counts
) -> InfeasibleError:
    cols = _neighbours(costs, rows, of_rows=True)
    needed = int(limits.low[rows].sum())
    places = needed - int((network.low[rows] - loads[rows]).sum())
    nodes = costs.shape[0] + cols
    hubs = np.unique(network.parent[nodes[loads[nodes] < network.high[nodes]]])
    full = [hub for hub in hubs.tolist() if hub < len(loads) and loads[hub] == network.high[hub]]
    offer = f"only take {listed(costs, 'column', cols, 'or')}" if len(cols) else "take nothing"
    if full:
        names = [limits.group_labels[hub - network.cols.stop] for hub in full]
        offer += f", within the limit of {joined(names, len(names), 'and', 'group')}"
    message = f"{listed(costs, 'row', rows, 'and')} can {offer}{_aside(limits, cols, True)}"
    return _error(costs, f"{message}: {_places(places, needed)}", rows, cols)


def _crowded_cols(
    costs: Costs, limits: Limits, network: Network, weights: Floats
) -> InfeasibleError:
    flipped, (weights,) = network.transposed(network.open_only(weights))
    flipped = replace(
        flipped, parent=np.full_like(flipped.parent, len(flipped.parent)), groups_hold_rows=False
    )
    loads, _, crowded = flipped.kernel(weights, flipped.wanting(flipped.rows)).max_flow(True)
    cols = crowded.astype(np.int64)
    rows = _neighbours(costs, cols, of_rows=False)
    needed = int(limits.low[network.cols][cols].sum())
    places = needed - int((flipped.low[cols] - loads[cols]).sum())
    offer = f"only go to {listed(costs, 'row', rows, 'or')}" if len(rows) else "go to nobody"
    message = f"{listed(costs, 'column', cols, 'and')} can {offer}{_aside(limits, rows, False)}"
    return _error(costs, f"{message}: {_places(places, needed)}", rows, cols)


def _neighbours(costs: Costs, members: Positions, of_rows: bool) -> Positions:
    if costs.indptr is None:
        allowed = costs.is_allowed() if of_rows else costs.is_allowed().T
        return np.flatnonzero(allowed[members].any(axis=0))
    rows, cols, _ = costs.pairs()
    near, far = (rows, cols) if of_rows else (cols, rows)
    return np.flatnonzero(np.bincount(far[np.isin(near, members, kind="table")]))


def _aside(limits: Limits, offered: Positions, are_cols: bool) -> str:
    forced = limits.forced_cols if are_cols else limits.forced_rows
    in_the_way = np.isin(forced, offered).any()
    if are_cols and limits.group_labels:
        groups = limits.col_group[forced]
        in_the_way |= np.isin(groups[groups >= 0], limits.col_group[offered]).any()
    return ", given the forced pairs" if in_the_way else ""


def _error(costs: Costs, message: str, rows: Positions, cols: Positions) -> InfeasibleError:
    return InfeasibleError(
        message, map(costs.row_name, rows.tolist()), map(costs.col_name, cols.tolist())
    )


def _places(places: int, needed: int) -> str:
    return f"{counted(places, 'place')} for {needed:,}"
