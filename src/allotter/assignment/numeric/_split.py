"""Hands any costs to the kernel that finds their fillers."""

import math
import sys
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from allotter._core import tiers as kernel
from allotter._shared._errors import InputError
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._goal import Goal
from allotter.assignment.numeric._forbidding import filled
from allotter.assignment.numeric._thresholds import MOST_FILLERS, WIDEST_SUM

_LARGEST_FLOAT = Fraction(sys.float_info.max)
_KERNELS = {
    "f": kernel.OfFloats,
    "i": kernel.OfSigned,
    "u": kernel.OfUnsigned,
    "O": kernel.OfObjects,
}


class Level(NamedTuple):
    unit: Fraction
    least: Fraction
    most: Fraction
    toll: Fraction | None


class Split:
    """A cost is `base`, plus or minus: `centre`, its digits times their units, and its rest."""

    def __init__(self, costs: Costs, goal: Goal, most_changes: int = 0) -> None:
        self.values, self.allowed, self.base = _rising(costs, goal.maximize)
        self.centre = 0
        self.fillers: list[Level] = []
        size, integral = max(sum(costs.shape), most_changes), costs.is_integer
        present = self.values if self.allowed is None else self.values[self.allowed]
        ends = _ends(present)
        least, most = map(Fraction, ends or (0, 0))
        toll = _toll(goal, self.base, integral, least, most, size) if ends else None
        self.last, self.peak = Level(Fraction(1), least, most, toll), max(map(abs, ends or [0]))
        self._tiers: kernel.OfFloats | None = None
        too_wide = integral and (int(most) - int(least)) * size >= WIDEST_SUM
        gap = 4 * size if too_wide or most_changes else max(4 * size, kernel.FILLER_GAP)
        if not ends or (integral and self.peak < gap):
            return
        self._split(present, ends, toll, gap, too_wide)
        if too_wide and self._spread * size >= WIDEST_SUM:
            distinct = np.unique(present)
            self.centre = _centre(distinct)
            self._split(present, ends, toll, gap, too_wide)
            if self._spread * size >= WIDEST_SUM and (
                self._spread >= 2**64 or not _has_narrow_core(distinct, size)
            ):
                raise _spread_error(size)

    def digits(self, tier: int, is_exact: bool) -> NDArray[Any]:
        assert self._tiers
        write = self._tiers.exact_digits if is_exact else self._tiers.digits
        return write(tier, _flat(self.values)).reshape(self.values.shape)

    def rests(self, shift: Fraction | int) -> NDArray[Any]:
        """Less `shift`, as float64 or int64. Those of forbidden integers mean nothing."""
        values = self.values
        amount = float(shift) if values.dtype.kind == "f" else int(shift)
        if self._tiers and (self.fillers or self.centre or shift or values.dtype.kind in "uO"):
            return self._tiers.rests(amount, _flat(values)).reshape(values.shape)
        if values.dtype.kind in "uO":
            values = values if self.allowed is None else np.where(self.allowed, values, 0)
            values = values.astype(np.int64)
        return values - amount if amount else values

    def folded(self, changes: int) -> NDArray[Any] | None:
        assert self._tiers
        weights = self._tiers.folded(changes, _flat(self.values))
        return None if weights is None else weights.reshape(self.values.shape)

    @property
    def _spread(self) -> Fraction:
        return self.last.most - self.last.least

    def _split(
        self, present: NDArray[Any], ends: list[Any], toll: Fraction | None, gap: int, wide: bool
    ) -> None:
        near: float | None = None  # the toll, as far as the kernel's numbers hold it
        if toll is not None and present.dtype.kind == "f":
            near = float(min(max(toll, -_LARGEST_FLOAT), _LARGEST_FLOAT))
        elif toll is not None:
            near = math.floor(toll)
        self._tiers = _KERNELS[present.dtype.kind](
            _flat(present), ends[0], ends[1], self.centre, near, gap, wide
        )
        described = self._tiers.describe()
        if len(described) == 1 and not self.centre:
            return
        *self.fillers, self.last = (
            Level(
                Fraction(unit),
                Fraction(least),
                Fraction(most),
                None if share is None else Fraction(share),
            )
            for unit, least, most, share in described
        )
        if toll is not None and near is not None and self.last.toll is not None:
            self.last = self.last._replace(toll=self.last.toll + toll - Fraction(near))


def _flat(values: NDArray[Any]) -> Any:
    if values.dtype.kind == "O":
        return values.ravel().tolist()
    return values.ravel().view(np.int64) if values.dtype.kind == "u" else values.ravel()


def _ends(values: NDArray[Any]) -> list[Any]:
    """The least and the greatest finite value, if there is one."""
    if not values.size:
        return []
    if values.dtype.kind != "f":
        return [int(values.min()), int(values.max())]
    least, most = kernel.finite_range(values.ravel())
    return [least, most] if least <= most else []


def _rising(costs: Costs, maximize: bool) -> tuple[NDArray[Any], NDArray[np.bool_] | None, int]:
    """Values of which less is better, a mask of the allowed integers, and the cost that 0 means."""
    values, allowed = costs.values, costs.allowed
    if costs.is_integer:
        if values.dtype.itemsize < 8:
            values = values.astype(np.int64)
        # Unlike -x, ~x cannot overflow.
        base = 2**64 - 1 if values.dtype.kind == "u" else -1
        return (~values, allowed, base) if maximize else (values, allowed, 0)
    values = np.negative(values, dtype=np.float64) if maximize else np.asarray(values, np.float64)
    return values if allowed is None else filled(values, allowed, math.inf), None, 0


def _toll(
    goal: Goal, base: int, integral: bool, least: Fraction, most: Fraction, size: int
) -> Fraction | None:
    if goal.cost_limit is None:
        return None
    # One more pair changes the total by a cost, give or take this.
    reach = size * (most - least)
    if goal.cost_limit in (math.inf, -math.inf):
        return least - reach - (max(abs(least), most - least) or 1)
    toll = (Fraction(goal.cost_limit) - base) * (-1 if goal.maximize else 1)
    if toll > most + reach:
        return None
    return math.floor(toll) + Fraction(1, 2) if integral and toll.denominator > 1 else toll


def _centre(distinct: NDArray[Any]) -> int:
    """An integer among the ordinary costs."""
    middle = distinct if len(distinct) <= 2 * MOST_FILLERS else distinct[MOST_FILLERS:-MOST_FILLERS]
    nearest = np.searchsorted(middle, 0)
    centre: int = min(middle[max(nearest - 1, 0) : nearest + 1].tolist(), key=abs)
    return centre if abs(centre) > int(middle[-1]) - int(middle[0]) else 0


def _has_narrow_core(distinct: NDArray[Any], size: int) -> bool:
    """Whether the spread is wide only for a few values far from the others."""
    lows, highs = distinct[: MOST_FILLERS + 1].tolist(), distinct[::-1][: MOST_FILLERS + 1].tolist()
    for below, low in enumerate(lows):
        for above, high in enumerate(highs):
            reach = max(high - low, 1) * size
            apart = [low - lows[below - 1]] * (below > 0) + [highs[above - 1] - high] * (above > 0)
            holds_most = len(distinct) - below - above >= max(1, below + above - 1)
            if holds_most and reach < WIDEST_SUM and all(distance > reach for distance in apart):
                return True
    return False


def _spread_error(size: int) -> InputError:
    return InputError(
        f"the integer costs are too far apart to solve exactly: their spread times the {size} rows "
        "and columns must be under 2**62, fillers aside. Divide them, or pass them as floats"
    )
