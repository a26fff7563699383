"""`assign_many` against lapcpp's batch call, on one thread and on all."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import lapcpp
import numpy as np

from allotter import assign_many
from benchmarks.measure import Row, best_time, check_totals
from benchmarks.workloads import dense

COUNT, SIZE = 20_000, 30


def rows(data: Path | None) -> Iterator[Row]:
    for family in ("uniform", "ints", "plane"):
        stack = np.array([dense(family, SIZE, SIZE, seed) for seed in range(COUNT)])
        for threads, label in ((1, "one thread"), (None, "all threads")):
            name = f"{family}, {COUNT:,} of {SIZE} x {SIZE}, {label}"
            ours, results = best_time(partial(assign_many, stack, threads=threads), budget=1)
            peer, answer = best_time(
                partial(lapcpp.lapjv_batch, stack, n_threads=threads), budget=1
            )
            for result, total in zip(results, answer[0], strict=True):
                check_totals(name, result.total, {"lapcpp": total})
            yield Row("many", name, ours, {"lapcpp": peer})
