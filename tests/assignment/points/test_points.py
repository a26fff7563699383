import math
import tracemalloc
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

import allotter
from allotter import Distances, InfeasibleError, VerificationError, assign, verify
from allotter.assignment.calls import _assign
from allotter.assignment.model import _points
from tests.assignment.points.clouds import KINDS, cloud, matrix, random_options

pytestmark = pytest.mark.kernel


@pytest.fixture(autouse=True)
def no_matrix(monkeypatch):
    monkeypatch.setattr(_points, "_FEW_PAIRS", 30)
    monkeypatch.setattr(_assign, "_SMALL", 0)


@pytest.mark.parametrize(("kind", "metric"), KINDS)
@pytest.mark.parametrize("shape", [(600, 600), (520, 600), (600, 130)])
def test_hard_points_give_scipys_total(instruction_set, kind, metric, shape):
    rng = np.random.default_rng(shape[1])
    a, b = (cloud(kind, count, rng, side) for side, count in enumerate(shape))
    full, costs = matrix(a, b, metric), Distances(a, b, metric)
    result = assign(costs)
    assert result.total == pytest.approx(full[linear_sum_assignment(full)].sum(), rel=1e-12)
    verify(costs, result)


def check_mix(seed):
    rng = np.random.default_rng(seed)
    kind, metric = KINDS[rng.integers(len(KINDS))]
    shape = rng.integers(1, rng.choice([8, 60, 300], 2))
    a, b = (cloud(kind, count, rng, side) for side, count in enumerate(shape))
    full, costs = matrix(a, b, metric), Distances(a, b, metric)
    options = random_options(rng, full)
    try:
        expected = assign(full, **options)
    except ValueError as error:
        with pytest.raises(type(error)):
            assign(costs, **options)
        return
    result = assign(costs, **options)
    verify(costs, result, **options)
    limit = options.get("cost_limit", 0 if options.get("fill") is False else None)
    if limit is None or limit > 1e200:
        assert len(result.rows) == len(expected.rows)
        limit = 0
    if not (metric == "haversine" and options.get("objective")):  # rounding may break a tie
        gains = [(each.costs - limit).sum() for each in (result, expected)]
        assert gains[0] == pytest.approx(gains[1], rel=1e-11, abs=1e-11 * full.max() + 1e-9)


@settings(max_examples=300)
@given(st.integers(0, 2**32))
def test_any_limits_give_the_matrixs_total(seed):
    check_mix(seed)


def test_thousands_of_points_in_one_place():
    b = np.zeros((4000, 2))
    b[:10] = 3, 4
    assert assign(Distances(np.zeros((4000, 2)), b)).total == 50


@pytest.mark.parametrize("in_each_spot", [3, 20, 100])
def test_spare_points_that_share_their_spots(instruction_set, in_each_spot):
    rng = np.random.default_rng(in_each_spot)
    a, b = rng.random((900, 2)), rng.random((1000 // in_each_spot, 2)).repeat(in_each_spot, 0)
    full, costs = matrix(a, b, "euclidean"), Distances(a, b)
    result = assign(costs)
    assert result.total == pytest.approx(full[linear_sum_assignment(full)].sum(), rel=1e-12)
    verify(costs, result)


def test_the_thread_count_changes_nothing():
    costs = Distances(*np.random.default_rng(0).integers(0, 40, (2, 3000, 2)))
    assert assign(costs, threads=1) == assign(costs, threads=3)


@pytest.mark.parametrize("options", [{}, {"col_max": 2}])
def test_no_matrix_is_built(options):
    costs = Distances(*np.random.default_rng(0).random((2, 6000, 2)))
    tracemalloc.start()
    verify(costs, assign(costs, **options), **options)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 6000 * 6000  # an eighth of the matrix


def test_verify_rejects_a_swap_a_missing_pair_and_false_prices():
    rng = np.random.default_rng(1)
    costs = Distances(rng.random((40, 2)), rng.random((50, 2)))
    best = assign(costs)
    spare = best.unassigned_cols[0]
    with pytest.raises(VerificationError, match="prices"):
        verify(costs, assign(costs, forced=[(0, spare)]))
    with pytest.raises(VerificationError, match="allow more"):
        verify(costs, assign(costs, cost_limit=0.05), partial=True)
    raised = best.row_prices.copy()
    raised[3] += 1e-6
    with pytest.raises(VerificationError, match="prices"):
        verify(costs, replace(best, row_prices=raised - 2e-6))
    with pytest.raises(VerificationError, match="worst pair"):
        verify(costs, best, objective="bottleneck")


def test_frames_bring_labels():
    people = pd.DataFrame({"lat": [48.8566, 51.5072], "lon": [2.3522, -0.1276]}, ["Ana", "Bo"])
    places = people.set_axis(["south", "north"])
    result = assign(Distances(people, places, "haversine"), forced=[("Ana", "north")])
    assert result.pairs == [("Ana", "north"), ("Bo", "south")]
    assert result.costs.tolist() == pytest.approx([343.5, 343.5], abs=0.1)


def test_the_other_solvers_take_distances():
    a, b = [[0], [1], [5]], [[4], [0], [2], [9]]
    costs, full = Distances(a, b), matrix(a, b, "euclidean")
    assert allotter.assign_ordered(costs) == allotter.assign_ordered(full)
    assert list(allotter.assign_k_best(costs, 4)) == list(allotter.assign_k_best(full, 4))
    assert allotter.assign_many([costs, costs])[1] == assign(full)
    options = {"col_max": 2, "rules": [allotter.rules.Together([0, 2])]}
    assert assign(costs, **options).total == assign(full, **options).total == 6
    assert assign(costs, periods=2).total == assign(full, periods=2).total


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0)])
def test_no_points(shape):
    costs = Distances(*([[1, 2]] * count for count in shape))
    for options in ({}, {"col_max": 2, "partial": True}):
        result = assign(costs, **options)
        assert result.pairs == []
        verify(costs, result, **options)


