"""The order-keeping assignment of a dense matrix, of which only the band is touched.

Row i can use the columns i + k for k under the band's width, and k is called its shift.
"""

import math
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

from allotter._core import ordered as kernels
from allotter.assignment._costs import Costs, Positions
from allotter.assignment._weights import as_weights

_KERNEL_DTYPES = frozenset(map(np.dtype, (np.float64, np.float32, np.int64)))
_BLOCK_CELLS = 2**15  # what must be converted is converted in pieces that stay in the cache
_SWAMPING = 2.0**20  # the least ratio between a filler and the costs below it


def band_of(matrix: NDArray[Any]) -> NDArray[Any]:
    """A view with the cell of row i and shift k at [i, k]."""
    (rows, cols), (down, across) = matrix.shape, matrix.strides
    return as_strided(matrix, (rows, cols - rows + 1), (down + across, across), writeable=False)


def dense_shifts(costs: Costs, maximize: bool) -> Positions | None:
    """Each row's shift, or None if there is no answer."""
    values = band_of(costs.values)
    band = Costs(values.shape, values, None if costs.allowed is None else band_of(costs.allowed))
    if values.dtype != object:
        shifts, least, finest, has_nan = _in_float64(band, maximize)
        if has_nan or least == -math.inf:
            raise _first_bad_cell(costs, band, maximize)
        if shifts is not None and _is_sure(band, shifts, least, finest):
            return shifts
    weights = as_weights(band, maximize, pairs=len(values))
    if not weights.is_integer:
        return _in_float64(weights, False)[0]
    shifts = kernels.exact_shifts(
        weights.values.ravel(), weights.is_allowed().ravel(), band.shape[1]
    )
    return shifts if len(shifts) else None


def _in_float64(band: Costs, maximize: bool) -> tuple[Positions | None, float, float, bool]:
    """The shifts, the least cost to minimise, the least magnitude but 0, and whether one is NaN."""
    rows, width = band.shape
    row_bytes = -(-width // 8)
    best, falls = np.zeros(8 * row_bytes), np.empty((rows, row_bytes), np.uint8)
    values, allowed = band.values, band.allowed
    in_place = allowed is None and values.dtype in _KERNEL_DTYPES and values[0].flags.contiguous
    step = rows if in_place else max(_BLOCK_CELLS // width, 1)
    least, finest, has_nan = math.inf, math.inf, False
    for start in range(0, rows, step):
        part = slice(start, start + step)
        block = values[part] if in_place else values[part].astype(np.float64, order="C")
        if allowed is not None:
            np.putmask(block, ~allowed[part], -math.inf if maximize else math.inf)
        seen = kernels.add_rows(block, maximize, best, falls[part].ravel())
        least, finest, has_nan = min(least, seen[0]), min(finest, seen[1]), has_nan or seen[2]
    shifts = kernels.trace_shifts(falls.ravel(), rows, width) if best[-1] < math.inf else None
    return shifts, least, finest, has_nan


def _first_bad_cell(costs: Costs, band: Costs, maximize: bool) -> ValueError:
    bad = ~(band.values < math.inf if maximize else band.values > -math.inf)
    if band.allowed is not None:
        bad &= band.allowed
    row, shift = divmod(int(bad.argmax()), band.shape[1])
    return costs.cell_error(row, row + shift, band.values[row, shift], maximize)


def _is_sure(band: Costs, shifts: Positions, least: float, finest: float) -> bool:
    """Whether float64 was enough. Costs above all those chosen are in no sum that came close."""
    chosen = np.abs(band.values[np.arange(len(shifts)), shifts].astype(np.float64))
    largest = max(float(chosen.max()), abs(least))
    if band.is_integer:
        return largest * len(shifts) <= 2**51
    if largest * len(shifts) > 2.0**1000:
        return False
    sizes = np.sort(np.append(chosen[chosen > 0], [min(finest, largest), largest]))
    return not (sizes[1:] / _SWAMPING > sizes[:-1]).any()
