"""Exact integers, huge fillers, and floats near the ends of their range."""

import math
import sys

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from allotter import assign, verify
from tests.assignment.mixes import check_answer, random_mix

pytestmark = pytest.mark.kernel

INT_MAX, INT_MIN, FLOAT_MAX = 2**63 - 1, -(2**63), sys.float_info.max


def with_fillers(dtype, fillers, base=0, step=1):
    def draw(rng, shape):
        values = base + step * rng.integers(0, 20, shape).astype(object)
        huge = rng.random(shape) < rng.choice([0.2, 0.6])
        values[huge] = rng.choice(np.array(fillers, object), huge.sum())
        return values.astype(dtype)

    return draw


KINDS = {
    "one float filler": with_fillers(float, [1e20], step=1 / 8),
    "float fillers of both signs": with_fillers(float, [1e20, -1e20, 2e20]),
    "levels of float fillers": with_fillers(float, [1e12, 1e30, -1e100, 1e300, 3e300]),
    "unrelated float fillers": with_fillers(float, [1e20, 1e25, math.pi * 1e24]),
    "the largest float": with_fillers(float, [FLOAT_MAX, -FLOAT_MAX]),
    "float32": with_fillers(np.float32, [3e38, 1e20]),
    "subnormal": with_fillers(float, [1.0], step=5e-324),
    "near overflow": with_fillers(float, [0.0], step=2.0**1019),
    "the largest int64": with_fillers(np.int64, [INT_MAX], base=-5),
    "int64 extremes": with_fillers(np.int64, [INT_MAX, INT_MIN, INT_MAX - 1]),
    "unrelated int fillers": with_fillers(np.int64, [INT_MAX, 10**18, 10**9]),
    "far from zero": with_fillers(np.int64, [INT_MAX, 0], base=2**60),
    "wide integers": lambda rng, shape: (
        rng.integers(-2, 3, shape) * 2**55 + rng.integers(0, 9, shape)
    ),
    "uint64": with_fillers(np.uint64, [2**64 - 1, 3], base=2**63),
    "Python ints": with_fillers(object, [10**20, -(10**40), 10**40 + 1]),
    "Python ints far from zero": with_fillers(object, [10**60], base=10**30),
    "int8": with_fillers(np.int8, [127, -128]),
}


@pytest.mark.parametrize("kind", KINDS)
def test_extreme_numbers_agree_with_enumeration(kind, route):
    first = 1000 * (route == "flow engine")
    for seed in range(first, first + 40):
        mix = random_mix(seed, 4, KINDS[kind])
        check_answer(mix, mix.form(seed), mix.best_by_enumeration())


@pytest.mark.parametrize("filler", [1e20, -1e20, INT_MAX, INT_MIN])
@pytest.mark.parametrize("share", [0.5, 0.995])
def test_a_filler_acts_like_any_value_that_outweighs_the_rest(filler, share, route):
    rng = np.random.default_rng(1)
    small, huge = rng.integers(0, 1000, (300, 300)), rng.random((300, 300)) < share
    modest = np.where(huge == (filler > 0), 10**6, 0) + np.where(huge, 0, small)
    costs = np.where(huge, filler, small)
    result = assign(costs)
    assert modest[result.rows, result.cols].sum() == modest[linear_sum_assignment(modest)].sum()
    verify(costs, result)


@pytest.mark.parametrize("power", [-1000, -300, -7, 9, 300, 1000])
def test_scaling_by_a_power_of_two_gives_the_same_pairs(power):
    for seed in range(12):
        costs = np.random.default_rng(seed).integers(0, 3 + seed**3, (40, 9)) / 7
        options = {"col_max": 5, "row_max": 1 + seed % 2}
        assert assign(costs * 2.0**power, **options).pairs == assign(costs, **options).pairs


@pytest.mark.parametrize("sigma", [5, 50, 150])
def test_heavy_tails_do_not_blur_the_costs_in_use(sigma):
    costs = np.exp(sigma * np.random.default_rng(sigma).normal(size=(120, 40)))
    copies = np.repeat(costs, 3, axis=1)
    result = assign(costs, col_max=3)
    assert result.total == pytest.approx(copies[linear_sum_assignment(copies)].sum(), 1e-12, 0)
    verify(costs, result, col_max=3)


def test_integers_stay_exact_beside_infinity_and_whole_floats(route):
    big = 2**60
    for never in (math.inf, 1e30):
        rows = [[big + 1, big, never], [big, big + 1, never], [never, never, big]]
        cells = {(i, j): cost for i, row in enumerate(rows) for j, cost in enumerate(row)}
        for costs in (rows, cells):
            result = assign(costs)
            assert (result.cols.tolist(), result.total) == ([1, 0, 2], 3 * big)
            assert type(result.total) is int


def test_integers_that_are_too_far_apart_are_refused():
    costs = np.random.default_rng(0).integers(-(2**62), 2**62, (200, 200))
    for options in ({}, {"col_max": 2}):
        with pytest.raises(ValueError, match=r"too far apart.*2\*\*62"):
            assign(costs, **options)


def test_a_fractional_limit_on_integers():
    assert assign([[3, 9], [9, 2]], cost_limit=2.5, col_max=2).pairs == [(1, 1)]
    assert assign([[3, 9], [9, 2]], cost_limit=3.5, col_max=2).total == 5


def test_a_pair_at_the_limit_does_not_pay(route):
    for dtype in (int, float):
        assert assign(np.full((3, 3), 4, dtype), cost_limit=4).pairs == []


def test_infinite_limits(route):
    costs = [[1, 4], [4, 9]]
    assert assign(costs, cost_limit=math.inf).total == 8
    assert assign(costs, cost_limit=-math.inf).pairs == []
    assert assign(costs, cost_limit=-math.inf, maximize=True).total == 10
    assert assign(costs, cost_limit=-math.inf, row_min=[0, 1]).pairs == [(1, 0)]
