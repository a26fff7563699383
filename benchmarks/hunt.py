"""Random mixes on fresh seeds, to find the inputs on which a peer wins.

`ALLOTTER_FIRST_SEED` repeats a run. The worst inputs are kept as rows, beside one for the mean.
"""

import math
import os
import secrets
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from ortools.graph.python import min_cost_flow
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

import allotter
from allotter import compat
from benchmarks import workloads
from benchmarks.measure import Row, best_time, check_totals, geometric_mean

WORST_SHOWN = 10
METRICS = ("euclidean", "sqeuclidean", "cityblock")


def gated(seed):
    """What a tracker sends: boxes that moved a little, and a filler for each pair too far apart."""
    rng = np.random.default_rng(seed)
    tracks, boxes = rng.integers(5, 150) + rng.integers(-4, 5, 2)
    places = rng.random((max(tracks, boxes) + 20, 2))
    moved = places + rng.normal(scale=rng.choice([0.003, 0.02]), size=places.shape)
    gaps = np.linalg.norm(places[:tracks, None] - rng.permutation(moved)[:boxes], axis=2)
    filler, gate = rng.choice([1, 1e5, 1e9, 1e18]), rng.choice([0.02, 0.05, 0.2])
    return np.where(gaps < gate, gaps, filler).astype(rng.choice([np.float32, np.float64]))


def beside_scipy(make, seed):
    with np.errstate(over="ignore"):
        costs = make(seed)
    try:
        theirs, pairs = best_time(partial(linear_sum_assignment, costs), budget=0.02)
    except ValueError:
        return None
    ours, own = best_time(partial(compat.linear_sum_assignment, costs), budget=0.02)
    # SciPy's small costs are lost beside a huge filler, so ours may be the better.
    total, its_total = (math.fsum(costs[each].tolist()) for each in (own, pairs))
    check_totals(
        f"seed {seed}", total, {"SciPy": max(total, its_total) if total < its_total else its_total}
    )
    return "{} x {}".format(*costs.shape), ours, {"SciPy": theirs}


def with_ortools(costs, options):
    pairs, (height, width) = costs.tocoo(), costs.shape
    source, sink, cols = height + width, height + width + 1, height + np.arange(width)
    runs = [(pairs.row, height + pairs.col, 1), (source, np.arange(height), options["row_max"])]
    if "col_group" in options:
        groups = sink + 1 + options["col_group"]
        runs += [
            (cols, groups, options["col_max"]),
            (np.unique(groups), sink, options["group_max"]),
        ]
    else:
        runs += [(cols, sink, options["col_max"])]
    arcs = [
        np.concatenate(each)
        for each in zip(*(np.broadcast_arrays(*run) for run in runs), strict=True)
    ]
    weights = np.append(pairs.data, np.zeros(len(arcs[0]) - pairs.nnz, np.int64))

    def solve():
        flow = min_cost_flow.SimpleMinCostFlow()
        flow.add_arcs_with_capacity_and_unit_cost(*arcs, weights)
        flow.set_nodes_supplies([source, sink], np.array([1, -1]) * height * options["row_max"])
        flow.solve_max_flow_with_min_cost()
        return flow.optimal_cost()

    return solve


def beside_ortools(seed):
    costs, options = workloads.limited(seed)
    theirs, total = best_time(with_ortools(costs, options), budget=0.05)
    ours, result = best_time(partial(allotter.assign, costs, threads=1, **options), budget=0.05)
    check_totals(f"seed {seed}", result.total, {"OR-Tools": total})
    return "{} x {}".format(*costs.shape), ours, {"OR-Tools": theirs}


def cloud(rng, count, axes):
    even = rng.random((count, axes))
    return [
        even,
        rng.normal(0.5, 0.2, even.shape),
        even[rng.integers(15, size=count)] + 0.02 * rng.normal(size=even.shape),
        even[rng.integers(count // 8, size=count)],  # about eight in each spot
        np.floor(40 * even) / 32,
    ][rng.choice([0, 0, 1, 2, 3, 4])]


def beside_the_matrix(seed):
    """Just too many points for `Distances` to build their matrix."""
    rng = np.random.default_rng(seed)
    count, axes = rng.integers(1500, 3000), rng.choice([1, 2, 2, 2, 3])
    places, metric = rng.choice([1, 1, 1, 2, 3, 6, 10]), rng.choice(METRICS).item()
    others = math.ceil(count * rng.choice([0.9, 1, 1.01, 1.1, 1.5]) / places)
    a, b = cloud(rng, count, axes), cloud(rng, others, axes)
    solve = partial(allotter.assign, col_max=places, threads=1)
    ours, own = best_time(lambda: solve(allotter.Distances(a, b, metric)), budget=0.05)
    theirs, result = best_time(lambda: solve(cdist(a, b, metric)), budget=0.05)
    check_totals(f"seed {seed}", own.total, {"the matrix": result.total})
    return f"{count} x {others}, {metric}", ours, {"the matrix": theirs}


HUNTS = {
    "odd": (500, partial(beside_scipy, workloads.odd)),
    "gated": (500, partial(beside_scipy, gated)),
    "limited": (200, beside_ortools),
    "points": (100, beside_the_matrix),
}


def hunt(name, first) -> Iterator[Row]:
    count, compare = HUNTS[name]
    found = ((seed, compare(seed)) for seed in range(first, first + count))
    group = f"hunt: {name}, the worst"
    rows = [Row(group, f"seed {seed}, {each[0]}", *each[1:]) for seed, each in found if each]
    rows.sort(key=lambda row: row.ratio)
    ours, theirs = (
        geometric_mean(times)
        for times in zip(*((row.ours, row.ours * row.ratio) for row in rows), strict=True)
    )
    lost = sum(row.ratio < 1 for row in rows) / len(rows)
    peers, note = {rows[0].fastest_peer: theirs}, f"{lost:.1%} under 1x"
    yield Row(f"hunt: {name}", f"{len(rows)} seeds from {first}", ours, peers, note)
    yield from rows[:WORST_SHOWN]


def rows(data: Path | None) -> Iterator[Row]:
    first = int(os.environ.get("ALLOTTER_FIRST_SEED") or secrets.randbelow(10**9))
    for name in HUNTS:
        yield from hunt(name, first)
