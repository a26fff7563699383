"""Dense one-to-one assignment, against lapcpp, lap, POT and SciPy."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import lap
import lapcpp
import numpy as np
import ot
from scipy.optimize import linear_sum_assignment

import allotter
from allotter.formats import ReadOptions, load_source, read_assign
from benchmarks import workloads
from benchmarks.measure import Row, best_time, check_totals, peak_growth, race


def _pot(costs):
    rows, cols = costs.shape
    if rows == cols:
        return ot.emd2(np.ones(rows), np.ones(cols), costs, numItermax=10**9)
    # One dummy member takes all that the larger side has left over.
    wide = costs if rows < cols else costs.T
    supply = np.append(np.ones(len(wide)), abs(rows - cols))
    padded = np.vstack([wide, np.zeros(wide.shape[1])])
    return ot.emd2(supply, np.ones(wide.shape[1]), padded, numItermax=10**9)


PEERS = {
    "POT": _pot,
    "lapcpp": lambda costs: lapcpp.lapjv(costs, extend_cost=True)[0],
    "lap": lambda costs: lap.lapjv(costs, extend_cost=costs.shape[0] != costs.shape[1])[0],
    "SciPy": lambda costs: costs[linear_sum_assignment(costs)].sum(),
}


def compare(group, name, matrices, peers=PEERS):
    """The mean time a matrix."""

    def all_of(solve):
        return lambda: sum(float(solve(costs)) for costs in matrices)

    ours, results = best_time(
        lambda: [allotter.assign(costs, threads=1) for costs in matrices], budget=1
    )
    total = sum(result.total for result in results)
    calls = {peer: lambda solve=solve: all_of(solve) for peer, solve in peers.items()}
    times, note = race(name, total, calls)
    count = len(matrices)
    return Row(group, name, ours / count, {peer: t / count for peer, t in times.items()}, note)


def _threads(family):
    costs = workloads.dense(family, 4000, 4000)
    one, together = [], []
    for _ in range(3):
        one.append(best_time(lambda: allotter.assign(costs, threads=1), most=2))
        together.append(best_time(lambda: allotter.assign(costs), most=2))
    check_totals(family, together[0][1].total, {"one thread": one[0][1].total})
    fastest, alone = (min(seconds for seconds, _ in runs) for runs in (together, one))
    return Row("all threads, n = 4,000", family, fastest, {"one thread": alone})


def _memory(family, shape, dtype):
    costs = workloads.dense(family, *shape).astype(dtype)
    with tempfile.TemporaryDirectory() as folder:
        np.save(path := f"{folder}/costs.npy", costs)
        extra = peak_growth(
            f"import allotter, numpy; costs = numpy.load({path!r})", "allotter.assign(costs)"
        )
    ours, _ = best_time(lambda: allotter.assign(costs, threads=1))
    name = f"{family}, {shape[0]:,} x {shape[1]:,}, {dtype}"
    return Row("extra memory", name, ours, note=f"{extra / costs.nbytes:.1%} of the matrix")


def rows(data: Path | None) -> Iterator[Row]:
    for size in (1000, 4000):
        for family in workloads.DENSE:
            yield compare(f"dense, n = {size:,}", family, [workloads.dense(family, size, size)])
    for family in ("uniform", "shifted"):
        wide = workloads.dense(family, 1000, 4000)
        yield compare("rectangular", f"{family}, 1,000 x 4,000", [wide])
        yield compare("rectangular", f"{family}, 4,000 x 1,000", [wide.T.copy()])
    for size, count in ((50, 500), (200, 40)):
        for family in workloads.DENSE:
            matrices = [workloads.dense(family, size, size, seed) for seed in range(count)]
            yield compare(f"many matrices, n = {size}", family, matrices)
    yield from map(_threads, workloads.DENSE)
    for dtype in ("float64", "float32"):
        for family, shape in (
            ("uniform", (4000, 4000)),
            ("shifted", (4000, 4000)),
            ("uniform", (4000, 1000)),
        ):
            yield _memory(family, shape, dtype)
    for path in sorted(data.glob("assign/assign[0-9]*")) if data else ():
        costs = read_assign(load_source(str(path)), ReadOptions()).costs.values.astype(float)
        yield compare(
            "OR-Library, dense", path.name.split(".")[0], [costs], {"SciPy": PEERS["SciPy"]}
        )
