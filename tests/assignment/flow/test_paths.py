"""Shortest paths for a whole flow, against the auction and a peer."""

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array

from allotter import assign, verify
from allotter.assignment.flow import _engine
from benchmarks import workloads

pytestmark = pytest.mark.kernel


def refuse(*arguments):
    raise AssertionError("the paths gave up")


def test_real_shapes_of_limits_give_the_auctions_total(monkeypatch):
    mixes = [mix for mix in map(workloads.limited, range(90)) if mix[0].shape[0] <= 2000]
    found = [assign(costs, **options) for costs, options in mixes]
    monkeypatch.setattr(_engine, "by_paths", lambda *arguments: None)
    for (costs, options), result in zip(mixes, found, strict=True):
        expected = assign(costs, **options)
        assert (len(result.rows), result.total) == (len(expected.rows), expected.total)
        verify(costs, result, **options)


@pytest.mark.parametrize("scale", [1, 2**50, 0.1, 1e-300, 1e290])
def test_a_small_problem_needs_no_auction(monkeypatch, scale):
    monkeypatch.setattr(_engine, "_by_auction", refuse)
    whole = np.random.default_rng(0).integers(1, 1000, (60, 12))
    copies = np.repeat(whole, 5, axis=1)
    for costs in (whole * scale, csr_array(whole * scale)):
        result = assign(costs, col_max=5)
        assert whole[result.rows, result.cols].sum() == copies[linear_sum_assignment(copies)].sum()
        verify(costs, result, col_max=5)
