"""Labelled costs for the file readers, which may count on neither pandas nor SciPy."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray


@dataclass(frozen=True)
class Grid:
    """A matrix, masked or `inf` where a pair is forbidden. Without labels, positions serve."""

    values: NDArray[Any]
    row_labels: Sequence[Hashable] | None = None
    col_labels: Sequence[Hashable] | None = None


@dataclass(frozen=True)
class PairList:
    """The allowed pairs by position, each once and in any order."""

    shape: tuple[int, int]
    rows: NDArray[Any]
    cols: NDArray[Any]
    values: NDArray[Any]
    row_labels: Sequence[Hashable] | None = None
    col_labels: Sequence[Hashable] | None = None


@dataclass(frozen=True)
class PointSets:
    """The arguments of `Distances`, with labels."""

    a: NDArray[Any]
    b: NDArray[Any]
    metric: str
    row_labels: Sequence[Hashable] | None = None
    col_labels: Sequence[Hashable] | None = None

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.a), len(self.b)


TableCosts = Grid | PairList | PointSets
