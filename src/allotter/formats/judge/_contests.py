"""The four contest formats. Each reads one case, and gives back the call that answers it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

import allotter
from allotter.assignment.model._inputs import PairList
from allotter.covering._inputs import Incidence
from allotter.formats._repeats import repeated_pairs
from allotter.formats._words import MOST_MEMBERS
from allotter.formats.judge._cursors import Cursor, Field

Solve = Callable[[], object]

_PRODUCTS_PER_SHOP = 3


class Contest(NamedTuple):
    read_case: Callable[[Cursor], Solve]
    line: str = "{answer}\n"
    between_cases: str = ""


def _shopping(cursor: Cursor) -> Solve:
    shops, products = _sizes(cursor, "shops", "products")
    prices = cursor.matrix(shops, products, Field("a price"))

    def solve() -> object:
        if products > _PRODUCTS_PER_SHOP * shops:
            return "Sin solucion factible"
        return allotter.assign(prices, row_max=_PRODUCTS_PER_SHOP, col_min=1).total

    return solve


def _fashion(cursor: Cursor) -> Solve:
    outfits, models = _sizes(cursor, "outfits", "models")
    scores = cursor.matrix(outfits, models, Field("a score"))

    def solve() -> object:
        if outfits > models:
            raise allotter.InfeasibleError(f"more outfits ({outfits}) than models ({models})")
        return allotter.assign_ordered(scores, maximize=True).total

    return solve


def _orchestra(cursor: Cursor) -> Solve:
    applicants, instruments = _sizes(cursor, "applicants", "instruments")
    [salaries] = cursor.table(1, applicants, (Field("a salary", 0),))
    plays = cursor.matrix(instruments, applicants, Field("who plays an instrument", 0, 1))

    def solve() -> object:
        if not (played := plays.any(axis=1)).all():
            raise allotter.InfeasibleError(f"no applicant plays instrument {played.argmin() + 1}")
        elements, sets = plays.nonzero()
        return allotter.cover(Incidence((instruments, applicants), elements, sets), salaries).total

    return solve


def _chef(cursor: Cursor) -> Solve:
    chefs, facilities = _sizes(cursor, "chefs", "facilities")
    [count] = cursor.record(Field("the number of pairs", 0))
    fields = Field("a chef", 0, chefs - 1), Field("a facility", 0, facilities - 1), Field("a time")
    listed = cursor.table(count, 3, fields)

    def solve() -> object:
        overruled, _ = repeated_pairs(listed[:, 0], listed[:, 1])
        rows, cols, times = np.delete(listed, overruled, axis=0).T
        try:
            return allotter.assign(
                PairList((chefs, facilities), rows, cols, times), row_min=1
            ).total
        except allotter.InfeasibleError as error:
            raise allotter.InfeasibleError(
                f"{error} (rows are chefs, columns facilities)"
            ) from None

    return solve


def _sizes(cursor: Cursor, *names: str) -> list[int]:
    return cursor.record(*(Field(f"the number of {name}", 0, MOST_MEMBERS) for name in names))


CONTESTS = {
    "shopping": Contest(_shopping),
    "fashion": Contest(_fashion),
    "orchestra": Contest(_orchestra, line="#{case} {answer}\n"),
    "chef": Contest(_chef, between_cases="\n"),
}
