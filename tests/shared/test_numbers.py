"""Whole numbers of any type stay exact, and durations count in one unit."""

from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pytest

from allotter import assign, assign_many, cover, verify

COUNTS = np.array([[3, 1], [2, 6]])


@pytest.mark.parametrize("kind", [Decimal, Fraction])
def test_whole_numbers_are_as_exact_as_int(kind):
    big = kind(10**17)
    rows = [[big + 1, big], [big, big + 1]]
    for costs in (rows, np.array(rows), dict(np.ndenumerate(np.array(rows)))):
        assert assign(costs).pairs == [(0, 1), (1, 0)]
        assert assign(costs).total == 2 * 10**17
    assert assign([[10**17]], cost_limit=big + 1).pairs == [(0, 0)]
    assert cover([{0}, {0}], [big + 1, big]).chosen == [1]
    assert assign([[kind("0.5"), kind(1)]]).total == 0.5


@pytest.mark.parametrize("unit", ["Y", "W", "D", "h", "m", "s", "ms", "us", "ns", "ps"])
def test_durations_in_every_unit(unit):
    costs = COUNTS.astype(f"m8[{unit}]")
    cells = [list(row) for row in costs]
    for form in (costs, list(costs), cells, dict(np.ndenumerate(costs))):
        total = assign(form).total
        assert (total, type(total)) == (3, int)
    assert assign_many(costs[None])[0].total == 3
    assert cover([{0, 1}, {0}, {1}], costs.ravel()[[3, 1, 2]]).total == 3


def test_durations_of_several_units_count_in_the_finest():
    minute, second = np.timedelta64(1, "m"), np.timedelta64(1, "s")
    assert assign([[minute, 59 * second], [np.inf, np.inf]], partial=True).total == 59
    assert cover([{0}, {0}], [minute, 59 * second]).chosen == [1]
    assert assign([[timedelta(seconds=2), timedelta(seconds=1)]]).total == 10**6


@pytest.mark.parametrize("frame", [np.asarray, pd.DataFrame, pl.DataFrame])
def test_a_cost_limit_is_counted_in_the_unit_of_the_costs(frame):
    costs = frame(np.array([[30_000, 500_000], [500_000, 90_000]], "m8[ms]"))
    for cost_limit in (np.timedelta64(1, "m"), timedelta(minutes=1), 60_000):
        result = assign(costs, cost_limit=cost_limit)
        assert result.total == 30_000
        verify(costs, result, cost_limit=cost_limit)


def test_not_a_time_is_nan():
    with pytest.raises(ValueError, match="row 0, column 1 is NaN"):
        assign(np.array([[1, "NaT"]], "m8[s]"))
