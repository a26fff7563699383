"""What a filler that the answer needs costs, beside the same solve without one."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import allotter
from benchmarks import workloads
from benchmarks.measure import Row, best_time

FILLER = 1e20


def filled(costs):
    """The same costs with the filler in some places, such that every answer has one."""
    rng, height = np.random.default_rng(0), costs.shape[0]
    is_dense = isinstance(costs, np.ndarray)
    rows = np.repeat(np.arange(height), costs.shape[1] if is_dense else np.diff(costs.indptr))
    for name, share in (("some rows", 0), ("half the pairs", 0.5), ("nine pairs in ten", 0.9)):
        copy = costs.copy()
        values = copy.reshape(-1) if is_dense else copy.data
        values[(rows % 50 == 0) | (rng.random(len(rows)) < share)] = FILLER
        yield name, copy


def rows(data: Path | None) -> Iterator[Row]:
    assign = partial(allotter.assign, threads=1)
    for kind, solve, costs in (
        ("dense", assign, workloads.dense("uniform", 1500, 1500)),
        ("dense, plane", assign, workloads.dense("plane", 1500, 1500)),
        ("sparse", assign, workloads.sparse("random", 20_000).astype(float)),
        ("sparse, nearest", assign, workloads.sparse("nearest", 20_000).astype(float)),
        ("capacities", partial(assign, col_max=50), workloads.dense("uniform", 5000, 100)),
        ("ordered", allotter.assign_ordered, workloads.dense("uniform", 750, 3000)),
    ):
        plain = best_time(partial(solve, costs))[0]
        for name, each in filled(costs):
            ours, result = best_time(partial(solve, each))
            assert result.total >= FILLER
            yield Row("needed fillers", f"{kind}: {name}", ours, {"2 plain solves": 2 * plain})
