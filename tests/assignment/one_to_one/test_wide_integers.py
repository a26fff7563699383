"""Integers that float64 cannot hold, against an exact dynamic program."""

import math

import numpy as np
import pytest
from scipy.sparse import csr_array

from allotter import assign, compat, verify
from allotter.assignment.one_to_one._kernels import Decline, solve_dense

pytestmark = pytest.mark.kernel

TOP = 2**63 - 1
EVERY_PAIR_PAYS = 2**80


def least_total(costs, toll):
    """Of `cost - toll`, over the sets of columns in use."""
    best = {0: 0}
    for row in costs.tolist():
        for used, total in list(best.items()):
            for col, cost in enumerate(row):
                if not used >> col & 1:
                    more = used | 1 << col
                    best[more] = min(best.get(more, math.inf), total + cost - toll)
    return min(best.values())


def total_of(costs, rows, cols, toll):
    return sum(cost - toll for cost in costs[rows, cols].tolist())


def wide(rng, bits):
    """The low bits decide wherever the high ones tie, or nearly do."""
    shape = rng.integers(2, 8, 2)
    high = [
        rng.integers(0, 2**bits, shape),
        rng.integers(0, 2 ** (bits - 1), (shape[0], 1))
        + rng.integers(0, 2 ** (bits - 1), shape[1]),
        rng.integers(0, 4, shape) * (2 ** (bits - 2) - 12345),
    ][rng.integers(3)]
    return high + rng.integers(0, 2 ** rng.choice([2, bits - 30, bits - 27]), shape)


@pytest.mark.parametrize("seed", range(150))
def test_they_stay_exact_in_the_kernel(seed):
    rng = np.random.default_rng(seed)
    costs = wide(rng, 54)
    costs[rng.random(costs.shape) < rng.choice([0, 0.5])] = TOP
    limit = [None, math.inf, float(rng.choice(costs.ravel()))][seed % 3]
    found = solve_dense(costs, maximize=False, cost_limit=limit, threads=1)
    assert not isinstance(found, Decline)
    toll = EVERY_PAIR_PAYS if seed % 3 < 2 else int(limit)
    assert total_of(costs, found.rows, found.cols, toll) == least_total(costs, toll)
    options = [{}, {"partial": True}, {"cost_limit": limit}][seed % 3]
    verify(costs, assign(costs, **options), **options)


@pytest.mark.parametrize("seed", range(40))
def test_the_drop_ins_take_any_spread(seed):
    costs = wide(np.random.default_rng(seed), 62)
    for maximize, signed in ((False, costs), (True, -costs)):
        rows, cols = compat.linear_sum_assignment(costs, maximize)
        assert total_of(signed, rows, cols, EVERY_PAIR_PAYS) == least_total(signed, EVERY_PAIR_PAYS)


def test_costs_far_from_zero_beside_a_filler():
    costs = 2**61 + np.random.default_rng(0).integers(0, 1000, (9, 9))
    costs[:3, 2:] = TOP
    rows, cols, *_ = solve_dense(costs, maximize=False, cost_limit=None, threads=1)
    assert total_of(costs, rows, cols, EVERY_PAIR_PAYS) == least_total(costs, EVERY_PAIR_PAYS)


@pytest.mark.parametrize("form", [np.asarray, csr_array])
@pytest.mark.parametrize("limit", [2**63, 2**61, 2**54])
def test_a_cost_that_rounds_to_the_limit_still_pays(form, limit):
    costs = np.full((3, 3), limit - 1)
    costs[0, 0] = 2
    assert assign(form(costs), cost_limit=float(limit)).total == 2 * limit
