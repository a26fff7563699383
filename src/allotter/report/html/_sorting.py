"""Choices come in the order of their first mention, in which a long list cannot be searched."""

import re
from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from allotter.assignment.model._inputs import PairList
from allotter.report._tables import named
from allotter.report._views import Allocation, Solution

_MOST_UNSORTED = 12


def with_choices_sorted(allocation: Allocation) -> Allocation:
    """The same allocation, with its columns and groups in the order of their names."""
    costs, cols = allocation.costs, allocation.cols
    few = len(cols.names) <= _MOST_UNSORTED
    if few or allocation.rules or allocation.layout != "choices" or not isinstance(costs, PairList):
        return allocation
    order = sorted(range(len(cols.names)), key=lambda col: _natural(cols.names[col]))
    place = np.argsort(order)

    def moved(solution: Solution) -> Solution:
        return replace(solution, cols=place[solution.cols])

    groups = [replace(group, cols=place[group.cols].tolist()) for group in allocation.groups]
    return replace(
        allocation,
        costs=PairList(costs.shape, costs.rows, place[costs.cols], costs.values),
        cols=replace(cols, names=named(cols.names, order), most=cols.most[order]),
        groups=sorted(groups, key=lambda group: _natural(group.name)),
        best=moved(allocation.best),
        alternatives=allocation.alternatives and list(map(moved, allocation.alternatives)),
    )


def _natural(name: Hashable) -> str:
    """Puts Room 9 before Room 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), str(name).casefold())
