"""Random mixes of rules and limits, against brute force and a plain integer program."""

from dataclasses import replace
from itertools import product
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from allotter import InfeasibleError, VerificationError, assign, verify
from allotter.assignment.model._result import make_assignment
from allotter.assignment.program import _solve
from allotter.assignment.reading._costs import read_costs
from allotter.rules import MinIfOpen, Sizes
from tests.assignment.program.ruled import Ruled, random_ruled

SEEDS = st.integers(0, 2**32)
DRAWS = {
    "fillers": lambda rng, shape: np.where(
        rng.random(shape) < 0.5, 1e18, rng.integers(9, size=shape)
    ),
    "integer fillers": lambda rng, shape: rng.choice([1, 2, 7, 10**9, 2**62, -(10**15)], shape),
    "an offset": lambda rng, shape: 2**60 + rng.integers(50, size=shape),
    "tiny floats": lambda rng, shape: rng.integers(2**30, size=shape) * 2.0**-900,
    "huge floats": lambda rng, shape: rng.integers(2**30, size=shape) * 2.0**900,
    "nine digits": lambda rng, shape: rng.integers(10**9, size=shape),
}


def check(ruled, seed, best):
    costs, lottery = ruled.mix.form(seed), {"seed": seed} if seed % 3 == 0 else {}
    if best is None:
        with pytest.raises(InfeasibleError):
            assign(costs, **ruled.options, **lottery)
        return
    result = assign(costs, **ruled.options, **lottery)
    assert ruled.obeys(result)
    assert result.pairs == sorted(result.pairs)
    assert ruled.mix.score(result.costs.tolist()) == best
    assert (result.optimal, result.bound, result.row_prices) == (True, result.total, None)
    verify(costs, result, optimality=False, **ruled.options)


@settings(max_examples=400)
@given(SEEDS)
def test_against_brute_force(seed):
    ruled = random_ruled(seed, 4)
    check(ruled, seed, ruled.best_by_enumeration())


@settings(max_examples=200)
@given(SEEDS)
def test_after_a_dive_against_brute_force(seed):
    ruled = random_ruled(seed, 4)
    with patch.object(_solve, "_MANY_VARIABLES", 0):
        check(ruled, seed, ruled.best_by_enumeration())


@settings(max_examples=120)
@given(SEEDS)
def test_against_a_plain_integer_program(seed):
    ruled = random_ruled(seed, 12)
    check(ruled, seed, ruled.best_by_integer_program())


@pytest.mark.parametrize("draw", DRAWS)
@settings(max_examples=60)
@given(seed=SEEDS)
def test_hard_numbers_against_brute_force(draw, seed):
    ruled = random_ruled(seed, 4, DRAWS[draw])
    check(ruled, seed, ruled.best_by_enumeration())


@pytest.mark.kernel
@settings(max_examples=100)
@given(SEEDS)
def test_sizes_alone_against_a_plain_integer_program(seed):
    rng, ruled = np.random.default_rng(seed), random_ruled(seed, 14)
    height, width = shape = ruled.mix.values.shape
    sizes, rooms = rng.integers(1, 20, shape), rng.integers(5, 15 + 12 * height // width, width)
    options = {"col_max": rooms, "fill": True, "maximize": seed % 2}
    ruled = Ruled(replace(ruled.mix, options=options), [Sizes(sizes)])
    check(ruled, seed, ruled.best_by_integer_program())


@settings(max_examples=60)
@given(SEEDS)
def test_verify_accepts_just_the_answers_that_obey(seed):
    ruled = random_ruled(seed, 3)
    costs, (rows, cols) = ruled.mix.masked(), np.nonzero(ruled.mix.allowed)
    for chosen in list(product([False, True], repeat=len(rows)))[seed % 7 :: 7]:
        picked = np.flatnonzero(chosen)
        result = make_assignment(read_costs(costs, False), rows[picked], cols[picked])
        if ruled.obeys(result):
            verify(costs, result, optimality=False, **ruled.options)
        else:
            with pytest.raises(VerificationError):
                verify(costs, result, optimality=False, **ruled.options)


@settings(max_examples=300)
@given(SEEDS)
def test_no_rule_of_a_conflict_can_be_spared(seed):
    ruled = random_ruled(seed, 4)
    # These two change what the limits and quotas mean, so brute force cannot just leave them out.
    rules = [rule for rule in ruled.rules if not isinstance(rule, MinIfOpen | Sizes)]
    if len(Ruled(ruled.mix, rules).answers()) or not len(Ruled(ruled.mix, []).answers()):
        return
    with pytest.raises(InfeasibleError) as caught:
        assign(ruled.mix.masked(), rules=rules, **ruled.mix.options)
    named = caught.value.rules
    assert not len(Ruled(ruled.mix, named).answers())
    for at in range(len(named)):
        assert len(Ruled(ruled.mix, named[:at] + named[at + 1 :]).answers())
