"""The drop-ins against their owners on random costs, and on costs that the owners get wrong."""

import lap
import numpy as np
import pytest
import scipy.sparse as sp
from numpy import inf, nan
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import maximum_bipartite_matching, min_weight_full_bipartite_matching

from allotter import compat

pytestmark = pytest.mark.kernel


def matrices(count, square=False):
    """Positive costs, with ties and forbidden pairs, on both sides of each kernel's size limit."""
    rng = np.random.default_rng(count)
    for turn in range(count):
        rows, cols = rng.integers(*((130, 180) if turn % 25 == 0 else (1, 40)), size=2)
        costs = 0.01 + rng.random((rows, rows if square or turn % 3 == 0 else cols))
        if turn % 2:
            costs = np.ceil(costs * 6) / 8
        costs[rng.random(costs.shape) < rng.choice([0, 0, 0.5, 0.9])] = inf
        yield costs


def allowed_pairs(costs):
    return sp.csr_array(np.where(costs < inf, costs, 0))


def total(solve, given, costs, maximize):
    try:
        rows, cols = solve(given, maximize)
    except ValueError as error:
        return str(error)
    assert (np.diff(rows) > 0).all() and len(set(cols)) == len(rows) == min(costs.shape)
    return round(costs[rows, cols].sum(), 9)


def pairs_of(x, y):
    rows = np.flatnonzero(x >= 0)
    assert (y[x[rows]] == rows).all() and np.count_nonzero(y >= 0) == len(rows)
    return rows, x[rows]


@pytest.mark.parametrize("sign", [1, -1])
def test_linear_sum_assignment_agrees_with_scipy(sign, instruction_set):
    for costs in matrices(150):
        given = sign * costs, costs, sign < 0
        assert total(compat.linear_sum_assignment, *given) == total(linear_sum_assignment, *given)


@pytest.mark.parametrize("sign", [1, -1])
def test_min_weight_agrees_with_scipy(sign):
    for costs in matrices(120):
        costs = np.ceil(costs * 1024)  # SciPy can cycle for ever on fractions
        given = sign * allowed_pairs(costs), costs, sign < 0
        expected = total(min_weight_full_bipartite_matching, *given)
        assert total(compat.min_weight_full_bipartite_matching, *given) == expected


@pytest.mark.parametrize("limit", [0.05, 0.5, 0.8, 3])
def test_lapjv_with_a_limit_agrees_with_lap(limit, instruction_set):
    for costs in matrices(60):
        ours, x, y = compat.lapjv(costs, extend_cost=True, cost_limit=limit)
        theirs, their_x, _ = lap.lapjv(costs, extend_cost=True, cost_limit=limit)
        rows, cols = pairs_of(x, y)
        assert ours == costs[rows, cols].sum()
        assert ours - limit * len(rows) == pytest.approx(theirs - limit * (their_x >= 0).sum())


def check_full(costs, result):
    """Without a full matching, as many pairs as possible must still be allowed ones."""
    found, x, y = result
    paid = costs[pairs_of(x, y)]
    most = np.count_nonzero(maximum_bipartite_matching(allowed_pairs(costs)) >= 0)
    assert (len(paid), np.count_nonzero(paid < inf)) == (min(costs.shape), most)
    assert found == pytest.approx(paid.sum())
    return found


def test_lapjv_agrees_with_lap():
    for costs in matrices(150):
        found = check_full(costs, compat.lapjv(costs, True))
        finite = np.minimum(costs, 1e3)
        expected = lap.lapjv(finite, True)[0]
        assert found == (inf if expected >= 1e3 else pytest.approx(expected))


def test_nan_in_lapjv_forbids_as_inf_does():
    for costs in matrices(40):
        x, y = compat.lapjv(np.where(costs < inf, costs, nan), True, return_cost=False)
        assert np.array_equal(pairs_of(x, y), pairs_of(*compat.lapjv(costs, True)[1:]))


def test_lapmod_agrees_with_lap():
    for costs in matrices(100, square=True):
        costs[0, 0] = 1
        matrix = allowed_pairs(costs)
        given = len(costs), matrix.data, matrix.indptr, matrix.indices
        if check_full(costs, result := compat.lapmod(*given)) < inf:
            assert result[0] == pytest.approx(lap.lapmod(*given)[0])


