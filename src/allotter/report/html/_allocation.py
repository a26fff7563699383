"""What the page of an allocation shows."""

import math
from collections import Counter
from collections.abc import Hashable
from itertools import islice
from typing import Any

import numpy as np

from allotter._shared._wording import counted
from allotter.assignment.model._inputs import PointSets
from allotter.report._handouts import quota_table, rosters, timetable
from allotter.report._left_out import Reasons, cols_left_out, rows_left_out
from allotter.report._tables import Table, changes_table, closed_options, named, worst_cost
from allotter.report._views import Allocation, Side
from allotter.report._words import describe_gap, in_a_row, ordinal, percent
from allotter.report.html._heat_map import CellMap, heat_map
from allotter.report.html._parts import (
    MOST_LISTED,
    Bar,
    Tile,
    figure,
    figures,
    histogram,
    share_bars,
)
from allotter.report.html._point_map import point_map

_MOST_GAUGES = 300
_MOST_GAUGES_UNSUMMED = 20
_MOST_ROSTER_PAIRS = 400
_MOST_RANKS = 10
_MOST_NOT_TAKEN = 100
_MOST_ALTERNATIVES, _MOST_CHANGES = 50, 10


def allocation_page(allocation: Allocation) -> dict[str, Any]:
    points = allocation.costs if isinstance(allocation.costs, PointSets) else None
    grid = None if points else heat_map(allocation)
    return {
        "map": points and point_map(allocation, points),
        "amounts": _amounts(allocation),
        "goal": _goal(allocation),
        "tiles": _tiles(allocation),
        "pairs": _pairs(allocation),
        "spread": share_bars(_spread(allocation)),
        "fullness": _fullness(allocation),
        "gauges": _col_gauges(allocation),
        "group_gauges": _group_gauges(allocation),
        "rows_out": _explained(allocation.rows, rows_left_out(allocation), MOST_LISTED),
        "cols_out": _explained(allocation.cols, cols_left_out(allocation), _MOST_NOT_TAKEN),
        "grid": grid,
        "grid_has_cells": isinstance(grid, CellMap),
        "alternatives": _alternatives(allocation),
        "timetable": _listed(timetable(allocation)) if allocation.periods else None,
        "rosters": [
            (name, len(own), in_a_row(own, _MOST_ROSTER_PAIRS))
            for name, own in islice(rosters(allocation) if allocation.periods else (), _MOST_GAUGES)
        ],
        "closed": in_a_row(closed_options(allocation), _MOST_NOT_TAKEN),
        "quotas": (quotas := quota_table(allocation)) and _listed(quotas),
    }


def _amounts(allocation: Allocation) -> dict[str, Any] | None:
    if allocation.best.amounts is None:
        return None
    rows, loads = allocation.rows, allocation.row_loads()[:_MOST_GAUGES].tolist()
    return {
        "sent": figures(allocation.best.amounts[:MOST_LISTED].tolist()),
        "gauges": [_gauge(rows.names[at], (own, rows.most[at], 0)) for at, own in enumerate(loads)],
    }


def _listed(table: Table) -> tuple[list[str], list[tuple[Any, ...]], int]:
    """Its titles, its first lines, and how many it has."""
    lines = zip(*(column.cells[:MOST_LISTED] for column in table), strict=True)
    return [column.title for column in table], list(lines), len(table[0].cells)


def _goal(allocation: Allocation) -> str:
    goal = allocation.goal
    if allocation.bound is not None:
        gap = describe_gap(allocation.best.total, allocation.bound)
        return f"No total with as many pairs can beat {figure(allocation.bound)}: a gap of {gap}."
    total = f"the {'highest' if goal.maximize else 'lowest'} total"
    total += " of ranks" if allocation.layout == "choices" and allocation.best.ranks is None else ""
    if allocation.best.amounts is not None:
        return f"It sends as much as supply and demand allow, with {total}."
    if goal.ordered:
        return f"Of all allocations that keep the order, this has {total}."
    if goal.cost_limit is not None:
        return f"These pairs gain the most against a limit of {figure(goal.cost_limit)} a pair."
    aim = f"the best worst pair, then {total}" if goal.bottleneck else total
    if goal.fill:
        return f"It fills as many places as the limits allow, with {aim}."
    return f"Of all allocations within the limits, this has {aim}."


def _amount_tiles(allocation: Allocation, sent: float) -> list[Tile]:
    total = allocation.best.total
    left = {heading: own.sum().item() for heading, _, _, own in allocation.remainders()}
    return [
        Tile("Total", figure(total), f"{figure(total / (sent or 1), 3)} a unit on average"),
        Tile("Sent", figure(sent), f"over {counted(len(allocation.best.rows), 'pair')}"),
        Tile("Left over", figure(left.get("Left over", 0)), "of the supply"),
        Tile("Short", figure(left.get("Short", 0)), "of the demand", warns="Short" in left),
    ]


