"""The order-keeping assignment of a dense matrix, of which only the band is touched.

Row i can use the columns i + k for k under the band's width, and k is called its shift. The band
is first solved in float64 as it stands. Where that may have misjudged it, a filler is replaced by
a smaller number that still outweighs the rest, and if doubt remains, the sums are made exact.
"""

import math
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

from allotter._core import ordered as kernels
from allotter._shared._errors import InputError
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._dense import DenseCosts
from allotter.assignment.model._pattern import Positions
from allotter.assignment.numeric import _thresholds as thresholds
from allotter.assignment.numeric._weights import as_weights

_KERNEL_DTYPES = frozenset(map(np.dtype, (np.float64, np.float32, np.int64)))
_BLOCK_CELLS = 2**15  # what must be converted is converted in pieces that stay in the cache


class _Pass(NamedTuple):
    shifts: Positions | None
    least: float  # of the costs, negated to maximize
    finest: float  # the least magnitude other than 0
    has_nan: bool


def dense_shifts(costs: DenseCosts, maximize: bool) -> Positions | None:
    """Each row's shift, or None if there is no answer."""
    values = _band_of(costs.values)
    allowed = None if costs.allowed is None else _band_of(costs.allowed)
    band = DenseCosts((values.shape[0], values.shape[1]), values, allowed=allowed)
    if values.dtype != object:
        first = _in_float64(band, _blocks(band, maximize), maximize)
        if first.has_nan or first.least == -math.inf:
            raise _first_bad_cell(costs, band, maximize)
        if first.shifts is None and (
            band.is_integer or _peak(band, 0) * len(values) < thresholds.FINITE
        ):
            return None
        if first.shifts is not None:
            chosen = values[np.arange(len(values)), first.shifts]
            # Costs above all those chosen are in no sum that came close.
            if _is_sure(chosen, abs(first.least), first.finest):
                return first.shifts
            if (shifts := _with_one_filler(band, maximize, chosen, first.finest)) is not None:
                return shifts
    weights = as_weights(band, maximize, pairs=len(values))
    if not weights.is_integer:
        return _in_float64(weights, _blocks(weights, False), False).shifts
    shifts = kernels.exact_shifts(
        weights.values.ravel(), weights.is_allowed().ravel(), band.shape[1]
    )
    return shifts if len(shifts) else None


def _band_of(matrix: NDArray[Any]) -> NDArray[Any]:
    """A view with the cell of row i and shift k at [i, k]."""
    (rows, cols), (down, across) = matrix.shape, matrix.strides
    return as_strided(matrix, (rows, cols - rows + 1), (down + across, across), writeable=False)


def _blocks(
    band: Costs, maximize: bool, filler: Any = None, stand_in: float = 0.0
) -> Iterator[NDArray[Any]]:
    """The band's rows as the kernel takes them, with `stand_in` for `filler`."""
    values, allowed = band.values, band.allowed
    as_stored = values.dtype in _KERNEL_DTYPES and values[0].flags.contiguous
    if as_stored and allowed is None and filler is None:
        yield values
        return
    step = max(_BLOCK_CELLS // band.shape[1], 1)
    for part in (slice(start, start + step) for start in range(0, len(values), step)):
        block = values[part].astype(np.float64, order="C")
        if allowed is not None:
            np.putmask(block, ~allowed[part], -math.inf if maximize else math.inf)
        if filler is not None:
            is_filler = (values[part] == filler).astype(np.float64)
            block -= is_filler * float(filler)  # several times quicker than a masked write
            block += is_filler * stand_in
        yield block


def _in_float64(band: Costs, blocks: Iterable[NDArray[Any]], maximize: bool) -> _Pass:
    rows, width = band.shape
    row_bytes = -(-width // 8)
    best, falls = np.zeros(8 * row_bytes), np.empty((rows, row_bytes), np.uint8)
    row, least, finest, has_nan = 0, math.inf, math.inf, False
    for block in blocks:
        seen = kernels.add_rows(block, maximize, best, falls[row : row + len(block)].ravel())
        least, finest, has_nan = min(least, seen[0]), min(finest, seen[1]), has_nan or seen[2]
        row += len(block)
    shifts = kernels.trace_shifts(falls.ravel(), rows, width) if best[-1] < math.inf else None
    return _Pass(shifts, least, finest, has_nan)


def _is_sure(chosen: NDArray[Any], peak: float, finest: float) -> bool:
    """Whether float64 is enough for sums of these costs, and of others up to `peak`."""
    sizes = np.abs(chosen.astype(np.float64))
    peak = max(float(sizes.max()), peak)
    if chosen.dtype.kind != "f":
        return peak * len(chosen) <= thresholds.EXACT_SUM
    sizes = np.sort(np.append(sizes[sizes > 0], [min(finest, peak), peak]))
    return (
        peak * len(chosen) < thresholds.FINITE
        and not (sizes[1:] / thresholds.FILLER_GAP > sizes[:-1]).any()
    )


def _with_one_filler(
    band: Costs, maximize: bool, chosen: NDArray[Any], finest: float
) -> Positions | None:
    """None unless the largest of the costs chosen so far is the only filler."""
    rows = len(chosen)
    filler = chosen[np.abs(chosen.astype(np.float64)).argmax()]
    peak = _peak(band, filler) or 1.0
    # The stand-in is under 8 * rows * peak, and must not be above the filler.
    if 8 * rows * peak > min(abs(float(filler)), thresholds.FINITE / rows):
        return None
    # A power of two, and over twice as much as the other costs can make a total differ.
    stand_in = math.copysign(math.ldexp(1, math.frexp(4 * rows * peak)[1]), filler)
    shifts = _in_float64(band, _blocks(band, maximize, filler, stand_in), maximize).shifts
    assert shifts is not None
    others = band.values[np.arange(rows), shifts]
    others[others == filler] = 0
    return shifts if _is_sure(others, abs(stand_in) if band.is_integer else peak, finest) else None


def _peak(band: Costs, filler: Any) -> float:
    """The largest finite magnitude but that of `filler`, which is 0 if there is none."""
    peak = 0.0
    for block in _blocks(band, False, filler):
        sizes = np.abs(block, out=block)
        largest = sizes.max()
        peak = max(
            peak, float(largest if largest < math.inf else sizes[sizes < largest].max(initial=0))
        )
    return peak


def _first_bad_cell(costs: Costs, band: Costs, maximize: bool) -> InputError:
    bad = band.first_bad_value(maximize)
    assert bad is not None
    row, shift, value = bad
    return costs.cell_error(row, row + shift, value, maximize)
