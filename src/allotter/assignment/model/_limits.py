"""How many pairs each member and group may have, and the pairs that must be made."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.model._pattern import Positions

Counts = NDArray[np.int64]


@dataclass(frozen=True)
class Limits:
    """Bounds on the pairs of each node: the rows, then the columns, then the groups with any.

    A maximum is never above what the other side can give, so a minimum may exceed it.
    """

    low: Counts
    high: Counts
    col_group: Positions  # -1 for none
    group_labels: Sequence[Hashable]
    forced_rows: Positions
    forced_cols: Positions

    def is_one_to_one(self) -> bool:
        low, high = self.low, self.high
        return not self.group_labels and bool(high.max(initial=0) <= 1 and (low <= high).all())
