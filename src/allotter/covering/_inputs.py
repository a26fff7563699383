"""Labelled sets for the file readers, which may count on neither pandas nor SciPy."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray


@dataclass(frozen=True)
class Incidence:
    """A 0/1 matrix of (elements, sets): set `sets[k]` holds element `elements[k]`."""

    shape: tuple[int, int]
    elements: NDArray[Any]
    sets: NDArray[Any]
    element_labels: Sequence[Hashable] | None = None
    set_labels: Sequence[Hashable] | None = None
