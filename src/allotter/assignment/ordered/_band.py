"""The order-keeping assignment of a dense matrix, of which only the band is touched.

Row i can use the columns i + k for k under the band's width, and k is called its shift. The band
is first solved in float64, with a stand-in for the filler if a sample shows one. Where that may
have misjudged it, all of it is folded into weights first, and the sums of integers are exact.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

from allotter._core import ordered as kernels
from allotter._core.tiers import FILLER_GAP
from allotter._shared._errors import InputError
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._dense import DenseCosts
from allotter.assignment.model._pattern import Positions
from allotter.assignment.numeric import _thresholds as thresholds
from allotter.assignment.numeric._tiers import as_weights, only_filler

_KERNEL_DTYPES = frozenset(map(np.dtype, (np.float64, np.float32, np.int64)))
_BLOCK_CELLS = 2**15  # what must be converted is converted in pieces that stay in the cache
_SAMPLED_CELLS = 256  # of one row
_SAMPLE_MARGIN = 8  # changes for each row: the sample may have missed the largest ordinary cost


class _Pass(NamedTuple):
    shifts: Positions | None
    least: float  # of the costs, negated to maximize
    finest: float  # the least magnitude other than 0
    has_nan: bool
    peak: float  # the largest finite magnitude but the filler's, if there is a stand-in


class _StandIn(NamedTuple):
    filler: float = math.nan
    whole_filler: int = 0
    weight: float = 0


def dense_shifts(costs: DenseCosts, maximize: bool) -> Positions | None:
    """Each row's shift, or None if there is no answer."""
    values = _band_of(costs.values)
    allowed = None if costs.allowed is None else _band_of(costs.allowed)
    band = DenseCosts((values.shape[0], values.shape[1]), values, allowed=allowed)
    if values.dtype != object:
        stand_in = _sampled_stand_in(band, maximize)
        first = _in_float64(band, maximize, stand_in)
        if first.has_nan or first.least == -math.inf:
            raise _first_bad_cell(costs, band, maximize)
        if first.shifts is None and band.is_integer:
            return None
        if first.shifts is not None and _is_sure(band, first, stand_in):
            return first.shifts
    weights = as_weights(band, maximize, pairs=len(values))
    if not weights.is_integer:
        return _in_float64(weights, False, _StandIn()).shifts
    shifts = kernels.exact_shifts(
        weights.values.ravel(), weights.is_allowed().ravel(), band.shape[1]
    )
    return shifts if len(shifts) else None


def _band_of(matrix: NDArray[Any]) -> NDArray[Any]:
    """A view with the cell of row i and shift k at [i, k]."""
    (rows, cols), (down, across) = matrix.shape, matrix.strides
    return as_strided(matrix, (rows, cols - rows + 1), (down + across, across), writeable=False)


def _sampled_stand_in(band: Costs, maximize: bool) -> _StandIn:
    """A filler that the answer needs is on every way down the band, such as its edge."""
    if band.values.size < _BLOCK_CELLS or not (band.allowed is None and _is_readable(band.values)):
        return _StandIn()
    sample = np.append(band.values[:, 0], band.values[len(band.values) // 2, :_SAMPLED_CELLS])
    sample = sample[np.isfinite(sample)]
    found = only_filler(sample, maximize, _SAMPLE_MARGIN * len(band.values))
    if found is None:
        return _StandIn()
    filler, weight = found
    return _StandIn(float(filler), int(filler) if band.is_integer else 0, weight)


def _is_readable(values: NDArray[Any]) -> bool:
    return values.dtype in _KERNEL_DTYPES and bool(values[0].flags.contiguous)


def _blocks(band: Costs, maximize: bool) -> Iterator[NDArray[Any]]:
    """The band's rows as the kernel takes them."""
    values, allowed = band.values, band.allowed
    if allowed is None and _is_readable(values):
        yield values
        return
    step = max(_BLOCK_CELLS // band.shape[1], 1)
    for part in (slice(start, start + step) for start in range(0, len(values), step)):
        block = values[part].astype(np.float64, order="C")
        if allowed is not None:
            np.putmask(block, ~allowed[part], -math.inf if maximize else math.inf)
        yield block


def _in_float64(band: Costs, maximize: bool, stand_in: _StandIn) -> _Pass:
    rows, width = band.shape
    row_bytes = -(-width // 8)
    best, falls = np.zeros(8 * row_bytes), np.empty((rows, row_bytes), np.uint8)
    row, least, finest, has_nan, peak = 0, math.inf, math.inf, False, 0.0
    for block in _blocks(band, maximize):
        its_falls = falls[row : row + len(block)].ravel()
        seen = kernels.add_rows(block, maximize, best, its_falls, *stand_in)
        least, finest = min(least, seen[0]), min(finest, seen[1])
        has_nan, peak, row = has_nan or seen[2], max(peak, seen[3]), row + len(block)
    shifts = kernels.trace_shifts(falls.ravel(), rows, width) if best[-1] < math.inf else None
    return _Pass(shifts, least, finest, has_nan, peak)


def _is_sure(band: Costs, found: _Pass, stand_in: _StandIn) -> bool:
    """Whether float64 was enough. Costs above all those chosen are in no sum that came close."""
    rows, peak = band.shape[0], abs(found.least)
    chosen = band.values[np.arange(rows), found.shifts]
    if weight := abs(stand_in.weight):
        if 2 * rows * found.peak >= weight:
            return False
        chosen = chosen[chosen != (stand_in.whole_filler if band.is_integer else stand_in.filler)]
        peak = weight if band.is_integer else found.peak
    sizes = np.abs(chosen.astype(np.float64))
    peak = float(sizes.max(initial=peak))
    if band.is_integer:
        return peak * rows <= thresholds.EXACT_SUM
    sizes = np.sort(np.append(sizes[sizes > 0], [min(found.finest, peak), peak]))
    is_finite = max(peak, weight) * rows < thresholds.FINITE
    return is_finite and not (sizes[1:] / FILLER_GAP > sizes[:-1]).any()


def _first_bad_cell(costs: Costs, band: Costs, maximize: bool) -> InputError:
    bad = band.first_bad_value(maximize)
    assert bad is not None
    row, shift, value = bad
    return costs.cell_error(row, row + shift, value, maximize)
