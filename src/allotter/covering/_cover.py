"""The entry point: our own search first, then HiGHS on whatever that hands over."""

import math
import sys
import time
from collections.abc import Callable, Hashable, Iterable
from contextlib import closing
from fractions import Fraction
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core import covering as kernels
from allotter._threads import thread_count
from allotter.covering import _highs
from allotter.covering._model import Model, read_model
from allotter.covering._result import Cover
from allotter.covering._units import Units, to_units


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
        threads: By default, as many as the CPU affinity allows.
        progress: Called on this thread with a first cover, and then whenever a bound moves. An
            exception from it stops the search and propagates.

    Raises:
        InfeasibleError: Too few sets hold the elements in its `rows`.
    """
    deadline = time.monotonic() + _seconds(time_limit)
    threads = thread_count(threads)
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be a function or None, not {progress!r}")
    model = read_model(sets, costs, elements, demand, forced)
    units = to_units(model)
    best = _Best(model, units, progress)

    instance = kernels.Instance(
        model.starts, model.members, units.costs, model.demands, units.settled
    )
    is_float = model.costs.dtype.kind == "f"
    chosen, bound, rest = instance.search(
        seconds=deadline - time.monotonic(),
        threads=threads,
        hand_over_below=2**62 if is_float else _highs.MOST_EXACT_TOTAL,
        report=None if progress is None else best.update,
    )
    best.update(chosen, bound)
    if rest is not None:
        with closing(_highs.improve(_highs.Rest(*rest), units.costs, chosen, deadline)) as steps:
            for found, bound in steps:
                best.update(None if found is None else instance.without_spares(found), bound)
    return best.cover()


def _seconds(time_limit: Any) -> float:
    if time_limit is None:
        return math.inf
    is_number = isinstance(time_limit, Real) and not isinstance(time_limit, bool)
    if not is_number or not float(time_limit) >= 0:
        raise ValueError(f"time_limit must be seconds from 0 up, or None, not {time_limit!r}")
    return float(time_limit)


class _Best:
    """The best cover and bound so far, in units. Tells `progress` when either moves."""

    def __init__(
        self, model: Model, units: Units, progress: Callable[[Cover], object] | None
    ) -> None:
        self._model, self._units, self._progress = model, units, progress
        self._chosen = np.empty(0, np.int32)
        self._bound = 0
        self._total = 2**128

    def update(self, chosen: NDArray[np.int32] | None, bound: int) -> None:
        before = self._total, self._bound
        if chosen is not None and (units := sum(self._units.costs[chosen].tolist())) < self._total:
            self._chosen, self._total = chosen, units
        self._bound = min(max(self._bound, bound), self._total)
        if self._progress is not None and (self._total, self._bound) != before:
            self._progress(self.cover())

    def cover(self) -> Cover:
        indices = self._chosen.astype(np.int64)
        indices.flags.writeable = False
        costs = self._model.costs[indices].tolist()
        is_float = self._model.costs.dtype.kind == "f"
        total = bound = _float_sum(costs) if is_float else sum(costs)
        optimal = self._bound == self._total
        if not optimal:
            least = self._units.least_total(self._bound)
            bound = min(total, _float_below(least) if is_float else math.ceil(least))
        names = [self._model.names[index] for index in indices.tolist()]
        return Cover(names, indices, total, bound, optimal, costs)


def _float_sum(costs: list[float]) -> float:
    try:
        return math.fsum(costs)
    except OverflowError:
        return math.inf


def _float_below(value: int | Fraction) -> float:
    nearest = float(min(value, sys.float_info.max))
    return nearest if nearest <= value else math.nextafter(nearest, 0)
