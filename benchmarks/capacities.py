"""`assign` with a capacity for each column, beside POT and OR-Tools' min-cost flow."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import ot
from ortools.graph.python import min_cost_flow

import allotter
from benchmarks import workloads
from benchmarks.measure import Row, best_time, check_totals

SHAPES = ((3_000, 1_000, 3), (10_000, 100, 110), (100_000, 20, 5_500))
OTHER_FAMILIES = ("uniform", "ties", "shifted", "lowrank")


def rounded(family, height, width, seed=0):
    costs = workloads.dense(family, height, width, seed)
    return costs if family in ("ints", "ties", "product") else np.rint(costs * 1e6)


def with_pot(costs, capacity):
    height, width = costs.shape
    supply, spare = np.ones(height), width * capacity - height
    if spare:
        costs, supply = np.vstack([costs, np.zeros(width)]), np.append(supply, spare)
    plan = ot.emd(supply, np.full(width, float(capacity)), costs, numItermax=10**9)
    return float(np.vdot(plan, costs))


def with_ortools(costs, capacity):
    height, width = costs.shape
    sink, cols = height + width, height + np.arange(width)
    flow = min_cost_flow.SimpleMinCostFlow()
    flow.add_arcs_with_capacity_and_unit_cost(
        np.append(np.repeat(np.arange(height), width), cols),
        np.append(np.tile(cols, height), np.full(width, sink)),
        np.append(np.ones(costs.size, np.int64), np.full(width, capacity)),
        np.append(costs.astype(np.int64), np.zeros(width, np.int64)),
    )
    flow.set_nodes_supplies(np.append(np.arange(height), sink), [1] * height + [-height])
    if flow.solve() != flow.OPTIMAL:
        raise AssertionError("OR-Tools found no optimum")
    return flow.optimal_cost()


def compare(family, height, width, capacity) -> Iterator[Row]:
    """A row for the matrix, and one for its transpose. The peers' models serve for both."""
    costs = rounded(family, height, width)
    times, totals = {}, {}
    for peer, solve in (("POT", with_pot), ("OR-Tools", with_ortools)):
        times[peer], totals[peer] = best_time(partial(solve, costs, capacity))
    for matrix, limit in ((costs, "col_max"), (np.ascontiguousarray(costs.T), "row_max")):
        name = f"{family} {matrix.shape[0]:,} x {matrix.shape[1]:,}, {limit}={capacity:,}"
        ours, result = best_time(partial(allotter.assign, matrix, threads=1, **{limit: capacity}))
        check_totals(name, result.total, totals)
        is_target = family == "plane" and limit == "col_max"
        yield Row("Capacities" if is_target else "Capacities, other inputs", name, ours, times)


def rows(data: Path | None) -> Iterator[Row]:
    found = [row for shape in SHAPES for row in compare("plane", *shape)]
    yield from sorted(found, key=lambda row: row.group)
    for family in OTHER_FAMILIES:
        for shape in SHAPES[:2]:
            yield from compare(family, *shape)