@pytest.mark.parametrize("size", [1, 7, 8, 9, 128, 129, 300])
def test_totals_equal_laps_to_the_last_bit(size):
    costs = np.random.default_rng(size).random((size, size))
    matrix = sp.csr_array(costs)
    given = size, matrix.data, matrix.indptr, matrix.indices
    assert compat.lapjv(costs)[0] == lap.lapjv(costs)[0]
    assert compat.lapmod(*given)[0] == lap.lapmod(*given)[0]


@pytest.mark.parametrize("shape", [(8, 8), (3, 9), (9, 3), (300, 300), (150, 400), (400, 150)])
@pytest.mark.parametrize("value", [0, 1, -2.5])
def test_a_constant_matrix_gives_the_identity(shape, value):
    identity = list(range(min(shape)))
    rows, cols = compat.linear_sum_assignment(np.full(shape, value))
    assert rows.tolist() == cols.tolist() == identity
    assert compat.lapjv(np.full(shape, value), True)[1][: min(shape)].tolist() == identity


@pytest.mark.parametrize(
    ("costs", "cols"),
    [
        ([[5, 1e20], [1, 1e20]], [1, 0]),
        ([[1, 2, 1e12], [2, 5, 1e12], [4, 9, 1e12]], [1, 0, 2]),
        ([[3e-12, 1e-12], [1e-12, 3e-12]], [1, 0]),
        ([[2**53 + 1, 2**53], [2**53, 2**53 + 1]], [1, 0]),
        ([[2**63 - 1, -(2**63)], [-(2**62), 2**62 + 12345]], [1, 0]),
        ([[1e300, 1e300, 1e300], [2e-300, 1e-300, 1e200], [1e-300, 2e-300, 1e200]], [2, 1, 0]),
    ],
)
def test_extreme_numbers(costs, cols):
    costs = np.array(costs)
    assert compat.linear_sum_assignment(costs)[1].tolist() == cols
    assert compat.lapjv(costs)[1].tolist() == cols
    if costs.dtype.kind == "f":
        assert compat.min_weight_full_bipartite_matching(sp.csr_array(costs))[1].tolist() == cols


def test_integers_too_wide_for_assign_are_rounded_as_scipy_does():
    costs = np.random.default_rng(0).integers(-(2**63), 2**63, (12, 12))
    assert np.array_equal(compat.linear_sum_assignment(costs), linear_sum_assignment(costs))


def test_lapjv_uses_nan_only_where_it_must():
    costs = np.array([[1, nan], [nan, nan]])
    found, x, y = compat.lapjv(costs)
    assert np.isnan(found) and x.tolist() == y.tolist() == [0, 1]
    assert np.isnan(costs).sum() == 3


@pytest.mark.parametrize("size", [2, 40])
def test_lapmod_takes_unsorted_and_repeated_columns(size):
    cc = np.append([5.0, 9, 1, 7, 2, 3, nan], np.ones(size - 2))
    kk = np.append([1, 0, 0, 0, 1, 0, 1], np.arange(2, size))
    found, x, _ = compat.lapmod(size, cc, np.append([0, 4], np.arange(7, size + 6)), kk)
    assert (found, x.tolist()) == (size + 1, list(range(size)))


@pytest.mark.parametrize(
    ("n", "ii", "kk", "message"),
    [
        (3, [0, 2, 4], [0, 1, 0, 1], "ii must be"),
        (-1, [0, 2, 4], [0, 1, 0, 1], "ii must be"),
        (2, [0, 5, 4], [0, 1, 0, 1], "ii must be"),
        (2, [1, 2, 4], [0, 1, 0, 1], "ii must be"),
        (2, [0, 2, 9], [0, 1, 0, 1], "ii must be"),
        (2, [0, 2, 4], [0, 1, 0], "equally long"),
        (2, [0, 2, 4], [0, 1, 0, 2], "kk must hold"),
        (2, [0, 2, 4], [0, 1, -1, 1], "kk must hold"),
        (2, [0, 2, 4], [0, 1, 0, 2**32 + 1], "kk must hold"),
    ],
)
def test_lapmod_refuses_malformed_rows(n, ii, kk, message):
    with pytest.raises(ValueError, match=message):
        compat.lapmod(n, np.ones(4), np.array(ii), np.array(kk))
