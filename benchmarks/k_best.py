"""The 200 best assignments of a matrix, against 200 of SciPy's solves of it."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from scipy.optimize import linear_sum_assignment

from allotter import assign_k_best
from benchmarks.measure import Row, best_time, check_totals
from benchmarks.workloads import DENSE, dense

K = 200


def scipy_total(costs):
    for _ in range(K):
        pairs = linear_sum_assignment(costs)
    return costs[pairs].sum()


def rows(data: Path | None) -> Iterator[Row]:
    for family in DENSE:
        costs = dense(family, 100, 100)
        ours, results = best_time(partial(assign_k_best, costs, K))
        peer, total = best_time(partial(scipy_total, costs))
        name = f"{family}, the {K} best of 100 x 100"
        check_totals(name, results[0].total, {"SciPy": total})
        if len({result.cols.tobytes() for result in results}) != K:
            raise AssertionError(f"{name}: there are not {K} different answers")
        yield Row("k best", name, ours, {"SciPy": peer}, note=f"SciPy solves it {K} times")
