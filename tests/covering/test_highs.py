"""The hand-over to HiGHS."""

import math
import time
from types import SimpleNamespace

import highspy
import numpy as np
import pytest
from scipy.sparse import csc_array

from allotter import cover
from allotter.covering import _cover, _highs
from tests.covering.references import (
    assert_lean_cover,
    brute_force,
    mip_total,
    random_matrix,
    shifts,
)


@pytest.fixture
def hand_overs(monkeypatch):
    calls, improve = [], _highs.improve
    monkeypatch.setattr(_highs, "improve", lambda *args: calls.append(args) or improve(*args))
    return calls


@pytest.fixture(scope="module")
def roster():
    matrix, costs, demand = shifts(np.random.default_rng(0), 144)
    return matrix, costs, demand, mip_total(matrix, costs, demand, forced=[5])


@pytest.mark.parametrize("scale", [1, 1e-12])
def test_shift_patterns_are_handed_over_and_proved(roster, hand_overs, scale):
    matrix, costs, demand, least = roster
    steps = []
    result = cover(matrix, costs * scale, demand=demand, forced=[5], progress=steps.append)
    assert len(hand_overs) == 1
    assert result.optimal
    assert costs[result.indices].sum() == least
    for step in steps:
        assert_lean_cover(step, matrix, demand, [5])
        assert step.lower_bound <= result.total
    assert cover(matrix, costs * scale, demand=demand, forced=[5], threads=3) == result


def solve_whole(matrix, costs):
    sparse, everything = csc_array(matrix), np.arange(len(costs), dtype=np.int32)
    demands = np.ones(len(matrix), np.int32)
    rest = _highs.Rest(sparse.indptr, sparse.indices, demands, everything, everything[:0])
    return list(_highs.improve(rest, costs, everything, math.inf))


@pytest.mark.parametrize("base", [0, 10**6, _highs.MOST_EXACT_TOTAL // 16])
def test_one_unit_counts_in_any_total_that_is_handed_over(base):
    rng = np.random.default_rng(base)
    for _ in range(15):
        matrix, costs = random_matrix(rng, 20, 12, 0.2, 2), base + rng.integers(1, 5, 12)
        totals = [
            costs[found].sum() for found, _ in solve_whole(matrix, costs) if found is not None
        ]
        assert min(totals) == brute_force(matrix, costs)


@pytest.mark.parametrize(
    ("status", "error"),
    [("kMemoryLimit", MemoryError), ("kSolveError", RuntimeError), ("kInfeasible", RuntimeError)],
)
def test_a_failure_of_highs_is_never_a_proof(monkeypatch, status, error):
    reported = getattr(highspy.HighsModelStatus, status)
    monkeypatch.setattr(highspy.Highs, "getModelStatus", lambda _: reported)
    with pytest.raises(error, match="HiGHS"):
        solve_whole(np.ones((2, 2), bool), np.array([1, 2]))


def test_an_objective_that_rounding_has_lowered_is_no_proof(monkeypatch):
    matrix, costs = ~np.eye(3, dtype=bool), np.array([10**9 + 1, 10**9 + 2, 10**9 + 4])
    least, get_info = 2 * 10**9 + 3, highspy.Highs.getInfo
    assert max(bound for _, bound in solve_whole(matrix, costs)) == least

    def lowered(highs):
        value = get_info(highs).objective_function_value
        return SimpleNamespace(objective_function_value=value * (1 - 1e-8))

    monkeypatch.setattr(highspy.Highs, "getInfo", lowered)
    assert max(bound for _, bound in solve_whole(matrix, costs)) < least


def test_highs_is_stopped_halfway_where_it_gains_nothing(monkeypatch):
    def idle(*_):
        while True:
            time.sleep(0.01)
            yield None, 0

    monkeypatch.setattr(_highs, "improve", idle)
    best = SimpleNamespace(
        gap=5, units=SimpleNamespace(costs=None), chosen=None, update=lambda *_: None
    )
    start = time.monotonic()
    _cover._hand_over(None, None, best, start + 0.2)
    assert time.monotonic() - start >= 0.1
