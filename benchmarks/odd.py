"""Dense costs made to find an input on which a peer wins."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks import odd_workloads
from benchmarks.dense import PEERS, compare
from benchmarks.measure import Row


def rows(data: Path | None) -> Iterator[Row]:
    for shape in ((1000, 1000), (700, 1400), (1400, 700)):
        for family in odd_workloads.DENSE:
            costs = odd_workloads.dense(family, *shape)
            # POT's totals are off where the costs span many orders of magnitude.
            names = ("POT",) * bool(abs(costs).max() < 1e4) + ("lapcpp", "SciPy")
            group = f"odd costs, {shape[0]:,} x {shape[1]:,}"
            yield compare(group, family, [costs], {name: PEERS[name] for name in names})
