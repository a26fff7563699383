"""Results made by hand, so that the writers are tested apart from readers and solvers."""

import io

import numpy as np

from allotter.assignment.model._inputs import Grid, PairList
from allotter.covering._inputs import Incidence
from allotter.report import Allocation, Origin, Selection, Side, Solution

ORIGIN = Origin("input.csv", "a test")

AWKWARD_NAMES = [
    "=1+1",
    "+44 20",
    "-Ana",
    "@Bo",
    "{=1+1}",
    "<b>Cy</b>",
    "<r><t>Di</t></r>",
    '"><script>alert(1)</script>',
    "{{ 7 * 7 }}",
    "https://example.org",
    "007",
    "_x0041_",
    "Zoë, 李",
]


def solution(values, pairs):
    rows, cols = np.array(pairs, dtype=np.int64).reshape(-1, 2).T
    costs = np.asarray(values)[rows, cols]
    return Solution(rows, cols, costs, sum(costs.tolist()))


def allocation(values, pairs, *, row_max=1, col_max=1, **fields):
    """Rows are R0, R1, ... and columns C0, C1, ..."""
    values = np.asanyarray(values)
    rows, cols = values.shape
    defaults = {
        "origin": ORIGIN,
        "layout": "grid",
        "costs": Grid(values),
        "cost_title": "Cost",
        "rows": Side("Person", [f"R{at}" for at in range(rows)], np.full(rows, row_max, float)),
        "cols": Side("Post", [f"C{at}" for at in range(cols)], np.full(cols, col_max, float)),
        "best": solution(values, pairs),
    }
    return Allocation(**defaults | fields)


def diagonal(names, costs=None, title="Person"):
    """Each name is a row, and a column that only it may take."""
    positions = np.arange(len(names))
    costs = positions if costs is None else np.array(costs)
    side = Side(title, names, np.ones(len(names)))
    return Allocation(
        origin=ORIGIN,
        layout="pairs",
        costs=PairList((len(names), len(names)), positions, positions, costs),
        cost_title="Cost",
        rows=side,
        cols=side,
        best=Solution(positions, positions, costs, sum(costs.tolist())),
    )


def selection(sets, chosen, **fields):
    """`sets` maps names to their elements, and each costs 10."""
    names, elements = list(sets), sorted({element for held in sets.values() for element in held})
    links = [(elements.index(one), at) for at, held in enumerate(sets.values()) for one in held]
    defaults = {
        "origin": ORIGIN,
        "holdings": Incidence((len(elements), len(names)), *np.array(links).T),
        "set_title": "Applicant",
        "set_names": names,
        "element_title": "Skill",
        "element_names": elements,
        "cost_title": "Salary",
        "chosen": np.array([names.index(name) for name in chosen], dtype=np.int64),
        "costs": [10] * len(chosen),
        "total": 10 * len(chosen),
        "lower_bound": 10 * len(chosen),
        "optimal": True,
    }
    return Selection(**defaults | fields)


BAND = selection(
    {"Ana": ["bass", "drums"], "Bo": ["drums", "voice"], "Cy": ["voice"]}, ["Ana", "Bo"]
)


def written(write, result):
    write(result, stream := io.BytesIO())
    return stream.getvalue()
