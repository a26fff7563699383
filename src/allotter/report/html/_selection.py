"""What the page of a cover shows."""

import heapq
import math
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np

from allotter.report._tables import named
from allotter.report._views import Budget, Selection
from allotter.report._words import describe_gap, in_a_row
from allotter.report.html._parts import MOST_LISTED, Bar, Tile, figure, share_bars

_MOST_CHIPS = 8_000  # shared among the chosen sets
_MOST_CHIPS_EACH = 40
_MOST_MATRIX_ROWS, _MOST_MATRIX_COLS = 60, 40
_MOST_DEPTH = 5
_MOST_STEPS = 300


@dataclass(frozen=True)
class Supplier:
    name: Hashable
    cost: float
    chips: list[tuple[Hashable, bool]]  # an element, and whether no other chosen set holds it
    more: int


@dataclass(frozen=True)
class Risk:
    name: Hashable
    elements: str
    count: int
    irreplaceable: str  # those that no set holds but this one, chosen or not


def selection_page(selection: Selection) -> dict[str, Any]:
    held, suppliers = selection.supplies()
    sole = [len(some) == 1 for some in suppliers]
    depths = Counter(min(len(some), _MOST_DEPTH) for some in suppliers)
    covered = len(suppliers) - depths[0]
    risks = _risks(selection, held, sole)
    return {
        "tiles": _tiles(selection, covered, sum(sole)),
        "suppliers": _suppliers(selection, held, sole),
        "risks": risks[:MOST_LISTED],
        "risk_count": len(risks),
        "depths": share_bars(
            {_times(depth, selection): depths[depth] for depth in sorted({1, 2, *depths})}
        ),
        "matrix": _matrix(selection),
        "growth": selection.budget and _growth(selection, selection.budget, held),
        "uncovered": selection.budget and in_a_row(selection.budget.uncovered, MOST_LISTED),
    }


def _growth(selection: Selection, budget: Budget, held: list[list[int]]) -> list[Bar]:
    """Each next set is the one that adds the most for its cost."""
    left, whole, spent = budget.weights.copy(), budget.weights.sum().item(), 0.0
    waiting, bars = [(-math.inf, at) for at in range(len(held))], list[Bar]()
    while waiting and len(bars) < _MOST_STEPS:
        old, at = heapq.heappop(waiting)
        gain, cost = left[held[at]].sum().item(), selection.costs[at]
        if (rate := -gain / cost if cost else -math.inf) > old:
            heapq.heappush(waiting, (rate, at))
            continue
        left[held[at]], spent = 0, spent + cost
        so_far, name = whole - left.sum().item(), selection.set_names[selection.chosen[at]]
        remark = f"+{figure(gain)}, with {figure(spent)} spent"
        bars.append(Bar(name, so_far / (whole or 1), figure(so_far), remark))
    return bars


def _times(depth: int, selection: Selection) -> str:
    never = "Not covered" if selection.budget else "Not needed"
    words = {0: never, 1: "Once", 2: "Twice", _MOST_DEPTH: f"{_MOST_DEPTH} times or more"}
    return words.get(depth, f"{depth} times")


def _tiles(selection: Selection, covered: int, sole: int) -> list[Tile]:
    total, bound = selection.total, selection.lower_bound
    if budget := selection.budget:
        whole = figure(budget.weights.sum().item())
        return [
            Tile("Covered", f"{figure(budget.covered)} of {whole}", warns=not selection.optimal),
            Tile("Total", figure(total), f"of a budget of {figure(budget.amount)}"),
            Tile(
                "Chosen",
                f"{len(selection.chosen):,}",
                f"of {len(selection.set_names):,} candidates",
            ),
            Tile("Uncovered", f"{len(budget.uncovered):,}", f"of {len(selection.element_names):,}"),
        ]
    proof = "the least possible" if selection.optimal else f"gap {describe_gap(total, bound)}"
    return [
        Tile("Total", figure(total), proof, warns=not selection.optimal),
        Tile("Chosen", f"{len(selection.chosen):,}", f"of {len(selection.set_names):,} candidates"),
        Tile("Covered", f"{covered:,} of {len(selection.element_names):,}", "all that is needed"),
        Tile("Hanging on one", f"{sole:,}", "with no second supplier"),
    ]


def _suppliers(selection: Selection, held: list[list[int]], sole: list[bool]) -> list[Supplier]:
    names = named(selection.set_names, selection.chosen[:MOST_LISTED])
    room = min(_MOST_CHIPS_EACH, max(3, _MOST_CHIPS // max(1, len(names))))
    found = []
    for name, cost, elements in zip(names, selection.costs, held, strict=False):
        shown = sorted(elements, key=lambda element: not sole[element])[:room]
        chips = [(selection.element_names[element], sole[element]) for element in shown]
        found.append(Supplier(name, cost, chips, len(elements) - len(shown)))
    return found


def _risks(selection: Selection, held: list[list[int]], sole: list[bool]) -> list[Risk]:
    """The sets that alone supply something, those with the most such elements first."""
    names = selection.element_names
    holders = np.bincount(selection.holdings.elements, minlength=len(names))
    found = []
    for name, elements in zip(named(selection.set_names, selection.chosen), held, strict=True):
        if alone := [element for element in elements if sole[element]]:
            rare = [element for element in alone if holders[element] == 1]
            lists = (in_a_row(named(names, some), _MOST_CHIPS_EACH) for some in (alone, rare))
            found.append(Risk(name, next(lists), len(alone), next(lists)))
    return sorted(found, key=lambda risk: -risk.count)


def _matrix(selection: Selection) -> list[tuple[Hashable, bool, list[bool]]]:
    """Every candidate, whether it is chosen and what it holds, if they fit on a page."""
    elements, sets = selection.holdings.shape
    if sets > _MOST_MATRIX_ROWS or not 0 < elements <= _MOST_MATRIX_COLS:
        return []
    holds = np.zeros((sets, elements), dtype=bool)
    holds[selection.holdings.sets, selection.holdings.elements] = True
    chosen = np.isin(np.arange(sets), selection.chosen)
    return list(zip(selection.set_names, chosen.tolist(), holds.tolist(), strict=True))
