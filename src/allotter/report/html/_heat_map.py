"""The cost grid in shades: cell by cell if it is small, else as a picture of blocks."""

import base64
import struct
import zlib
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.report._views import Allocation, Positions
from allotter.report.html._parts import figure

SHADES = ("#2b6a9b", "#5590bd", "#86b3d6", "#b1cfe6", "#d2e4f1", "#e7f0f8")  # the best first
_FORBIDDEN = len(SHADES)
_CHOSEN = _FORBIDDEN + 1
_PALETTE = bytes.fromhex("".join([*SHADES, "#ffffff", "#f59e0b"]).replace("#", ""))

_MOST_TABLE_ROWS, _MOST_TABLE_COLS = 120, 64
_MOST_BLOCK_ROWS, _MOST_BLOCK_COLS = 60, 120


@dataclass(frozen=True)
class Cell:
    text: str
    shade: int
    chosen: bool


@dataclass(frozen=True)
class CellMap:
    rows: list[tuple[Hashable, list[Cell | None]]]  # None is a forbidden pair
    best: str
    worst: str


@dataclass(frozen=True)
class BlockMap:
    png: str  # in base 64
    block_shape: tuple[int, int]  # the most rows and columns in one block
    col_names: Sequence[Hashable]  # empty if there are too many to print
    best: str
    worst: str


def heat_map(allocation: Allocation) -> CellMap | BlockMap | None:
    rows, cols = len(allocation.rows.names), len(allocation.cols.names)
    if not rows or not cols:
        return None
    small = rows <= _MOST_TABLE_ROWS and cols <= _MOST_TABLE_COLS
    return _cell_map(allocation) if small else _block_map(allocation)


def _cost_text(allocation: Allocation, cost: float) -> str:
    if allocation.layout == "ticks":
        return "maybe" if cost else "yes"
    return figure(cost)


def _cell_map(allocation: Allocation) -> CellMap:
    rows, cols, costs = map(np.concatenate, zip(*allocation.allowed_pairs(), strict=True))
    chosen = set(zip(allocation.best.rows.tolist(), allocation.best.cols.tolist(), strict=True))
    shades = _shades(costs, allocation.goal.maximize)
    cells: list[list[Cell | None]] = [
        [None] * len(allocation.cols.names) for _ in allocation.rows.names
    ]
    for row, col, cost, shade in zip(
        rows.tolist(), cols.tolist(), costs.tolist(), shades.tolist(), strict=True
    ):
        text = _cost_text(allocation, cost)
        cells[row][col] = Cell(text, shade, (row, col) in chosen)
    ends = [_cost_text(allocation, end) for end in _ends(allocation, costs)]
    return CellMap(list(zip(allocation.rows.names, cells, strict=True)), *ends)


def _block_map(allocation: Allocation) -> BlockMap:
    rows, cols = len(allocation.rows.names), len(allocation.cols.names)
    height, width = min(rows, _MOST_BLOCK_ROWS), min(cols, _MOST_BLOCK_COLS)
    row_block = _places_by_column(allocation) * height // rows * width
    col_block = np.arange(cols) * width // cols
    sums, counts = np.zeros((2, height * width))
    for some_rows, some_cols, costs in allocation.allowed_pairs():
        blocks = row_block[some_rows] + col_block[some_cols]
        # Scaled down by a power of two, so that fillers near the largest float cannot overflow.
        sums += np.bincount(blocks, costs.astype(float) * 2.0**-40, len(sums))
        counts += np.bincount(blocks, minlength=len(sums))
    means = sums[counts > 0] / counts[counts > 0] * 2.0**40
    shades = np.full(len(sums), _FORBIDDEN, dtype=np.uint8)
    shades[counts > 0] = _shades(means, allocation.goal.maximize)
    shades[row_block[allocation.best.rows] + col_block[allocation.best.cols]] = _CHOSEN
    best, worst = (figure(end, 3) for end in _ends(allocation, means))
    return BlockMap(
        png=base64.b64encode(_png(shades.reshape(height, width))).decode(),
        block_shape=(-(-rows // height), -(-cols // width)),
        col_names=allocation.cols.names if cols <= _MOST_TABLE_COLS else (),
        best=best,
        worst=worst,
    )


def _places_by_column(allocation: Allocation) -> Positions:
    """Each row's place when rows are sorted by the first column that they got, or go last."""
    first = np.full(len(allocation.rows.names), len(allocation.cols.names))
    np.minimum.at(first, allocation.best.rows, allocation.best.cols)
    return np.argsort(np.argsort(first, kind="stable"))


def _shades(costs: NDArray[Any], maximize: bool) -> NDArray[np.int64]:
    """By rank among the distinct costs, so that one huge cost does not wash out the rest."""
    distinct, ranks = np.unique(costs, return_inverse=True)
    if maximize:
        ranks = len(distinct) - 1 - ranks
    if len(distinct) <= len(SHADES):
        return np.asarray(ranks * min(3, (len(SHADES) - 1) // max(1, len(distinct) - 1)))
    return np.asarray(ranks * len(SHADES) // len(distinct))


def _ends(allocation: Allocation, costs: NDArray[Any]) -> list[float]:
    """The best cost and the worst."""
    ends = [costs.min().item(), costs.max().item()] if costs.size else [0, 0]
    return ends[::-1] if allocation.goal.maximize else ends


def _png(pixels: NDArray[np.uint8]) -> bytes:
    """An 8-bit palette image. Each line of pixels starts with filter type 0."""
    height, width = pixels.shape
    chunks = (
        b"IHDR" + struct.pack(">2I5B", width, height, 8, 3, 0, 0, 0),
        b"PLTE" + _PALETTE,
        b"IDAT" + zlib.compress(np.pad(pixels, ((0, 0), (1, 0))).tobytes()),
        b"IEND",
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )
