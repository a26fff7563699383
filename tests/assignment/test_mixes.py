"""Any mix of options, against enumeration and an integer program."""

import pytest

from tests.assignment.mixes import check_answer, random_mix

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
