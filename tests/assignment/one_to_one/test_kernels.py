"""The one-to-one kernels, against SciPy, brute force and their own prices."""

import math
from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array

from allotter import _core, assign, verify
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.one_to_one._kernels import Decline, solve_dense, solve_sparse
from benchmarks import odd_workloads, workloads

pytestmark = pytest.mark.kernel

FAMILIES = workloads.DENSE + odd_workloads.DENSE


def family(name, rows, cols, seed=0):
    return (workloads if name in workloads.DENSE else odd_workloads).dense(name, rows, cols, seed)


def dense(costs, limit=None, maximize=False, threads=1):
    return solve_dense(costs, maximize=maximize, cost_limit=limit, threads=threads)


def sparse(costs, limit=None, maximize=False):
    allowed = np.isfinite(costs)
    indptr = np.concatenate([[0], allowed.sum(1).cumsum()])
    indices = allowed.nonzero()[1].astype(np.int32)
    return solve_sparse(
        costs.shape, indptr, indices, costs[allowed], maximize=maximize, cost_limit=limit
    )


def assert_proved(costs, found, limit=None):
    """The prices are a proof of optimality, up to rounding."""
    assert isinstance(found, Pairing)
    rows, cols, row_prices, col_prices = found
    assert len(set(rows)) == len(set(cols)) == len(rows)
    assert limit is not None or len(rows) == min(costs.shape)
    slack = 1e-13 * max(np.abs(row_prices).max(initial=0), np.abs(col_prices).max(initial=0))
    reduced = costs - row_prices[:, None] - col_prices
    assert reduced.min(initial=0) >= -slack
    assert np.abs(reduced[rows, cols]).max(initial=0) <= slack
    row_top = 0 if limit is None else row_prices.max() if limit == math.inf else limit
    for prices, used, top in ((row_prices, rows, row_top), (col_prices, cols, 0)):
        if len(used) < len(prices) or limit is not None:
            assert prices.max() <= top + slack
            assert np.abs(np.delete(prices, used) - top).max(initial=0) <= slack


def scipy_most_pairs(costs):
    allowed = np.isfinite(costs)
    rows, cols = linear_sum_assignment(~allowed)
    spare = len(rows) - allowed[rows, cols].sum()
    wide = costs if costs.shape[0] <= costs.shape[1] else costs.T
    rows, cols = linear_sum_assignment(np.hstack([wide, np.zeros((len(wide), spare))]))
    real = cols < wide.shape[1]
    return real.sum(), wide[rows[real], cols[real]].sum()


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize(
    "shape", [(40, 40), (30, 50), (150, 150), (410, 410), (330, 500), (500, 330)]
)
def test_every_family_gives_scipys_total_and_the_same_pairs_everywhere(name, shape):
    costs = family(name, *shape)
    before, answers = _core.instruction_set(), []
    for instruction_set in _core.supported_instruction_sets():
        _core.use_instruction_set(instruction_set)
        answers.append(dense(costs))
    _core.use_instruction_set(before)
    answers += [
        dense(np.asfortranarray(costs)),
        dense(-costs, maximize=True),
        dense(costs * 2.0**-300),
        dense(costs * 2.0**200),
    ]
    first = answers[0]
    assert_proved(costs, first)
    assert all(np.array_equal(first[:2], other[:2]) for other in answers)
    total = costs[linear_sum_assignment(costs)].sum()
    assert costs[first.rows, first.cols].sum() == pytest.approx(total, rel=1e-12, abs=0)
    assert_proved(costs, sparse(costs))


@pytest.mark.parametrize("name", ["uniform", "ties", "plane", "shifted", "product", "gated"])
def test_the_thread_count_changes_nothing(name):
    costs = family(name, 1150, 1150)
    alone = dense(costs)
    assert_proved(costs, alone)
    for threads in (2, 3):
        together = dense(costs, threads=threads)
        assert all(map(np.array_equal, alone, together))


