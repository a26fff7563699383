"""Gathers what the engines find, and turns it back from units and positions into a `Cover`."""

import math
import sys
from collections.abc import Callable
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from allotter.covering._model import Model
from allotter.covering._result import Cover
from allotter.covering._units import Units


class Best:
    """The best cover and bound so far, in units. Tells `progress` when either moves."""

    def __init__(
        self, model: Model, units: Units, progress: Callable[[Cover], object] | None
    ) -> None:
        self._model, self.units, self._progress = model, units, progress
        self.chosen = np.empty(0, np.int32)
        self._bound = 0
        self.total = 2**128

    @property
    def gap(self) -> int:
        return self.total - self._bound

    def update(self, chosen: NDArray[np.int32] | None, bound: int) -> None:
        before = self.total, self._bound
        if chosen is not None and (units := sum(self.units.costs[chosen].tolist())) < self.total:
            self.chosen, self.total = chosen, units
        self._bound = min(max(self._bound, bound), self.total)
        if self._progress is not None and (self.total, self._bound) != before:
            self._progress(self.cover())

    def cover(self) -> Cover:
        indices = self.chosen.astype(np.int64)
        indices.flags.writeable = False
        costs = self._model.costs[indices].tolist()
        is_float = self._model.costs.dtype.kind == "f"
        total = bound = _float_sum(costs) if is_float else sum(costs)
        optimal = self._bound == self.total
        if not optimal:
            least = self.units.least_total(self._bound)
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
