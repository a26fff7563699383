"""`assign_ordered` against NumPy, row by row over the band."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from allotter import assign_ordered
from benchmarks.measure import Row, best_time, check_totals
from benchmarks.workloads import dense


def numpy_total(costs):
    """Finds the total only, where we also find the pairs."""
    width = costs.shape[1] - len(costs) + 1
    best = np.zeros(width)
    for row, cells in enumerate(costs):
        best += cells[row : row + width]
        np.minimum.accumulate(best, out=best)
    return best[-1]


def rows(data: Path | None) -> Iterator[Row]:
    for family in ("uniform", "plane"):
        costs = dense(family, 4000, 8000)
        ours, result = best_time(partial(assign_ordered, costs))
        peer, total = best_time(partial(numpy_total, costs))
        name = f"{family}, 4,000 x 8,000"
        check_totals(name, result.total, {"NumPy": total})
        yield Row("ordered", name, ours, {"NumPy": peer})
