import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.sparse import coo_array, eye_array

from allotter import InfeasibleError, _core, assign, assign_k_best
from tests.assignment.ordered.test_ordered import KINDS, forms

pytestmark = pytest.mark.kernel


def every_total(costs, allowed):
    """Each assignment's exact total, by its pairs."""
    m, n = costs.shape
    exact = costs.tolist()
    totals = {}
    for picks in itertools.permutations(range(max(m, n)), min(m, n)):
        pairs = sorted((i, j) if m <= n else (j, i) for i, j in enumerate(picks))
        if all(allowed[pair] for pair in pairs):
            totals[tuple(pairs)] = sum(Fraction(exact[i][j]) for i, j in pairs)
    return totals


@pytest.mark.parametrize("kind", KINDS)
def test_agrees_with_enumeration(kind):
    rng = np.random.default_rng(0)
    for _ in range(300 if kind == "small" else 25):
        shape = rng.integers(0, 6, 2)
        small = rng.integers(-20, 21, shape) // rng.choice([1, 10])
        sign = 1 if kind == "unsigned" else int(rng.choice([1, -1]))
        costs = KINDS[kind](small, rng.random(shape) < rng.random())
        costs = costs if sign > 0 else -costs
        allowed = rng.random(shape) < rng.choice([0.6, 1])
        k = int(rng.choice([1, 2, 7, 30, 10**30]))
        totals = every_total(costs, allowed)
        for form in forms(costs, allowed, sign):
            if not totals:
                with pytest.raises(InfeasibleError):
                    assign_k_best(form, k, maximize=sign < 0)
                continue
            results = assign_k_best(form, k, maximize=sign < 0)
            found = [totals[tuple(result.pairs)] for result in results]
            assert found == sorted(totals.values(), reverse=sign < 0)[:k]
            assert len(set(results)) == len(results)
            assert results[0] == assign(form, maximize=sign < 0)


def murty_from_scratch(costs, k):
    """Murty's partition with each part solved anew by SciPy."""
    parts, totals = [(0, costs if len(costs) <= len(costs.T) else costs.T)], []
    for _ in range(k):
        _, part = parts.pop(min(range(len(parts)), key=lambda at: parts[at][0]))
        rows, cols = linear_sum_assignment(part)
        totals.append(part[rows, cols].sum())
        for row, col in zip(rows, cols, strict=True):
            child = part.copy()
            child[row, col] = 1e9
            parts.append((child[linear_sum_assignment(child)].sum(), child))
            part = part.copy()
            part[row, np.arange(part.shape[1]) != col] = 1e9
    return totals


@pytest.mark.parametrize("shape", [(30, 30), (20, 45), (45, 20)])
def test_agrees_with_solving_each_part_anew(shape):
    rng = np.random.default_rng(1)
    low_rank = rng.random((shape[0], 2)) @ rng.random((2, shape[1]))
    for costs in (rng.random(shape), low_rank, rng.integers(1, 60, shape) / 10):
        totals = [result.total for result in assign_k_best(costs, 40)]
        assert totals == sorted(totals)
        assert totals == pytest.approx(murty_from_scratch(costs, 40), rel=1e-12)


def test_the_kernel_mends_wrong_prices():
    rng = np.random.default_rng(2)
    for _ in range(100):
        costs = rng.integers(0, 30, (4, rng.integers(4, 7)))
        starts = np.arange(5) * costs.shape[1]
        best = starts[:-1] + linear_sum_assignment(costs)[1]
        prices = rng.normal(0, 100, costs.shape[1])
        dense = np.empty(0, np.int32)
        ranked = _core.k_best.rank(starts, dense, costs.ravel(), best, prices, 20)
        expected = sorted(every_total(costs, costs >= 0).values())[:20]
        assert costs[range(4), ranked.reshape(-1, 4)].sum(axis=1).tolist() == expected


def test_the_three_best():
    results = assign_k_best([[1, 4, 6], [2, 7, 3], [5, 2, 9]], 3)
    assert [(result.total, result.row_prices) for result in results] == [
        (t, None) for t in (6, 10, 12)
    ]


def test_labels_come_back():
    results = assign_k_best({("Ana", "Desk"): 2, ("Bo", "Desk"): 1}, 5)
    assert [(result.pairs, result.unassigned_rows) for result in results] == [
        ([("Bo", "Desk")], ["Ana"]),
        ([("Ana", "Desk")], ["Bo"]),
    ]


def test_python_integers_past_64_bits():
    results = assign_k_best([[10**30 + 2, 10**30, 10**30 + 1]], 3)
    assert [result.total - 10**30 for result in results] == [0, 1, 2]


def test_sparse_costs_stay_sparse():
    n = 100_000
    swap = coo_array(([3, 4], ([5, 6], [6, 5])), (n, n))
    results = assign_k_best(eye_array(n, dtype=int) + swap, 3)
    assert [result.total for result in results] == [n, n + 5]


@pytest.mark.parametrize("k", [0, -1, 1.5, "2", None, True])
def test_k_must_be_a_count(k):
    with pytest.raises(ValueError, match="k must be a whole number"):
        assign_k_best([[1]], k)


def test_bad_cells_are_named():
    with pytest.raises(ValueError, match="row 0, column 1"):
        assign_k_best([[1, math.nan], [2, 3]], 2)


def test_a_heavy_tail_does_not_swamp_the_small_costs():
    rng = np.random.default_rng(3)
    for _ in range(40):
        costs = np.exp(rng.normal(0, 30, (5, rng.integers(5, 7))))
        expected = sorted(every_total(costs, costs > 0).values())[:8]
        totals = [result.total for result in assign_k_best(costs, 8)]
        assert totals == pytest.approx(list(map(float, expected)), rel=1e-9, abs=0)
