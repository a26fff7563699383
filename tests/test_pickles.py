"""Results that a release stored still open whole, and new ones name public classes only."""

import io
import pickle
from pathlib import Path

import numpy as np
import pytest

import allotter
from allotter import (
    InfeasibleError,
    assign,
    assign_k_best,
    assign_many,
    assign_ordered,
    cover,
    verify,
)

COSTS = {
    "Ana": {"Desk": 3, "Phone": 1},
    "Bo": {"Desk": 2, "Phone": 4},
    "Cy": {"Phone": 2, "Van": 6},
}
PAIRS = [("Ana", "Phone"), ("Bo", "Desk"), ("Cy", "Van")]


class PublicOnly(pickle.Unpickler):
    def find_class(self, module, name):
        if module.startswith("allotter"):
            assert module == "allotter" and name in allotter.__all__
        return super().find_class(module, name)


def stored_again(value):
    return PublicOnly(io.BytesIO(pickle.dumps(value))).load()


@pytest.fixture(params=[lambda value: value, stored_again], ids=["as released", "stored again"])
def released(request):
    return request.param(
        pickle.loads((Path(__file__).parent / "samples/e8a43ee.pickle").read_bytes())
    )


def test_assignments(released):
    for name, options in (
        ("assign", {}),
        ("capacities", {"col_max": {"Phone": 2}}),
        ("bottleneck", {"objective": "bottleneck"}),
    ):
        assert released[name] == assign(COSTS, **options)
        verify(COSTS, released[name], **options)
    assert released["assign"].row_prices.tolist() == [5, 4, 6]
    assert released["capacities"].unassigned_cols == ["Van"]
    assert (released["ordered"].pairs, released["ordered"].total) == ([(0, 0), (1, 1)], 4)
    assert [result.total for result in released["k_best"]] == [4, 5]


def test_many(released):
    many, mixed = released["many"], released["many_mixed"]
    assert [result.cols.tolist() for result in many[:3]] == [[0, 1, 2], [1, 2, 0], [2, 0, 1]]
    assert (len(many), many[-1].row_prices.tolist()) == (4, [1, 3, 1])
    assert (mixed[0].pairs, mixed[1]) == (PAIRS, many[1])


def test_a_cover_and_an_error(released):
    best, error = released["cover"], released["infeasible"]
    assert (best.chosen, best.indices.tolist(), best.gap) == (["Cy"], [2], 0)
    assert best.to_frame().to_dict("list") == {"set": ["Cy"], "cost": [7]}
    assert isinstance(error, InfeasibleError) and str(error).endswith("2 places for 3")
    assert (error.rows, error.cols) == (["Ana", "Bo", "Cy"], ["Desk", "Phone", "Van"])


def test_new_results_name_public_classes_and_can_be_written_to():
    matrix = np.eye(3)
    results = [
        assign(matrix),
        assign(COSTS, col_max=2),
        assign(COSTS, objective="bottleneck"),
        assign_ordered(matrix),
        *assign_k_best(matrix, 2),
    ]
    many = assign_many([matrix, COSTS])
    assert stored_again([*results, many, cover([{0}])]) == [*results, many, cover([{0}])]
    for result in (*results, *many, *stored_again(results)):
        assert all(array.flags.writeable for array in (result.rows, result.cols, result.costs))
