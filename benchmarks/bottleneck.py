"""`objective="bottleneck"` beside the plain solve, which it may exceed by a factor of 5."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

import allotter
from benchmarks import workloads
from benchmarks.measure import Row, best_time, check_totals

SIZE = 1_000
ALLOWANCE = 5


def rows(data: Path | None) -> Iterator[Row]:
    for family in workloads.DENSE:
        name, costs = f"{family}, n = {SIZE:,}", workloads.dense(family, SIZE, SIZE)
        plain, _ = best_time(partial(allotter.assign, costs, threads=1))
        ours, result = best_time(partial(allotter.assign, costs, objective="bottleneck", threads=1))
        worst = result.costs.max()
        if maximum_bipartite_matching(csr_array(costs < worst)).min() >= 0:
            raise AssertionError(f"{name}: SciPy matches every row below our worst pair")
        within = linear_sum_assignment(np.where(costs <= worst, costs, np.inf))
        check_totals(name, result.total, {"SciPy": costs[within].sum()})
        yield Row("Bottleneck", name, ours, {f"{ALLOWANCE} plain solves": ALLOWANCE * plain})
