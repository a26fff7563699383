"""The pieces that both pages are made of."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from allotter.report._words import number, percent

MOST_LISTED = 5_000  # rows in one table; past that the page says how to get the rest
_MOST_BARS = 10


@dataclass(frozen=True)
class Tile:
    label: str
    value: str
    remark: str = ""
    warns: bool = False


@dataclass(frozen=True)
class Bar:
    label: Hashable
    length: float  # from 0 to 1
    figure: str
    remark: str = ""
    names: str = ""


def figure(value: float, digits: int = 6) -> str:
    """A number for a page: to `digits` digits, but never short of its hundredths."""
    if isinstance(value, float):
        large = abs(value) >= 10 ** (digits - 2)
        value = round(value, 2) if large else float(f"{value:.{digits}g}")
    return number(value, ",")


def figures(values: Sequence[float]) -> list[str]:
    """Numbers for one column, with their decimal points in line if they are short."""
    texts = [figure(value) for value in values]
    places = max((len(text.partition(".")[2]) for text in texts), default=0)
    if not 0 < places <= 3 or any("e" in text for text in texts):
        return texts
    return [f"{value + 0.0:,.{places}f}" for value in values]


def share_bars(counts: dict[str, int]) -> list[Bar]:
    whole = max(1, sum(counts.values()))
    return [
        Bar(label, count / whole, f"{count:,}", percent(count / whole))
        for label, count in counts.items()
    ]


def histogram(values: Sequence[float]) -> dict[str, int]:
    """Counts each value if there are few, else each of some equal ranges with round ends."""
    counts = Counter(values)
    if len(counts) <= _MOST_BARS:
        return dict(Counter(figure(value) for value in sorted(values)))
    low, high = min(counts), max(counts)
    width = high / _MOST_BARS - low / _MOST_BARS
    if width <= max(abs(low), abs(high)) * 1e-13 + 1e-300:  # their ends would print alike
        return {f"{number(low, ',')} to {number(high, ',')}": len(values)}
    unit = 10.0 ** math.floor(math.log10(width))
    step = next(unit * factor for factor in (1, 2, 5, 10, 20) if unit * factor >= width)
    # Rounded first, or 0.3 / 0.1 would fall just short of 3.
    ranges = Counter(np.floor(np.round(np.array(values, float) / step, 9)).astype(int).tolist())
    return {
        f"{number(at * step, ',')} to under {number((at + 1) * step, ',')}": ranges[at]
        for at in range(min(ranges), max(ranges) + 1)
    }
