"""What side rules and periods give a user to hand out or to check."""

import math
from collections.abc import Hashable, Iterator
from itertools import groupby

import numpy as np

from allotter.report._tables import Column, Table, named, slot_name
from allotter.report._views import Allocation, period_title


def timetable(allocation: Allocation) -> Table:
    """A line for each row, and a column for each period."""
    best, rows = allocation.best, allocation.rows
    taken = np.full((len(allocation.periods), len(rows.names)), -1)
    taken[best.periods, best.rows] = best.cols
    names = [*allocation.cols.names, ""]
    periods = zip(allocation.periods, taken, strict=True)
    lines = [Column(period_title(period), named(names, cols)) for period, cols in periods]
    return [Column(rows.title, list(rows.names)), *lines]


def rosters(allocation: Allocation) -> Iterator[tuple[Hashable, list[Hashable]]]:
    """Each option in each period, and who has it."""
    best = allocation.best
    assert best.periods is not None
    pairs = sorted(zip(best.cols.tolist(), best.periods.tolist(), best.rows.tolist(), strict=True))
    for slot, own in groupby(pairs, lambda pair: pair[:2]):
        yield slot_name(allocation, *slot), [allocation.rows.names[row] for *_, row in own]


def quota_table(allocation: Allocation) -> Table | None:
    rules = allocation.rules
    lines = [
        (
            quota.kind,
            slot_name(allocation, col, period),
            count,
            quota.least,
            "no limit" if math.isinf(quota.most) else int(quota.most),
            "closed" if rules.is_closed[col, period] else "",
        )
        for quota in (rules.quotas if rules else ())
        for col, counts in enumerate(quota.counts.tolist())
        for period, count in enumerate(counts)
        if rules
    ]
    titles = ("Kind", allocation.cols.title, "Has", "At least", "At most", "Note")
    return list(map(Column, titles, zip(*lines, strict=True))) or None
