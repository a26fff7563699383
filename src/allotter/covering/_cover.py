"""The entry point: our own search first, then HiGHS on whatever that hands over."""

import math
import time
from collections.abc import Callable, Hashable, Iterable
from contextlib import closing
from typing import Any

from allotter._core import covering as kernels
from allotter._shared._threads import thread_count
from allotter._shared._watching import check_progress, deadline_after
from allotter.covering import _highs
from allotter.covering._best import Best
from allotter.covering._model import read_model
from allotter.covering._result import Cover
from allotter.covering._units import to_units


def cover(
    sets: Any,
    costs: Any = None,
    *,
    elements: Iterable[Hashable] | None = None,
    demand: Any = 1,
    forced: Iterable[Hashable] = (),
    time_limit: float | None = None,
    threads: int | None = None,
    progress: Callable[[Cover], object] | None = None,
) -> Cover:
    """Chooses the cheapest sets that together hold every element.

    Args:
        sets: `{name: elements}`, a list of element collections, or a 0/1 matrix (ndarray, sparse
            or DataFrame) with a row per element and a column per set.
        costs: A sequence or mapping with a cost for every set, never negative; `inf` rules a set
            out. By default each costs 1.
        elements: What must be covered: by default all that the sets hold, or every row.
        demand: How many chosen sets must hold an element: a number, a mapping, or a sequence in
            the order of `elements` or of the matrix's rows.
        forced: Sets that must be chosen.
        time_limit: Seconds after which to return the best cover found. Without it, the cover is
            proved optimal, and is the same on every run and for any number of threads.
        threads: By default, as many as the environment allows.
        progress: Called on this thread with a first cover, and then whenever a bound moves. An
            exception from it stops the search and propagates.

    Raises:
        InfeasibleError: Too few sets hold the elements in its `rows`.
    """
    deadline = deadline_after(time_limit)
    threads = thread_count(threads)
    check_progress(progress)
    model = read_model(sets, costs, elements, demand, forced)
    units = to_units(model)
    best = Best(model, units, progress)

    instance = kernels.Instance(
        model.starts, model.members, units.costs, model.demands, units.settled
    )

    def search(hand_over_below: int) -> _highs.Rest | None:
        report = None if progress is None else best.update
        seconds = deadline - time.monotonic()
        chosen, bound, rest = instance.search(
            best.chosen, seconds, threads, hand_over_below, report
        )
        best.update(chosen, bound)
        return None if rest is None else _highs.Rest(*rest)

    # Floats are optimal up to rounding, so any total of theirs suits HiGHS.
    limit = 2**62 if model.costs.dtype.kind == "f" else _highs.MOST_EXACT_TOTAL
    while (rest := search(limit)) is not None:
        before = best.total
        _hand_over(rest, instance, best, deadline)
        if best.gap == 0 or time.monotonic() >= deadline:
            break
        # HiGHS gets another try only where it ended in time, with a better but inexact solution.
        if deadline < math.inf or best.total == before:
            limit = 0
    return best.cover()


def _hand_over(rest: _highs.Rest, instance: kernels.Instance, best: Best, deadline: float) -> None:
    """Runs HiGHS. If half of its time does not halve the gap, our heuristics get the other half."""
    halfway, first_gap = (time.monotonic() + deadline) / 2, best.gap
    with closing(_highs.improve(rest, best.units.costs, best.chosen, deadline)) as steps:
        for found, bound in steps:
            best.update(None if found is None else instance.without_spares(found), bound)
            if time.monotonic() > halfway and 2 * best.gap > first_gap:
                break