def test_too_few_places_are_counted():
    costs = Distances(*(np.random.default_rng(0).random((count, 2)) for count in (90, 20)))
    with pytest.raises(InfeasibleError, match=r"80 places.* 90") as caught:
        assign(costs, col_max=4, row_min=1)
    assert (len(caught.value.rows), len(caught.value.cols)) == (90, 20)


@pytest.mark.parametrize(
    ("a", "b", "metric", "message"),
    [
        ([[0, 1], [math.nan, 2]], [[0, 0]], "euclidean", r"point 1 of a is \(nan, 2.0\)"),
        ([[0, 1]], pd.DataFrame([[0, math.inf]], ["Bo"]), "cityblock", "point 'Bo' of b"),
        ([[0, 1]], [[0, 1, 2]], "euclidean", "of a has 2 coordinates, but point 0 of b has 3"),
        ([[0, 1], [2]], [[0, 1]], "euclidean", "point 1 of a has 1 coordinate,"),
        ([[0, 1], [2, "x"]], [[0, 1]], "euclidean", "point 1 of a has 'x'"),
        ([[0, 1]], [[0, 0], [151.2, -33.9]], "haversine", "point 1 of b .* swapped"),
        ([[0, 1, 2]], [[0, 1, 2]], "haversine", "latitude and longitude"),
        ([0, 1], [[0]], "euclidean", "a must have a point in each row"),
        ([[1e200]], [[0]], "euclidean", "point 0 of a"),
        ([[0]], [[0]], "cosine", "metric must be"),
    ],
)
def test_bad_points_are_named(a, b, metric, message):
    with pytest.raises(allotter.InputError, match=message):
        Distances(a, b, metric)


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("limit", [{}, {"cost_limit": 0.3}, {"col_min": 2}])
def test_small_capacities_give_the_matrixs_total(maximize, limit):
    rng = np.random.default_rng(1)
    a, b = rng.random((300, 2)), rng.random((90, 2))
    options = {"col_max": rng.integers(2, 7, 90), "maximize": maximize, **limit}
    result = assign(Distances(a, b), **options)
    assert result.total == pytest.approx(assign(matrix(a, b, "euclidean"), **options).total)
    verify(Distances(a, b), result, **options)


@pytest.mark.parametrize("metric", ["euclidean", "sqeuclidean", "cityblock"])
def test_a_few_plain_points_are_copied_and_solved_as_a_matrix(monkeypatch, metric, instruction_set):
    monkeypatch.undo()
    rng = np.random.default_rng(2)
    a, b = rng.random((19, 3)), rng.random((3, 70)).T
    full, costs = matrix(a, b, metric), Distances(a, b, metric)
    a[:] = 0
    result = assign(costs)
    assert result.total == pytest.approx(full[linear_sum_assignment(full)].sum(), rel=1e-12)
    verify(costs, result)


def test_points_in_one_place_under_a_group_minimum_have_prices_of_zero():
    costs = Distances(np.zeros((2, 2)), np.zeros((2, 2)))
    options = {"col_group": [1, 1], "group_min": 1, "group_max": 2}
    result = assign(costs, **options)
    verify(costs, result, **options)
    assert not result.row_prices.any()
