"""Any mix of options, against enumeration and an integer program."""

import numpy as np
import pytest

from allotter import InfeasibleError, assign
from tests.assignment.mixes import random_mix


def check_prices(mix, result):
    if mix.options.get("objective") == "bottleneck":
        assert result.row_prices is None and result.col_prices is None
        return
    used = np.zeros(mix.values.shape, bool)
    used[result.rows, result.cols] = True
    free = mix.allowed.copy()
    for row, col in mix.options.get("forced", ()):
        free[row, col] = False
    values = mix.values.astype(float)
    slack = mix.sign * (values - result.row_prices[:, None] - result.col_prices)
    rounding = 1e-13 * np.abs([*result.row_prices, *result.col_prices, *values[used], 0]).max()
    assert (slack[free & ~used] >= -rounding).all()
    assert (slack[free & used] <= rounding).all()


def check(mix, best):
    for costs in mix.forms():
        if best is None:
            with pytest.raises(InfeasibleError):
                assign(costs, **mix.options)
            continue
        result = assign(costs, **mix.options)
        assert mix.obeys(result)
        assert result.pairs == sorted(result.pairs)
        assert result.costs.tolist() == mix.values[result.rows, result.cols].tolist()
        assert mix.score(result.costs.tolist()) == best
        check_prices(mix, result)


@pytest.mark.parametrize("batch", range(8))
def test_small_mixes_agree_with_enumeration(batch):
    for seed in range(250 * batch, 250 * (batch + 1)):
        mix = random_mix(seed, 4)
        check(mix, mix.best_by_enumeration())


@pytest.mark.parametrize("batch", range(4))
def test_larger_mixes_agree_with_an_integer_program(batch):
    for seed in range(100 * batch, 100 * (batch + 1)):
        mix = random_mix(seed, 30 if batch else 8)
        check(mix, mix.best_by_integer_program())
