"""Many texts of which few differ."""

from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Spellings(NamedTuple):
    """Item k is `texts[places[k]]`. Each text is used, and they stand in the order of first use."""

    texts: list[str]
    places: NDArray[np.int64]

    def only(self, is_kept: NDArray[np.bool_]) -> "Spellings":
        """`is_kept` is by text."""
        kept = self.places[is_kept[self.places]]
        return Spellings(list(compress(self.texts, is_kept)), (np.cumsum(is_kept) - 1)[kept])


def spellings_of(items: list[str]) -> Spellings:
    place_of = {text: place for place, text in enumerate(dict.fromkeys(items))}
    places = np.fromiter(map(place_of.__getitem__, items), np.int64, len(items))
    return Spellings(list(place_of), places)