def _tiles(allocation: Allocation) -> list[Tile]:
    if allocation.best.amounts is not None:
        return _amount_tiles(allocation, allocation.best.amounts.sum().item())
    best, rows = allocation.best, len(allocation.rows.names)
    pairs, placed = len(best.rows), np.count_nonzero(allocation.row_loads())
    left_out = f"{rows - placed:,} left out" if placed < rows else "nobody left out"
    tiles = [Tile("Placed", f"{placed:,} of {rows:,}", left_out, warns=bool(placed < rows))]
    total = figure(best.total)
    if not pairs:
        return [*tiles, Tile("Total", total, "no pairs")]
    worst = worst_cost(allocation)
    if allocation.layout == "choices":
        ranks = Counter(allocation.ranks())
        firsts, lowest = ranks[1], 0 if ranks[0] else max(ranks)
        lowest_name = ordinal(lowest).capitalize() if lowest else "Not chosen"
        return [
            *tiles,
            Tile("First choice", percent(firsts / pairs), f"{firsts:,} of {pairs:,}"),
            Tile("Lowest choice given", lowest_name, f"{ranks[lowest]:,} got it"),
            Tile(
                "Total of ranks" if best.ranks is None else "Total",
                total,
                f"{best.total / pairs:.2f} on average",
            ),
        ]
    used, cols = np.count_nonzero(allocation.col_loads()), len(allocation.cols.names)
    taken = f"{used:,} of {cols:,} columns taken"
    tiles.append(Tile("Pairs", f"{pairs:,}", taken))
    if allocation.layout == "ticks":
        maybes = np.count_nonzero(best.costs)
        return [
            *tiles,
            Tile("Said yes", percent(1 - maybes / pairs), f"{pairs - maybes:,} of {pairs:,}"),
            Tile("Said maybe", f"{maybes:,}", f"a total cost of {total}"),
        ]
    average = figure(best.total / pairs, 3)
    end = "lowest" if allocation.goal.maximize else "highest"
    return [
        *tiles,
        Tile("Total", total, f"{average} a pair on average"),
        Tile("Worst pair", figure(worst), f"the {end} of those chosen"),
    ]


def _pairs(allocation: Allocation) -> list[tuple[Hashable, Hashable, str]]:
    best = allocation.best
    costs = best.costs[:MOST_LISTED].tolist()
    ticks = allocation.layout == "ticks"
    return list(
        zip(
            named(allocation.rows.names, best.rows[:MOST_LISTED]),
            named(allocation.cols.names, best.cols[:MOST_LISTED]),
            ["maybe" if cost else "yes" for cost in costs] if ticks else figures(costs),
            strict=True,
        )
    )


def _spread(allocation: Allocation) -> dict[str, int]:
    costs = allocation.best.costs.tolist()
    if allocation.layout == "ticks":
        return {"Yes": costs.count(0), "Maybe": len(costs) - costs.count(0)}
    if allocation.layout != "choices":
        return histogram(costs)
    ranks = Counter(min(rank, _MOST_RANKS) for rank in allocation.ranks())
    spread = {}
    for rank in range(1, max(ranks, default=0) + 1):
        ending = "choice" if rank < _MOST_RANKS else "or lower"
        spread[f"{ordinal(rank).capitalize()} {ending}"] = ranks[rank]
    return spread | ({"Not chosen": ranks[0]} if ranks[0] else {})


def _fullness(allocation: Allocation) -> list[Bar]:
    """Sums up columns that are too many to take in one by one."""
    loads = allocation.col_loads()
    if len(loads) <= _MOST_GAUGES_UNSUMMED:
        return []
    empty = int(np.count_nonzero(loads == 0))
    full = int(np.count_nonzero((loads > 0) & (loads >= allocation.cols.most)))
    return share_bars({"Full": full, "With room": len(loads) - full - empty, "Empty": empty})


def _col_gauges(allocation: Allocation) -> list[Bar]:
    cols, loads = allocation.cols, allocation.col_loads().tolist()
    if (
        len(loads) > _MOST_GAUGES_UNSUMMED
        and cols.most.max() <= 1
        and allocation.best.amounts is None
    ):
        return []
    best, fullest = allocation.best, max(loads, default=0)
    with_rosters = len(best.rows) <= _MOST_ROSTER_PAIRS and fullest > 1 and not allocation.periods
    gauges = []
    for col, load in enumerate(loads[:_MOST_GAUGES]):
        roster = named(allocation.rows.names, best.rows[best.cols == col]) if with_rosters else []
        gauges.append(_gauge(cols.names[col], (load, cols.most[col], fullest), in_a_row(roster)))
    return gauges


def _group_gauges(allocation: Allocation) -> list[Bar]:
    col_loads = allocation.col_loads()
    groups = allocation.groups[:_MOST_GAUGES]
    loads = [int(col_loads[group.cols].sum()) for group in groups]
    return [
        _gauge(group.name, (load, group.most, max(loads)))
        for group, load in zip(groups, loads, strict=True)
    ]


def _gauge(name: Hashable, counts: tuple[int, float, int], names: str = "") -> Bar:
    """`counts` is the load, its maximum, and the load to draw against if there is no maximum."""
    load, most, fullest = counts
    if math.isinf(most):
        return Bar(name, load / max(1, fullest), f"{load:,}", "no limit", names)
    remark = "full" if 0 < most <= load or (load and figure(load) == figure(float(most))) else ""
    return Bar(name, load / (most or 1), f"{figure(load)} of {figure(float(most))}", remark, names)


def _explained(side: Side, reasons: Reasons, most: int) -> list[tuple[str, int, str]]:
    return [
        (reason.capitalize(), len(members), in_a_row(named(side.names, members), most))
        for reason, members in reasons.items()
    ]


def _alternatives(allocation: Allocation) -> list[tuple[float, str]]:
    found = []
    for alternative in (allocation.alternatives or ())[:_MOST_ALTERNATIVES]:
        rows, cols, _ = changes_table(allocation, alternative)
        moves = [f"{row} → {col}" for row, col in zip(rows.cells, cols.cells, strict=True)]
        found.append((alternative.total, in_a_row(moves, _MOST_CHANGES)))
    return found
