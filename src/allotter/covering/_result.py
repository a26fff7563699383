"""What `cover` and `cover_most` return."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._wording import abridged

_MOST_SHOWN = 12


@dataclass(frozen=True, repr=False)
class Cover:
    """The chosen sets, their total cost, and a total that no cover can beat."""

    __module__ = "allotter"

    chosen: list[Any]
    indices: NDArray[np.int64] = field(compare=False)
    total: int | float
    lower_bound: int | float
    optimal: bool
    _costs: list[int | float]

    @property
    def gap(self) -> float:
        """`total - lower_bound`, as a share of `total`."""
        if self.lower_bound == self.total:
            return 0.0
        return 1.0 if self.total == float("inf") else (self.total - self.lower_bound) / self.total

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each chosen set: `set` and `cost`."""
        import pandas as pd

        return pd.DataFrame({"set": self.chosen, "cost": self._costs})

    def __hash__(self) -> int:
        return hash((tuple(self.chosen), self.total))

    def __repr__(self) -> str:
        chosen = abridged(self.chosen[:_MOST_SHOWN], len(self.chosen))
        bound = "" if self.optimal else f", lower_bound={self.lower_bound}, gap={self.gap:.2%}"
        return f"Cover(chosen={chosen}, total={self.total}{bound}, optimal={self.optimal})"


@dataclass(frozen=True, repr=False)
class Coverage:
    """The chosen sets, their `total` cost, the weight `covered`, and a bound on that."""

    __module__ = "allotter"

    chosen: list[Any]
    indices: NDArray[np.int64] = field(compare=False)
    total: int | float
    covered: int | float
    uncovered: list[Any]
    upper_bound: int | float
    optimal: bool

    @property
    def gap(self) -> float:
        """`upper_bound - covered`, as a share of `upper_bound`."""
        return (self.upper_bound - self.covered) / (self.upper_bound or 1)

    def __hash__(self) -> int:
        return hash((tuple(self.chosen), self.covered))

    def __repr__(self) -> str:
        chosen = abridged(self.chosen[:_MOST_SHOWN], len(self.chosen))
        bound = "" if self.optimal else f", upper_bound={self.upper_bound}, gap={self.gap:.2%}"
        figures = f"total={self.total}, covered={self.covered}{bound}"
        return f"Coverage(chosen={chosen}, {figures}, optimal={self.optimal})"
