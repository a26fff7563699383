"""Distances with no matrix, beside a search for neighbours and beside the matrix."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

import allotter
from benchmarks import workloads
from benchmarks.measure import Row, best_time, check_totals, peak_growth
from benchmarks.real import read_points

LARGE, MILLION, MATRIX = "points", "points, a million", "points beside the matrix"
SIDE = 100_000


def solve(a, b, metric, **options):
    return allotter.assign(allotter.Distances(a, b, metric), threads=1, **options)


def haversine(a, b):
    (north, east), (other_north, other_east) = np.radians(a).T[:, :, None], np.radians(b).T
    across = np.cos(north) * np.cos(other_north) * np.sin((east - other_east) / 2) ** 2
    return 2 * 6371.0088 * np.arcsin(np.sqrt(np.sin((north - other_north) / 2) ** 2 + across))


def beside_searches(name, a, b, metric):
    search = best_time(lambda: cKDTree(b).query(b, 16))[0]
    ours = best_time(partial(solve, a, b, metric))[0]
    note = f"{ours / search:.1f} searches"
    return Row(LARGE, f"{name}, {metric}", ours, {"20 searches": 20 * search}, note)


def beside_matrix(name, a, b, metric, **options):
    build = haversine if metric == "haversine" else partial(cdist, metric=metric)
    ours, found = best_time(partial(solve, a, b, metric, **options), most=50)
    theirs, result = best_time(lambda: allotter.assign(build(a, b), threads=1, **options), most=50)
    check_totals(name, found.total, {"the matrix": result.total})
    return Row(MATRIX, f"{name}, {metric}", ours, {"the matrix": theirs})


def rows(data: Path | None) -> Iterator[Row]:
    cases = [(family, "sqeuclidean") for family in workloads.POINTS]
    smaller = {}
    for family, metric in [*cases, ("square", "euclidean"), ("jitter", "euclidean")]:
        yield (row := beside_searches(family, *workloads.points(family, SIDE, SIDE), metric))
        smaller[family, metric] = row.ours
    for path in sorted((data / "points").iterdir()) if data else ():
        is_towns = ".csv" in path.name
        points = (
            np.loadtxt(path, delimiter=",", skiprows=1)[:, :2] if is_towns else read_points(path)
        )
        points = np.random.default_rng(0).permutation(points)
        half, name = min(len(points) // 2, SIDE), path.name.split(".")[0]
        yield beside_searches(name, points[:half], points[half : 2 * half], "sqeuclidean")
        if is_towns:
            pair = points[:SIDE], points[-500:]
            yield beside_matrix("towns to 500 depots", *pair, "haversine", col_max=220)
    for family in ("square", "jitter"):
        setup = (
            f"from benchmarks.points import *; a, b = workloads.points({family!r}, 10**6, 10**6)"
        )
        call = "solve(a, b, 'sqeuclidean')"
        ours = best_time(partial(solve, *workloads.points(family, 10**6, 10**6), "sqeuclidean"))[0]
        note = f"{peak_growth(setup, call) / 1e6:.0f} MB" if family == "square" else ""
        yield Row(
            MILLION, family, ours, {"25 x 100,000": 25 * smaller[family, "sqeuclidean"]}, note
        )
    for size in (10, 100, 1000, 4000):
        for family, metric in (
            ("square", "euclidean"),
            ("spread", "sqeuclidean"),
            ("square", "cityblock"),
        ):
            yield beside_matrix(f"{family} {size:,}", *workloads.points(family, size, size), metric)
    for people, places in ((8000, 2000), (8000, 400), (20_000, 100)):
        pair, name = workloads.points("square", people, places), f"{people:,} to {places:,} places"
        yield beside_matrix(name, *pair, "euclidean", col_max=people // places)
    yield beside_matrix(
        "64 axes, 2,000", *np.random.default_rng(0).normal(size=(2, 2000, 64)), "euclidean"
    )
