"""Any mix of options, against enumeration and an integer program."""

import numpy as np
import pytest

from allotter import assign
from tests.assignment.mixes import Mix, check_answer, random_mix

pytestmark = pytest.mark.kernel


@pytest.mark.parametrize("batch", range(2))
def test_small_mixes_agree_with_enumeration(batch, route):
    first = 2000 * batch + 1000 * (route == "flow engine")
    for seed in range(first, first + 500):
        mix = random_mix(seed, 4)
        check_answer(mix, mix.form(seed), mix.best_by_enumeration())


@pytest.mark.parametrize("longest", [8, 30])
def test_larger_mixes_agree_with_an_integer_program(longest, route):
    first = 1000 * (route == "flow engine")
    for seed in range(first, first + 50):
        mix = random_mix(seed, longest)
        best = mix.best_by_integer_program()
        for form in mix.forms():
            check_answer(mix, form(), best)


@pytest.mark.parametrize("objective", ["sum", "bottleneck"])
def test_a_minimum_within_a_full_group_can_cost_a_pair(objective):
    allowed = np.array([[1, 0, 0], [0, 1, 1]], bool)
    options = {"row_min": 0, "col_min": [0, 1, 0], "col_group": [0, 0, 1], "group_max": {0: 1}}
    mix = Mix(np.array([[1, 9, 9], [9, 5, 2]]), allowed, options | {"objective": objective})
    assert assign(mix.masked(), **mix.options).pairs == [(1, 1)]
    check_answer(mix, mix.masked(), mix.best_by_enumeration())
    mix.options["row_min"] = [1, 0]
    check_answer(mix, mix.masked(), None)


def test_minimums_within_tight_groups_agree_with_enumeration(route):
    for seed in range(400):
        rng = np.random.default_rng(seed)
        options = {
            "row_min": (rng.random(3) < 0.2).astype(int),
            "col_min": (rng.random(4) < 0.3).astype(int),
            "col_max": rng.integers(1, 3, 4),
            "col_group": [0, 0, 1, 1],
            "group_max": {0: 1, 1: int(rng.integers(1, 4))},
            "objective": ["sum", "bottleneck"][seed % 2],
        }
        mix = Mix(rng.integers(0, 9, (3, 4)), rng.random((3, 4)) < 0.55, options)
        check_answer(mix, mix.form(seed), mix.best_by_enumeration())