def random_problem(seed, largest):
    rng = np.random.default_rng(seed)
    rows, cols = rng.integers(1, largest, 2)
    cols = rows if rng.random() < 0.4 else cols
    name = rng.choice([*workloads.DENSE, "normal", "grid", "few-kinds", "offsets", "sorted-line"])
    costs = family(name, rows, cols, seed)
    share = rng.choice([1, 1, 0.5, 0.1, 4 / cols, 1.5 / cols])
    limit = [None, math.inf, float(np.quantile(costs, rng.random() ** 3)), 1e4][rng.integers(4)]
    costs[rng.random(costs.shape) > share] = np.inf
    return costs, limit


def assert_best(costs, found, limit):
    if limit is not None and limit < math.inf:
        assert_proved(costs, found, limit)
        gains = np.minimum(costs - limit, 0)
        best = gains[linear_sum_assignment(gains)].sum()
        assert (costs[found.rows, found.cols] - limit).sum() == pytest.approx(best, rel=1e-11)
        return
    pairs, total = scipy_most_pairs(costs)
    if limit is None and pairs < min(costs.shape):
        assert found is Decline.INFEASIBLE
        return
    assert_proved(costs, found, limit)
    assert len(found.rows) == pairs
    assert costs[found.rows, found.cols].sum() == pytest.approx(total, rel=1e-11)


@pytest.mark.parametrize(("largest", "cases"), [(10, 1000), (60, 300), (330, 150)])
def test_random_holes_and_limits(instruction_set, largest, cases):
    for seed in range(cases):
        costs, limit = random_problem(seed, largest)
        assert_best(costs, dense(costs, limit), limit)
        assert_best(costs, sparse(costs, limit), limit)


@pytest.mark.parametrize("dtype", [np.float32, np.int32, np.int64])
@pytest.mark.parametrize("size", [7, 45, 301])
@pytest.mark.parametrize("maximize", [False, True])
def test_each_cell_type_is_read_as_it_is(instruction_set, dtype, size, maximize):
    costs = (1e6 * family("plane", 2 * size, size + 3) - 4e5).astype(dtype)[::-2]
    found = dense(costs, maximize=maximize)
    wide = costs.astype(float)
    assert wide[found.rows, found.cols].sum() == wide[linear_sum_assignment(wide, maximize)].sum()


