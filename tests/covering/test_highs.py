"""The hand-over to HiGHS."""

import math
import time
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.sparse import csc_array

from allotter import _mip, cover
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
    for _ in range(5):
        matrix, costs = random_matrix(rng, 20, 12, 0.2, 2), base + rng.integers(1, 5, 12)
        totals = [
            costs[found].sum() for found, _ in solve_whole(matrix, costs) if found is not None
        ]
        assert min(totals) == brute_force(matrix, costs)


def told(monkeypatch, *steps):
    """What is made of these steps, where any two of three sets cover."""
    monkeypatch.setattr(_mip, "solve", lambda *_, **__: (step for step in steps))
    return solve_whole(~np.eye(3, dtype=bool), np.array([10**7 + 1, 10**7 + 2, 10**7 + 4]))


def test_a_failure_of_highs_is_never_a_proof(monkeypatch):
    with pytest.raises(RuntimeError, match="HiGHS"):
        told(monkeypatch, _mip.Step(_mip.Status.INFEASIBLE))
    stopped = _mip.Step(_mip.Status.STOPPED, 0, np.array([True, True, False]), 2e7 + 3)
    [(found, bound)] = told(monkeypatch, stopped)
    assert (found.tolist(), bound) == ([0, 1], 0)


def test_a_solution_that_does_not_cover_once_rounded_is_dropped(monkeypatch):
    step = _mip.Step(_mip.Status.OPTIMAL, 1e7 + 1, np.array([True, False, False]), 1e7 + 1)
    assert told(monkeypatch, step) == [(None, 0)]


@pytest.mark.parametrize(("objective", "proved"), [(2e7 + 3, 2 * 10**7 + 3), (2e7 + 2, 0)])
def test_an_objective_that_rounding_has_lowered_is_no_proof(monkeypatch, objective, proved):
    step = _mip.Step(_mip.Status.OPTIMAL, objective, np.array([True, True, False]), objective)
    assert [bound for _, bound in told(monkeypatch, step)] == [proved]


def test_a_bound_is_rounded_up_only_beyond_the_tolerance(monkeypatch):
    steps = [_mip.Step(bound=bound) for bound in (-math.inf, -3, 7.0000001, 7.1)]
    assert [bound for _, bound in told(monkeypatch, *steps)] == [0, 0, 7, 8]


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
