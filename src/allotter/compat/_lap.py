"""lap's calls. Where lap has an error, the message is lap's, since callers match on it."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core.lapmod import solve_usual
from allotter._shared._compressed import check_indices, checked_lines
from allotter._shared._errors import InputError
from allotter.assignment.model._pattern import ListedPairs
from allotter.assignment.model._sparse import SparseCosts
from allotter.compat._solving import Pairs, dense_pairs, sparse_pairs

LARGE = 1_000_000
FP_1, FP_2, FP_DYNAMIC = 1, 2, 3


def finish_lapjv(costs: NDArray[Any], cost_limit: float, return_cost: bool) -> tuple[Any, ...]:
    """For a matrix with NaN, `-inf`, or numbers that need more than float64."""
    pairs = dense_pairs(costs, None if cost_limit == math.inf else cost_limit)
    rows, cols = pairs or _completed(partial(dense_pairs, costs), costs.shape)
    partners = _partners(rows, cols, costs.shape)
    if not return_cost:
        return partners
    with np.errstate(over="ignore", invalid="ignore"):
        return float(costs[rows, cols].astype(np.float64).sum()), *partners


def lapmod(
    n: int,
    cc: NDArray[Any],
    ii: NDArray[Any],
    kk: NDArray[Any],
    fast: bool = True,
    return_cost: bool = True,
    fp_version: int = FP_DYNAMIC,
) -> tuple[Any, ...]:
    """Matches all rows of a sparse square matrix at the least total cost, as lap's function does.

    Args:
        n: The number of rows, and of columns.
        cc: The costs of the allowed pairs, row by row: from 0, and less than `LARGE`.
        ii: Where each row starts in `cc`, and then the length of `cc`.
        kk: The column of each cost.
        fast, fp_version: They choose among lap's methods, and have no effect here.
        return_cost: Unless this is True, leave the total out.

    Returns:
        `(total, x, y)`. The int32 arrays `x` and `y` hold each row's column and each column's row.
        Where no full matching exists they hold forbidden pairs, and the total is `inf`.
    """
    cc, ii, kk = np.asarray(cc), np.asarray(ii), np.asarray(kk)
    if ii.shape == (n + 1,) and (usual := _solve_usual(cc, ii, kk)):
        paid, partners = cc[usual[0]], usual[1:]
    else:
        paid, partners = _solve_unusual(_read_rows(n, cc, ii, kk))
    if return_cost is not True:
        return partners
    # lap adds from the first row to the last, in the costs' own type.
    return math.inf if paid is None else paid.cumsum()[-1], *partners


def _solve_usual(cc: NDArray[Any], ii: NDArray[Any], kk: NDArray[Any]) -> tuple[Any, ...] | None:
    if cc.ndim != 1 or kk.ndim != 1 or ii.dtype.kind not in "iu" or kk.dtype.kind not in "iu":
        return None
    starts, cols = np.require(ii, np.int64, ["C", "A"]), np.require(kk, np.int64, ["C", "A"])
    return solve_usual(np.require(cc, np.float64, ["C", "A"]), starts, cols, LARGE)


def _solve_unusual(costs: SparseCosts) -> tuple[NDArray[Any] | None, tuple[Any, ...]]:
    """The costs of a full matching if there is one, and the partners."""
    solve = partial(sparse_pairs, replace(costs, values=costs.values.astype(np.float64)))
    pairs = solve(None)
    partners = _partners(*(pairs or _completed(solve, costs.shape)), costs.shape)
    return None if pairs is None else costs.at(*pairs), partners


def _read_rows(n: int, cc: NDArray[Any], ii: NDArray[Any], kk: NDArray[Any]) -> SparseCosts:
    if n == 0:
        raise ValueError("Cost matrix has zero rows.")
    if not kk.size:
        raise ValueError("Cost matrix has zero columns.")
    if (cc < 0).any():
        raise ValueError("Cost matrix values must be non-negative.")
    if (cc >= np.float64(LARGE)).any():
        raise ValueError(f"Cost matrix values must be less than {LARGE}")
    if ii.dtype.kind not in "iu" or kk.dtype.kind not in "iu":
        raise TypeError(f"ii and kk must hold integers, not {ii.dtype} and {kk.dtype}")
    if cc.ndim != 1 or kk.shape != cc.shape:
        raise ValueError(f"cc and kk must be 1-D and equally long, not {cc.shape} and {kk.shape}")
    size = max(int(n), 0)
    try:
        starts, _, listed_costs = checked_lines(ii, kk, cc, size)
        check_indices(kk, size, "column", listed_costs)
    except InputError as error:
        raise InputError(
            f"ii must be the n + 1 row starts, and kk must hold columns: {error}"
        ) from None
    costs = SparseCosts((size, size), cc, ListedPairs((size, size), starts, kk.astype(np.int32)))
    rows, cols, _ = costs.pairs()
    keys = rows * size + cols
    if (keys[1:] > keys[:-1]).all():
        return costs
    # Sorts each row, and keeps the cheapest of a pair that stands twice.
    order = np.lexsort((cc, keys))
    listed = ListedPairs(costs.shape, starts, kk[order].astype(np.int32))
    costs = SparseCosts(costs.shape, cc[order], listed)
    return costs.keeping(np.diff(keys[order], prepend=-1) > 0)


def _completed(solve: Callable[[float | None], Pairs | None], shape: tuple[int, ...]) -> Pairs:
    """The most allowed pairs at the least cost, then forbidden ones to fill the smaller side."""
    allowed = solve(math.inf)
    assert allowed is not None
    missing = min(shape) - len(allowed[0])
    rows, cols = (
        np.append(used, np.delete(np.arange(size), used)[:missing])
        for used, size in zip(allowed, shape, strict=True)
    )
    return rows, cols


def _partners(
    rows: NDArray[Any], cols: NDArray[Any], shape: tuple[int, ...]
) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    col_of_row, row_of_col = np.full(shape[0], -1, np.int32), np.full(shape[1], -1, np.int32)
    col_of_row[rows], row_of_col[cols] = cols, rows
    return col_of_row, row_of_col
