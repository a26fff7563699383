"""`group_min`, `even`, `seed` and `periods`, against brute force."""

from collections import Counter
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import chisquare

from allotter import InfeasibleError, VerificationError, assign, verify
from allotter._core import network
from allotter.rules import Apart, Together
from tests.assignment.mixes import check_prices, random_mix
from tests.assignment.program.ruled import Ruled, with_group_minimums

SEEDS = st.integers(0, 2**32)


def ties(rng, shape):
    return rng.integers(3, size=shape) * rng.choice([1, 0.125, 2**55, 1e18])


def grouped_mix(seed, longest, draw=None):
    rng, mix = np.random.default_rng(seed), random_mix(seed, longest, draw)
    width = mix.values.shape[1]
    mix.options.setdefault("col_group", rng.integers(0, 1 + width // 2, width).tolist())
    mix.options.setdefault("group_max", {})
    return with_group_minimums(mix, rng)


@settings(max_examples=600)
@given(SEEDS)
@pytest.mark.usefixtures("flow_method")
def test_group_minimums(seed):
    mix = grouped_mix(seed, 4)
    ruled, costs, options = Ruled(mix, []), mix.form(seed), mix.options | {"seed": seed % 2 or None}
    if (best := ruled.best_by_enumeration()) is None:
        with pytest.raises(InfeasibleError):
            assign(costs, **options)
        return
    result = assign(costs, **options)
    assert ruled.obeys(result)
    assert mix.score(result.costs.tolist()) == best
    check_prices(mix, result)
    verify(costs, result, **options)


def test_a_group_that_is_short_is_named():
    costs = {"Ana": {"Algebra": 1, "Botany": 2}, "Bo": {"Botany": 1}, "Cy": {"Botany": 3}}
    options = {"col_group": {"Algebra": "Dr Ash"}, "group_min": 2, "col_max": 3}
    with pytest.raises(
        InfeasibleError, match=r"Dr Ash .* Algebra can only go to Ana: 1 place for 2"
    ):
        assign(costs, **options)


@pytest.mark.kernel
@pytest.mark.parametrize("side", ["rows", "cols"])
@settings(max_examples=300)
@given(seed=SEEDS)
def test_even_has_the_least_squares_among_the_best(side, seed):
    mix = grouped_mix(seed, 4, ties) if seed % 3 == 0 else random_mix(seed, 4, ties)
    if not len(answers := Ruled(mix, []).answers()):
        return
    costs, members = mix.values[mix.allowed], np.nonzero(mix.allowed)[side == "cols"]

    def score(costs, members):
        return mix.score(costs.tolist()), int((np.bincount(members) ** 2).sum())

    best = min(score(costs[each], members[each]) for each in answers)
    options = mix.options | {"even": side}
    result = assign(mix.form(seed), seed=seed % 2 or None, **options)
    assert score(result.costs, getattr(result, side)) == best
    verify(mix.form(seed), result, **options)


def test_six_reviewers_with_equal_scores_share_the_papers():
    scores = np.full((12, 6), 0.7)
    result = assign(scores, col_max=6, maximize=True, even="cols")
    assert np.bincount(result.cols).tolist() == [2] * 6
    lopsided = assign(scores, col_max=6, maximize=True, forced=[(k, k // 6) for k in range(12)])
    lopsided = replace(lopsided, row_prices=result.row_prices, col_prices=result.col_prices)
    verify(scores, lopsided, col_max=6, maximize=True)
    with pytest.raises(VerificationError, match="evener loads"):
        verify(scores, lopsided, col_max=6, maximize=True, even="cols")


def test_sums_that_differ_by_rounding_are_equally_good():
    costs = [[0.1, 0.3], [0.5, 0.7], [0.2, 0.4], [0.7, 0.9], [0.0, np.inf]]
    result = assign([[a, a + (b - a) - 0.2] for a, b in costs], col_max=5, even="cols")
    assert sorted(np.bincount(result.cols).tolist()) == [2, 3]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"even": "cols"},
        {"rules": [Apart(range(5))]},
        {"rules": [Together([0])]},
        {"periods": 2},
    ],
)
def test_the_lottery_is_even(options):
    costs, draws = np.ones((5, 3), int), 450
    won = Counter()
    for seed in range(draws):
        won.update(assign(costs, partial=True, seed=seed, **options).pairs)
    assert chisquare([won[pair] for pair in product(range(5), range(3))]).pvalue > 0.001


def test_a_seed_gives_the_same_answer_again_and_errors_name_the_callers_members():
    costs = np.zeros((30, 30))
    assert assign(costs, seed=4) == assign(costs, seed=4) != assign(costs, seed=5)
    costs[[7, 9], 1:] = np.inf
    with pytest.raises(InfeasibleError) as caught:
        assign(costs, seed=4)
    assert (sorted(caught.value.rows), caught.value.cols) == ([7, 9], [0])


@settings(max_examples=150)
@given(SEEDS)
def test_periods_against_every_timetable(seed):
    rng = np.random.default_rng(seed)
    height, width, count = rng.integers(1, 4), rng.integers(2, 4), int(rng.integers(2, 4))
    costs = np.where(
        rng.random((height, width)) < 0.85, rng.integers(9, size=(height, width)), np.inf
    )
    most, least = rng.integers(1, 4, width), (rng.random(width) < 0.15).astype(int)
    options = {"periods": count, "col_min": least, "col_max": most, "partial": seed % 2 == 0}
    scores = []
    plans = [
        [
            plan
            for plan in product(range(-options["partial"], width), repeat=count)
            if len(taken := [col for col in plan if col >= 0]) == len(set(taken))
            and np.isfinite(line[taken]).all()
        ]
        for line in costs
    ]
    for table in product(*plans):
        loads = [[period.count(col) for col in range(width)] for period in zip(*table, strict=True)]
        if ((least <= loads) & (loads <= most)).all():
            paid = [costs[row, col] for row, plan in enumerate(table) for col in plan if col >= 0]
            scores.append((-len(paid), sum(paid)))
    if not scores:
        with pytest.raises(InfeasibleError, match="periods together"):
            assign(costs, **options)
        return
    result = assign(costs, seed=seed % 3 or None, **options)
    assert (-len(result.rows), result.total) == min(scores)
    assert len(set(zip(result.rows, result.periods, strict=True))) == len(result.rows)
    loads = np.zeros((count, width), int)
    np.add.at(loads, (result.periods, result.cols), 1)
    assert ((least <= loads) & (loads <= most)).all()
    verify(costs, result, **options)


@pytest.mark.kernel
@given(SEEDS)
def test_the_colouring_spreads_every_members_pairs_evenly(seed):
    rng = np.random.default_rng(seed)
    rows, cols = np.nonzero(rng.random(rng.integers(1, 40, 2)) < rng.random())
    count = int(rng.integers(1, 12))
    periods = network.colour_pairs(rows, cols, count)
    for members in (rows, cols):
        loads = np.zeros((40, count), int)
        np.add.at(loads, (members, periods), 1)
        assert np.ptp(loads, axis=1).max() <= 1


@pytest.mark.parametrize(
    ("periods", "cause"),
    [
        (None, "needs a period"),
        ([0, 0, 1, 1], "row 0 has several columns"),
        ([0, 1, 0, 1], "column 0 has 2 pairs in period 0"),
        ([0, 2, 1, 0], "not among 0 to 1"),
    ],
)
def test_verify_refuses_a_false_timetable(periods, cause):
    result = assign(np.eye(2), periods=2)
    with pytest.raises(VerificationError, match=cause):
        verify(np.eye(2), replace(result, periods=periods and np.array(periods)), periods=2)
