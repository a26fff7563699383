"""Sparse one-to-one assignment, against OR-Tools."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from ortools.graph.python import linear_sum_assignment
from scipy.sparse import save_npz

import allotter
from benchmarks import workloads
from benchmarks.measure import Row, best_time, peak_growth, race


def with_ortools(costs):
    pairs = costs.tocoo()

    def solve():
        solver = linear_sum_assignment.SimpleLinearSumAssignment()
        solver.add_arcs_with_cost(pairs.row, pairs.col, pairs.data)
        if solver.solve() != solver.OPTIMAL:
            raise AssertionError("OR-Tools found no optimum")
        return solver.optimal_cost()

    return solve


def _compare(group, name, costs):
    ours, result = best_time(lambda: allotter.assign(costs, threads=1), budget=1.5)
    return Row(
        group, name, ours, *race(name, result.total, {"OR-Tools": partial(with_ortools, costs)})
    )


def _explain(costs):
    try:
        allotter.assign(costs, threads=1)
    except allotter.InfeasibleError as error:
        return error
    raise AssertionError("this input has no full matching")


def _variants(name, costs, square):
    """Other shapes of an input, beside our own time on the square one."""
    part = int(0.95 * costs.shape[0])
    crowded = costs.copy()
    crowded.data[np.random.default_rng(0).random(costs.nnz) > 0.5] = 0
    crowded.eliminate_zeros()
    calls = {
        "5% fewer rows": partial(allotter.assign, costs[:part], threads=1),
        "5% fewer columns": partial(allotter.assign, costs[:, :part], threads=1),
        "half the pairs, infeasible": partial(_explain, crowded),
        "half the pairs, partial": partial(allotter.assign, crowded, partial=True, threads=1),
    }
    for variant, call in calls.items():
        yield Row(
            "sparse, other shapes", f"{name}, {variant}", best_time(call)[0], {"square": square}
        )


def rows(data: Path | None) -> Iterator[Row]:
    for size in (10_000, 100_000):
        for family in ("random", "nearest"):
            costs = workloads.sparse(family, size)
            yield (row := _compare("sparse", f"{family}, n = {size:,}", costs))
            if size == 100_000:
                yield from _variants(row.name, costs, row.ours)
    costs = workloads.sparse("random", 1_000_000)
    row = _compare("sparse, a million rows", "random, n = 1,000,000", costs)
    with tempfile.TemporaryDirectory() as folder:
        save_npz(path := f"{folder}/costs.npz", costs, compressed=False)
        whole = f"import allotter, scipy.sparse; allotter.assign(scipy.sparse.load_npz({path!r}))"
        row.note = f"{peak_growth('', whole) / 1e6:.0f} MB, with the input"
    yield row
    yield from _variants(row.name, costs, row.ours)
