"""`verify` accepts the best answers, and no other."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy.sparse import csr_array

from allotter import VerificationError, assign, assign_k_best, verify
from allotter._core import flow, one_to_one
from tests.assignment.mixes import random_mix
from tests.assignment.numeric.test_numbers import KINDS

COSTS = np.array([[1, 4, 6], [2, 7, 3], [5, 2, 9]])


def with_pairs(mix, result, chosen):
    rows, cols = (positions[chosen] for positions in np.nonzero(mix.allowed))
    costs = mix.values[rows, cols].astype(result.costs.dtype)
    return replace(result, rows=rows, cols=cols, costs=costs)


@pytest.mark.parametrize(
    "kind", [None, "levels of float fillers", "int64 extremes", "wide integers"]
)
def test_an_answer_passes_exactly_if_it_is_among_the_best(kind):
    verdicts = []
    for seed in range(60 if kind else 250):
        mix = random_mix(seed, 4, KINDS.get(kind))
        if (best := mix.best_by_enumeration()) is None:
            continue
        costs, rng = mix.form(seed), np.random.default_rng(seed)
        result, answers = assign(costs, **mix.options), mix.answers()
        answers = answers[np.argsort(np.abs(answers.sum(axis=1) - len(result.rows)))[:12]]
        for chosen in [*rng.permutation(answers)[:4], rng.random(answers.shape[1]) < 0.4]:
            other = with_pairs(mix, result, chosen)
            if seed % 2:
                other = replace(other, row_prices=None, col_prices=None)
            verdicts.append(mix.obeys(other) and mix.score(other.costs.tolist()) == best)
            if verdicts[-1]:
                verify(costs, other, **mix.options)
            else:
                with pytest.raises(VerificationError):
                    verify(costs, other, **mix.options)
    assert 0.1 < np.mean(verdicts) < 0.9


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"cols": np.array([0, 2, 3])}, "outside the costs"),
        ({"rows": np.array([0, 0, 2]), "cols": np.array([0, 0, 1])}, "used twice"),
        ({"costs": np.array([1, 3, 1])}, "`costs` does not agree"),
        ({"row_prices": np.array([50.0, 50, 50])}, "prices do not hold at row 0"),
        ({"row_prices": np.zeros(2)}, "a price for each row"),
        ({"col_prices": np.full(3, math.nan)}, "not a finite number"),
    ],
)
def test_a_tampered_result_is_rejected(change, message):
    with pytest.raises(VerificationError, match=message):
        verify(COSTS, replace(assign(COSTS), **change))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"maximize": True}, "the total is not the best: rows"),
        ({"row_max": [1, 0, 1]}, "row 1 has 1 pair, but a maximum of 0"),
        ({"col_min": 2, "col_max": 2}, "column 0 has 1 pair, but a minimum of 2"),
        ({"col_group": ["a", "a", "b"], "group_max": 1}, "group a has 2 pairs"),
        ({"forced": [(0, 1)]}, "forced pair at row 0, column 1 is missing"),
        ({"row_max": 2, "col_max": 2}, "allow more than 3 pairs"),
        ({"cost_limit": 2.5}, "not the best"),
    ],
)
def test_the_answer_to_another_problem_is_rejected(options, message):
    with pytest.raises(VerificationError, match=message):
        verify(COSTS, assign(COSTS), **options)


def test_a_small_loss_shows_beside_huge_numbers():
    for costs in (
        [[1, 1e20], [5, 1e20]],
        [[2**60, 2**60 + 1], [2**60, 2**60]],
        [[1, 1], [1 + 1e-11, 1]],
    ):
        best, second = assign_k_best(costs, 2)
        verify(costs, best)
        with pytest.raises(VerificationError, match="not the best"):
            verify(costs, second)


def test_it_runs_no_kernel(monkeypatch):
    results = {goal: assign(COSTS, col_max=2, objective=goal) for goal in ("sum", "bottleneck")}
    unfair = assign([[1, 6], [6, 9]])
    monkeypatch.delattr(flow, "Network")
    monkeypatch.delattr(one_to_one, "solve_dense")
    for goal, result in results.items():
        verify(COSTS, result, col_max=2, objective=goal)
    with pytest.raises(VerificationError, match="worst pair"):
        verify([[1, 6], [6, 9]], unfair, objective="bottleneck")


@pytest.mark.parametrize("options", [{}, {"col_max": 2}, {"col_max": 2, "fill": False}])
@pytest.mark.parametrize("sign", [1, -1])
def test_floats_far_from_zero_keep_their_differences(options, sign):
    small = np.random.default_rng(0).integers(0, 9, (60, 60 // options.get("col_max", 1)))
    options = {**options, "maximize": sign < 0}
    result = assign(sign * (small + 2.0**52), **options)
    assert small[result.rows, result.cols].sum() == abs(assign(sign * small, **options).total)
    verify(sign * (small + 2.0**52), result, **options)


def test_a_loss_shows_among_floats_far_from_zero():
    costs = 1e12 + COSTS / 100
    best, second = assign_k_best(costs, 2)
    verify(costs, best)
    with pytest.raises(VerificationError, match="not the best"):
        verify(costs, second)


@pytest.mark.parametrize("form", [np.asarray, csr_array])
def test_the_last_rows_of_a_large_problem_are_checked(form):
    costs = 2 - np.eye(400)
    result = assign(form(costs))
    verify(form(costs), result)
    with pytest.raises(VerificationError, match="prices do not hold at row 399"):
        verify(form(costs), replace(result, row_prices=result.row_prices + np.eye(400)[-1] * 5))
    costs[398, 399] = costs[399, 398] = 0.5
    with pytest.raises(VerificationError, match="rows 398 and 399"):
        verify(form(costs), result)


def test_a_label_may_be_nan():
    frame = pd.DataFrame(COSTS, index=[math.nan, 1.0, 2.0])
    verify(frame, assign(frame))
    with pytest.raises(VerificationError, match="`pairs` does not agree"):
        verify(frame.set_axis([0.0, 1.0, 2.0]), assign(frame))


@pytest.mark.parametrize("filler", [1e9, 1e20, np.finfo(float).max, 2**63 - 1, 10**400])
@pytest.mark.parametrize("options", [{}, {"col_max": 2}, {"maximize": True}])
def test_a_small_loss_shows_beside_needed_fillers(filler, options):
    rng, sign = np.random.default_rng(0), -1 if options.get("maximize") else 1
    small = rng.integers(1, 1000, (40, 40)).tolist()
    rows = [[cell if row > 2 else filler for cell in cells] for row, cells in enumerate(small)]
    costs = [[sign * cell for cell in cells] for cells in rows]
    best = assign(costs, **options)
    verify(costs, best, **options)
    worse = assign(costs, forced=[(5, int(np.argmax(small[5])))], **options)
    with pytest.raises(VerificationError, match="not the best"):
        verify(costs, worse, **options)


def test_large_floats_that_tie_up_to_rounding_are_equally_good():
    costs = [[0.1, 0.3, 1e-12], [0.0, 0.2, 1.0], [1.0, 1.0, 2e-12]]
    for result in assign_k_best(costs, 2):
        verify(costs, result)
