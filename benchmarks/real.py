"""Real matrices and real points, on which the cheapest pairs are nearly an answer already."""

import gzip
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from scipy.sparse.csgraph import min_weight_full_bipartite_matching
from scipy.spatial.distance import cdist

import allotter
from benchmarks import workloads
from benchmarks.dense import compare
from benchmarks.measure import Row, best_time, race
from benchmarks.sparse import with_ortools

GROUP = "real costs"
POINTS = 1500


def read_points(path):
    lines = map(str.split, gzip.decompress(path.read_bytes()).decode().splitlines())
    return np.array([line[1:] for line in lines if len(line) == 3 and line[0].isdigit()], float)


def with_scipy(costs):
    return lambda: costs[min_weight_full_bipartite_matching(costs)].sum()


def rows(data: Path | None) -> Iterator[Row]:
    for path in sorted((data / "sparse").iterdir()) if data else ():
        costs, name = workloads.pivots(path), path.name.split(".")[0]
        ours, result = best_time(partial(allotter.assign, costs, threads=1), most=30)
        peers = {"OR-Tools": partial(with_ortools, costs), "SciPy": partial(with_scipy, costs)}
        yield Row(GROUP, name, ours, *race(name, result.total, peers))
    for path in sorted((data / "points").glob("*.tsp.gz")) if data else ():
        points = np.random.default_rng(0).permutation(read_points(path))[:POINTS]
        costs = cdist(points, points)
        np.fill_diagonal(costs, 10 * costs.max())
        yield compare(GROUP, f"{POINTS:,} of {path.name.split('.')[0]}", [costs])
    yield compare(GROUP, "uniform 1,200 x 3,600", [workloads.dense("uniform", 1200, 3600)])
