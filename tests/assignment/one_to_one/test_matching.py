"""The routes to the one-to-one kernels: witnesses, absent members and penalties."""

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from allotter import InfeasibleError, assign, verify
from allotter.assignment.calls import _assign
from tests.assignment.mixes import Mix, check_answer

pytestmark = pytest.mark.kernel


@pytest.fixture
def no_flows(monkeypatch):
    monkeypatch.setattr(_assign, "solve_flow", lambda *_: pytest.fail("the flow engine ran"))


def forms(allowed):
    values = np.random.default_rng(0).integers(1, 99, allowed.shape)
    dense = np.where(allowed, values, np.inf)
    yield from (dense, np.asfortranarray(dense, np.float32), csr_array(values * allowed))
    yield np.ma.array(values, mask=~allowed)


def explained(costs, **options):
    with pytest.raises(InfeasibleError) as caught:
        assign(costs, **options)
    return caught.value


@pytest.mark.parametrize(
    "shape", [(400, 400), (400, 410), (410, 400), (350, 500), (500, 350), (60, 60), (70, 50)]
)
@pytest.mark.parametrize("seed", range(4))
def test_a_witness_has_one_partner_too_few(shape, seed, no_flows):
    rng = np.random.default_rng(seed)
    allowed = rng.random(shape) < [0.005, 0.03, 0.3, 1][seed]
    side = allowed if shape[0] <= shape[1] else allowed.T
    crowd = [2, 30, min(shape) // 2, min(shape) - 1][seed]
    side[np.ix_(rng.permutation(len(side))[:crowd], rng.permutation(max(shape))[crowd - 1 :])] = 0
    for costs in forms(allowed):
        error = explained(costs)
        if len(error.rows) > len(error.cols):
            assert shape[0] <= shape[1]
            members, offered, lines = error.rows, error.cols, allowed
        else:
            assert shape[1] <= shape[0]
            members, offered, lines = error.cols, error.rows, allowed.T
        assert offered == np.flatnonzero(lines[members].any(axis=0)).tolist()
        assert len(offered) + 1 == len(set(members)) <= crowd
        assert str(error).endswith(f" for {len(members)}")


def test_the_smaller_witness_comes_from_a_side_with_minimums(no_flows):
    allowed = np.ones((400, 400), bool)
    allowed[2:, -3:] = False
    for costs in forms(allowed):
        message = "columns 397, 398 and 399 can only go to rows 0 or 1: 2 places for 3"
        assert str(explained(costs)) == message
        assert explained(costs, col_min=0).rows == list(range(2, 400))


def test_a_witness_names_absent_members_too(no_flows):
    allowed = np.ones((400, 420), bool)
    allowed[5:7, 3:] = False
    for costs in forms(allowed):
        error = explained(costs, forced=[(0, 0)], col_max={1: 0})
        assert (error.rows, error.cols) == ([5, 6], [0, 1, 2])
        assert str(error).endswith("given the forced pairs: 1 place for 2")


@pytest.mark.parametrize("seed", range(30))
def test_absent_members_agree_with_an_integer_program(seed, request):
    rng = np.random.default_rng(seed)
    height, width = shape = tuple(rng.integers(8, 14, 2))
    values, allowed = rng.integers(-50, 50, shape), rng.random(shape) < 0.8
    row_max, col_max = np.ones(height, int), np.ones(width, int)
    rows, cols = rng.permutation(height), rng.permutation(width)
    row_max[rows[2 : rng.integers(2, 5)]] = col_max[cols[2 : rng.integers(2, 5)]] = 0
    forced = list(zip(rows[: seed % 3].tolist(), cols.tolist(), strict=False))
    allowed[rows[:2], cols[:2]] = True
    options = {"row_max": row_max, "col_max": col_max, "forced": forced, "maximize": seed % 2 == 0}
    options |= [{}, {"partial": True}, {"cost_limit": -9}, {"fill": False}, {}][seed % 5]
    mix = Mix(values / 8 if seed % 4 < 2 else values, allowed, options)
    if (best := mix.best_by_integer_program()) is not None:
        request.getfixturevalue("no_flows")
    for form in mix.forms():
        check_answer(mix, form(), best)


@pytest.mark.parametrize("seed", range(12))
def test_a_bottleneck_that_keeps_many_pairs_agrees_with_scipy(seed):
    rng = np.random.default_rng(seed)
    size = [40, 350][seed % 2]
    costs = rng.random((size, 4)) @ rng.random((4, size))
    costs = np.rint(costs * [1e6, 3, 1e3][seed % 3]).astype([float, int][seed // 6])
    for sign in (1, -1):
        options = {"objective": "bottleneck", "maximize": sign < 0}
        result = assign(sign * costs, **options)
        worst = (sign * result.costs).max()
        assert maximum_bipartite_matching(csr_array(costs < worst)).min() < 0
        best = linear_sum_assignment(np.where(costs <= worst, costs, np.inf))
        assert sign * result.total == costs[best].sum()
        verify(sign * costs, result, **options)


@pytest.mark.parametrize("family", ["product", "lowrank", "wide range"])
@pytest.mark.parametrize("places", [1, 3])
def test_a_long_search_for_the_ceiling_ends_at_the_least(family, places, instruction_set):
    rng = np.random.default_rng(places)
    width = 70
    height = places * width
    costs = rng.random((height, 4)) @ rng.random((4, width))
    if family == "product":
        costs = np.outer(rng.permutation(height) + 1.0, rng.permutation(width) + 1.0)
    elif family == "wide range":
        costs = np.sinh(20 * (costs - 0.8))
    for form in (costs, csr_array(costs)):
        result = assign(form, col_max=places, objective="bottleneck")
        better = np.tile(costs < result.costs.max(), places)
        assert len(result.rows) == height
        assert maximum_bipartite_matching(csr_array(better)).min() < 0
        verify(form, result, col_max=places, objective="bottleneck")


def test_a_penalty_too_small_to_keep_a_pair_out_changes_nothing():
    size = 40
    costs = np.where(np.tri(size, k=-1), 10, 50)
    np.fill_diagonal(costs, 10)
    costs[np.arange(1, size), np.arange(size - 1)] = 0
    costs[0, -1] = 11  # completes a cycle of zeros
    result = assign(costs, objective="bottleneck")
    assert result.costs.tolist() == [10] * size