@pytest.mark.parametrize("size", [5, 33, 290])
@pytest.mark.parametrize("bad", [np.nan, -np.inf])
def test_a_bad_cell_is_found_wherever_it_is(instruction_set, size, bad):
    for col in {0, 1, size // 2, size - 2, size - 1}:
        costs = family("plane", size, size)
        costs[size - 1 - col, col] = bad
        assert dense(costs) is dense(costs, limit=0.5) is Decline.INVALID
        assert dense(-costs, maximize=True) is Decline.INVALID


@pytest.mark.parametrize("size", [6, 50, 400])
@pytest.mark.parametrize("filler", [1e12, 1e20, np.finfo(float).max, np.iinfo(np.int64).max])
@pytest.mark.parametrize("per_row", [2, 12])
def test_a_filler_does_not_swamp_small_costs(size, filler, per_row):
    rng = np.random.default_rng(size)
    small = rng.integers(1, 1000, (size, size))
    real = rng.random(small.shape) < per_row / size
    rows, cols, *_ = dense(np.where(real, small, filler))
    kept = real[rows, cols]
    assert len(set(cols)) == size
    assert (kept.sum(), small[rows, cols][kept].sum()) == scipy_most_pairs(
        np.where(real, small, np.inf)
    )


@pytest.mark.parametrize("filler", [10**9, 1e20, np.iinfo(np.int64).max])
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("shape", [(400, 400), (380, 400), (400, 300)])
def test_a_needed_filler_beside_forbidden_pairs(filler, sign, shape):
    rng = np.random.default_rng(1)
    small, draw = rng.integers(1, 1000, shape), rng.random(shape)
    real, allowed = draw < 0.005, draw < 0.04
    costs = sign * np.where(real, small, filler)
    pairs = csr_array((costs[allowed], allowed.nonzero()), shape=shape)
    starts, indices = pairs.indptr.astype(np.int64), pairs.indices.astype(np.int32)
    found = solve_sparse(shape, starts, indices, pairs.data, maximize=sign < 0, cost_limit=None)
    modest = np.where(real, small, np.where(allowed, 10**6, np.inf))
    best = modest[linear_sum_assignment(modest)].sum()
    assert modest[found.rows, found.cols].sum() == best > 10**6
    for given_costs in (pairs, np.ma.array(costs, mask=~allowed)):
        verify(given_costs, assign(given_costs, maximize=sign < 0), maximize=sign < 0)


@pytest.mark.parametrize("size", [3, 300])
@pytest.mark.parametrize("offset", [2**53, -(2**62)])
def test_large_integers_close_together_are_exact(size, offset):
    small = np.random.default_rng(0).integers(0, 50 * size, (size, size))
    for found in (dense(small + offset), sparse(small + offset)):
        assert small[found.rows, found.cols].sum() == small[linear_sum_assignment(small)].sum()


@pytest.mark.parametrize("size", [8, 200])
@pytest.mark.parametrize("exponent", [-1070, 1010])
def test_floats_at_the_ends_of_their_range(size, exponent):
    costs = family("ints", size, size)
    assert np.array_equal(dense(np.ldexp(costs, exponent)).cols, dense(costs).cols)


AWKWARD = [0, 1, 2, 3, -1, 7, 2**53, 2**53 + 1, 2**62, 2**62 + 1, 2**63 - 1, -(2**63), 10**15]


@pytest.mark.parametrize("solve", [dense, sparse])
@pytest.mark.parametrize("maximize", [False, True])
def test_integers_are_exact_or_declined(solve, maximize):
    rng, solved = np.random.default_rng(0), 0
    for _ in range(400):
        values = rng.choice(np.array(AWKWARD), rng.integers(2, 6))
        costs = rng.choice(values, (3, 4))
        found = solve(costs, maximize=maximize)
        if found is not Decline.RANGE:
            totals = [sum(costs[range(3), cols].tolist()) for cols in permutations(range(4), 3)]
            assert sum(costs[found.rows, found.cols].tolist()) == (max if maximize else min)(totals)
            solved += int(costs.max()) > 2**53
    assert solved > 50


@pytest.mark.parametrize("solve", [dense, sparse])
def test_several_fillers_are_exact(solve):
    rng = np.random.default_rng(0)
    for _ in range(400):
        costs = rng.choice([1, 2, 3, 5, 1e20, 1e30, -1e20], (3, 4))
        exact, found = np.vectorize(Fraction)(costs), solve(costs)
        best = min(exact[range(3), cols].sum() for cols in permutations(range(4), 3))
        assert exact[found.rows, found.cols].sum() == best


@pytest.mark.parametrize("shape", [(45, 60), (70, 41), (300, 300), (280, 420), (420, 400)])
@pytest.mark.parametrize("fillers", [[1e5], [1e18], [1e12, 1e30], [2**63 - 1], [10**9, 10**18]])
def test_needed_fillers_count_first_and_stay_in_the_kernel(shape, fillers, instruction_set):
    rng = np.random.default_rng(shape[0])
    for share, holes, order in ((0.99, 0, "C"), (0.98, 0.01, "F"), (0.5, 0.1, "C"), (0.02, 0, "F")):
        small = rng.integers(1, 50, shape)
        tier = (rng.random(shape) < share) * rng.integers(1, len(fillers) + 1, shape)
        tier[:3], tier[:, :3] = 1, 1
        modest = np.where(tier, 10.0 ** (2 + 3 * tier), small)
        costs = np.where(tier, np.array([0, *fillers])[tier], small)
        if costs.dtype == float:
            costs[rng.random(shape) < holes] = np.inf
            modest[costs == np.inf] = np.inf
        least = modest[linear_sum_assignment(modest)].sum()
        for found in (dense(np.array(costs, order=order)), sparse(costs)):
            assert_proved(costs, found)
            assert modest[found.rows, found.cols].sum() == least


@pytest.mark.parametrize("seed", [316, 522, 1003, 1139])
def test_floats_of_any_range_stay_in_the_kernel(seed):
    costs = workloads.odd(seed)
    found = dense(costs)
    assert isinstance(found, Pairing)
    ours, theirs = costs[found.rows, found.cols], costs[linear_sum_assignment(costs)]
    assert math.fsum([*ours, *-theirs]) <= 1e-12 * abs(theirs).max()
    verify(costs, assign(costs))


def test_huge_integers_under_a_gate_stay_exact():
    costs, big = np.full((60, 60), 100), -(2**60)
    costs[:2, :2] = [[big + 1, big], [big, big + 1]]
    assert assign(costs).total == 2 * big + 58 * 100
    costs[:2, :2] = costs[:2, 1::-1].copy()
    assert assign(costs).total == 2 * big + 58 * 100


def test_leftovers_that_single_swaps_cannot_pair_off():
    costs = np.full((300, 300), 1e20)
    costs[range(4, 300), range(4, 300)] = np.arange(296)
    costs[:4, :4] = np.where(np.roll(np.eye(4), 1, axis=1), 1e20, np.inf)
    found = dense(costs)
    assert found.cols.tolist() == [1, 2, 3, 0, *range(4, 300)]


@pytest.mark.parametrize("shape", [(5, 5), (250, 250), (200, 300)])
def test_a_constant_matrix_gives_the_identity(shape):
    assert dense(np.full(shape, 3.0)).cols.tolist() == list(range(shape[0]))


@pytest.mark.parametrize("name", ["random", "nearest"])
def test_large_sparse_answers_are_proved_exactly(name):
    costs = workloads.sparse(name, 5000)
    indptr, indices = costs.indptr.astype(np.int64), costs.indices.astype(np.int32)
    found = solve_sparse(costs.shape, indptr, indices, costs.data, maximize=False, cost_limit=None)
    pairs = costs.tocoo()
    assert (pairs.data >= found.row_prices[pairs.row] + found.col_prices[pairs.col]).all()
    assert sorted(found.cols) == list(range(5000))
    assert costs[found.rows, found.cols].sum() == found.row_prices.sum() + found.col_prices.sum()


@pytest.mark.parametrize(
    ("indptr", "indices"), [([0, 1, 2], [0, 2]), ([0, 1, 2], [-1, 0]), ([0, 3, 2], [0, 1])]
)
def test_malformed_rows_never_reach_the_kernel(indptr, indices):
    with pytest.raises(ValueError, match="malformed"):
        solve_sparse(
            (2, 2), np.array(indptr), np.int32(indices), np.ones(2), maximize=False, cost_limit=None
        )


@pytest.mark.parametrize("spare", [0, 200, -200])
def test_renumbered_rows_and_columns_come_back_in_their_places(spare):
    size = 51_000
    costs = workloads.sparse("nearest", size, arcs=5)[
        : size - max(spare, 0), : size + min(spare, 0)
    ]
    verify(costs, assign(costs, partial=bool(spare)), partial=bool(spare))


@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.int32])
def test_a_nearly_square_matrix_with_offsets_on_its_columns(dtype):
    rng = np.random.default_rng(0)
    costs = (rng.integers(0, 9, (741, 730)) + rng.integers(0, 10**5, 730)).astype(dtype)
    found = dense(costs)
    assert_proved(costs, found)
    assert sum(costs[found[:2]].tolist()) == sum(costs[linear_sum_assignment(costs)].tolist())


def test_an_auction_in_a_long_tail_keeps_the_bits_of_the_costs_in_use():
    costs = workloads.odd(701159)
    best = math.fsum(costs[linear_sum_assignment(costs)])
    assert math.fsum(costs[dense(costs)[:2]]) == pytest.approx(best, rel=1e-12, abs=0)
