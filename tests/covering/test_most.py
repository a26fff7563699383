import math
import pickle
from fractions import Fraction
from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import Bounds, LinearConstraint, milp

from allotter import InfeasibleError, InputError, cover, cover_most
from allotter.covering import _most
from benchmarks import workloads

pytestmark = pytest.mark.kernel

SITES = {"a": {1, 2, 3}, "b": {3, 4}, "c": {4, 5}, "d": {5}}


def as_written(values):
    return sum(Fraction(str(value)) for value in values.tolist())


@settings(max_examples=300)
@given(st.integers(0, 2**32))
def test_small_problems_give_the_brute_force_weight(seed):
    rng = np.random.default_rng(seed)
    holds = rng.random(rng.integers(1, [14, 10])) < rng.choice([0.15, 0.4])

    def numbers(count):
        whole = rng.integers(0, rng.choice([2, 9]), count)
        return [whole, whole / 10, rng.random(count), whole * 10**15 + 1][rng.integers(4)]

    weights, costs = map(numbers, holds.shape)
    budget = [0, math.inf, costs.sum() * rng.random(), costs[:2].sum()][
        rng.choice(4, p=[0.1, 0.1, 0.6, 0.2])
    ]
    forced = [0] * (rng.random() < 0.3)
    limit = budget if budget == math.inf else Fraction(str(budget))
    choices = [list(c) for k in range(len(costs) + 1) for c in combinations(range(len(costs)), k)]
    choices = [c for c in choices if set(forced) <= set(c)]
    near = [
        c
        for c in choices
        if as_written(costs[c]) <= limit * (1 + 1e-14 * (costs.dtype == float))
        or as_written(costs[c]) <= limit
    ]
    within = [c for c in near if as_written(costs[c]) <= limit]
    if not near:
        with pytest.raises(InfeasibleError):
            cover_most(holds, costs, budget=budget, weights=weights, forced=forced)
        return
    result = cover_most(holds, costs, budget=budget, weights=weights, forced=forced)

    def weight(chosen):
        return sum(weights[holds[:, chosen].any(axis=1)].tolist())

    rounding = 1e-9 if weights.dtype == float else 0
    assert result.chosen in near
    assert weight(result.chosen) >= max(map(weight, within), default=0) - rounding
    assert abs(result.covered - weight(result.chosen)) <= rounding
    assert (result.optimal, result.upper_bound, result.gap) == (True, result.covered, 0)
    assert result.uncovered == np.flatnonzero(~holds[:, result.chosen].any(axis=1)).tolist()
    for spared in set(result.chosen) - set(forced):
        assert weight([each for each in result.chosen if each != spared]) < weight(result.chosen)


@pytest.mark.parametrize("own_work", [_most._OWN_WORK, 0])
@pytest.mark.parametrize("seed", range(4))
def test_larger_problems_give_the_integer_programs_weight(monkeypatch, seed, own_work):
    monkeypatch.setattr(_most, "_OWN_WORK", own_work)
    rng = np.random.default_rng(seed)
    holds, costs, weights = (
        rng.random((60, 80)) < 0.06,
        rng.integers(1, 30, 80),
        rng.integers(1, 9, 60),
    )
    rows = np.block([[-1.0 * holds, np.eye(60)], [costs, np.zeros(60)]])
    limits = LinearConstraint(rows, ub=[0] * 60 + [budget := 25 * (seed + 1)])
    gains = np.append(np.zeros(80), -weights)
    best = milp(
        gains, constraints=limits, integrality=1, bounds=Bounds(0, 1), options={"mip_rel_gap": 0}
    )
    result = cover_most(holds, costs, budget=budget, weights=weights)
    assert (result.covered, result.optimal) == (round(-best.fun), True)
    assert result.total <= budget


def test_names_weights_and_elements_that_no_set_has():
    result = cover_most(SITES, budget=1, weights={5: 2.5, 9: 4}, elements=[1, 2, 3, 4, 5, 9])
    assert (result.chosen, result.total, result.covered) == (["c"], 1, 3.5)
    assert result.uncovered == [1, 2, 3, 9]
    assert pickle.loads(pickle.dumps(result)) == result
    assert repr(result) == "Coverage(chosen=['c'], total=1, covered=3.5, optimal=True)"


def test_decimals_add_up_as_on_paper():
    result = cover_most(SITES, [0.1, 9.0, 0.2, math.inf], budget=0.3)
    assert (result.chosen, result.total) == (["a", "c"], 0.3)


def test_forced_sets_past_the_budget_are_named():
    with pytest.raises(InfeasibleError, match="cost 2, and the budget is 1") as caught:
        cover_most(SITES, budget=1, forced=["a", "d"])
    assert caught.value.cols == ["a", "d"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"budget": -1}, "budget must be"),
        ({"budget": math.nan}, "budget must be"),
        ({"budget": 1, "weights": {4: -2}}, "the weight of element 4"),
        ({"budget": 1, "weights": [1] * 5}, "weights needs an order"),
    ],
)
def test_bad_arguments_are_named(options, message):
    with pytest.raises(InputError, match=message):
        cover_most(SITES, **options)


def test_a_time_limit_leaves_a_true_bound_and_progress_only_improves():
    holds, seen = np.random.default_rng(0).random((400, 400)) < 0.05, []
    early = cover_most(holds, budget=25, time_limit=0)
    later = cover_most(holds, budget=25, time_limit=0.3, progress=seen.append)
    assert not early.optimal
    assert early.covered <= later.covered <= later.upper_bound <= early.upper_bound
    assert seen[-1] == later
    assert all(a.covered <= b.covered and a.upper_bound >= b.upper_bound for a, b in pairwise(seen))


@pytest.mark.parametrize("seed", range(3))
def test_a_few_large_sets_are_the_fewest(seed):
    holds = np.random.default_rng(seed).random((150, 150)) < 0.5
    result = cover(holds)
    assert result.optimal
    assert holds[:, result.indices].any(axis=1).all()
    misses = ~holds
    pairs = (misses[:, :, None] & misses[:, None, :]).reshape(150, -1).astype(np.float32)
    fewest_missed = [(misses.T @ pairs).min()]
    fewest_missed.append(
        min((pairs[:, at : at + 1500].T @ pairs[:, at:]).min() for at in range(0, 22500, 1500))
    )
    assert result.total == 3 + np.count_nonzero(fewest_missed)


def test_a_search_that_pauses_to_mend_its_choice_still_proves_the_best():
    holds, costs = workloads.siting(1000, 500)
    # The plain integer program takes several seconds to give the same.
    result = cover_most(holds, costs, budget=int(0.8 * cover(holds, costs).total))
    assert (result.covered, result.optimal) == (959, True)
    assert (holds[:, result.indices].sum(axis=1) > 0).sum() == 959
