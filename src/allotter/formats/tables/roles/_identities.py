"""Who is who, by the columns that tell people apart."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from allotter.formats.tables.sheets._cells import Kind
from allotter.formats.tables.sheets._sets import distinct
from allotter.formats.tables.sheets._sheet import Table

_PLACEHOLDERS = 3  # such as "anonymous". Far more cells than addresses are IDs of another kind.


def identities(table: Table, cols: Sequence[int], exact: bool) -> NDArray[np.int64]:
    """A number for each ID, and 0 where a row has none."""
    cells = table.pick(cols=list(cols))
    unknown = cells.holds(Kind.BLANK, Kind.NOTHING, Kind.ERROR, Kind.NO).all(axis=1)
    codes: NDArray[np.int64] = np.where(unknown, 0, table.codes(cols, exact))
    if len(distinct(codes)) < len(codes):
        is_address = np.array(["@" in text for text in table.joined(cols, exact=True)])
        if len(distinct(codes[~is_address])) <= len(distinct(codes[is_address])) + _PLACEHOLDERS:
            codes[~is_address & is_address.any()] = 0
    return codes
