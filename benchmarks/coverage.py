"""Set cover on real and crowded instances, and the most coverage for a budget."""

import gzip
import math
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import block_array, csc_array, eye_array

import allotter
from benchmarks import workloads
from benchmarks.cover import instances
from benchmarks.measure import Row, best_time, race

CROWDED = ((200, 0.35), (300, 0.4), (400, 0.5), (500, 0.5))
SHARES = (0.1, 0.4, 0.8)


def plain_program(matrix, costs, weights, budget):
    def solve():
        rows = block_array([[-1.0 * matrix, eye_array(len(weights))], [costs[None], None]])
        limits = LinearConstraint(rows, ub=np.append(0 * weights, budget))
        gains, is_whole = np.append(0 * costs, -weights), np.append(0 * costs + 1, 0 * weights)
        options = {"bounds": Bounds(0, 1), "options": {"mip_rel_gap": 0}}
        return round(-milp(gains, constraints=limits, integrality=is_whole, **options).fun)

    return solve


def budgeted(name, matrix, costs):
    full, height = allotter.cover(matrix, costs).total, matrix.shape[0]
    for kind, most in (("equal", 1), ("weighted", 100)):
        weights = np.random.default_rng(0).integers(1, most + 1, height)
        for share in SHARES:
            terms = {"budget": int(share * full), "weights": weights}
            ours, result = best_time(partial(allotter.cover_most, matrix, costs, **terms))
            peers = {"HiGHS": partial(plain_program, matrix, costs, weights, terms["budget"])}
            title = f"{name}, {kind}, {share:.0%}"
            yield Row("the most for a budget", title, ours, *race(title, result.covered, peers))


def plain_cover(matrix, **options):
    ones, covered = np.ones(matrix.shape[1]), LinearConstraint(matrix, lb=1)
    options["mip_rel_gap"] = 0
    return milp(ones, constraints=covered, integrality=ones, bounds=Bounds(0, 1), options=options)


def read_suite(path):
    tests = [set(line.split()) for line in gzip.decompress(path.read_bytes()).splitlines()]
    rows = np.unique([word for test in tests for word in test], return_inverse=True)[1]
    return csc_array((np.ones(len(rows), np.int8), rows, np.cumsum([0, *map(len, tests)])))


def timed(group, name, matrix, seconds):
    ours, result = best_time(partial(allotter.cover, matrix, time_limit=seconds, threads=1), most=1)
    return Row(group, name, ours, note=f"total {result.total}, bound {result.lower_bound}")


def rows(data: Path | None) -> Iterator[Row]:
    for size, share in CROWDED:
        yield timed("crowded, in 5 s", f"{size}, {share}", workloads.crowded(size, share), 5)
    yield from budgeted("siting", *workloads.siting(1000, 500))
    for name, matrix, costs, _ in instances(data, r"scp4[12]") if data else ():
        yield from budgeted(name, matrix, costs)
    for path in sorted((data / "pace").iterdir()) if data else ():
        matrix = csc_array(workloads.pace(gzip.decompress(path.read_bytes()).decode()))
        row = timed("PACE 2025, in 10 s", path.name.split(".")[0], matrix, 10)
        theirs = plain_cover(matrix, time_limit=10)
        row.note += f"; HiGHS {round(theirs.fun)}, bound {math.ceil(theirs.mip_dual_bound - 1e-6)}"
        yield row
    for path in sorted((data / "suites").iterdir()) if data else ():
        matrix, name = read_suite(path), path.name.split(".")[0]
        ours, result = best_time(partial(allotter.cover, matrix, threads=1))
        peers = {"HiGHS": lambda matrix=matrix: lambda: round(plain_cover(matrix).fun)}
        yield Row("test suites", name, ours, *race(name, result.total, peers, patience=60))
