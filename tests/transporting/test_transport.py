import math
import pickle
import tracemalloc
from dataclasses import replace
from fractions import Fraction

import numpy as np
import ot
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from scipy.optimize import linear_sum_assignment, linprog
from scipy.spatial.distance import cdist

from allotter import Distances, InfeasibleError, InputError, VerificationError, transport, verify

pytestmark = pytest.mark.kernel


def solved(costs, supply, demand, **options):
    result = transport(costs, supply, demand, **options)
    verify(costs, result, supply=supply, demand=demand, **options)
    assert len(result.rows) <= max(len(result.row_prices) + len(result.col_prices) - 1, 0)
    return result


def by_lp(costs, allowed, supply, demand):
    rows, cols = np.nonzero(allowed)
    sent, ones, at = min(supply.sum(), demand.sum()), np.ones(len(rows)), np.arange(len(rows))
    if not len(rows):
        return None if sent else 0
    loads = [
        sparse.csr_array((ones, (ends, at)), shape=(size, len(at)))
        for ends, size in zip((rows, cols), costs.shape, strict=True)
    ]
    strict = {"dual_feasibility_tolerance": 1e-10}
    limits = sparse.vstack(loads), np.append(supply, demand)
    return linprog(costs[rows, cols], *limits, ones[None], [sent], options=strict).fun


def check_mix(seed):
    rng = np.random.default_rng(seed)
    shape = rng.integers(1, rng.choice([5, 25, 70], 2))
    a, b = rng.integers(0, 9, (shape[0], 2)), rng.normal(4, 3, (shape[1], 2))
    full = [
        rng.integers(-3, 4, shape),
        rng.integers(0, 1000, shape).astype(np.uint16),
        rng.normal(size=shape),
        np.round(rng.random(shape), 1).astype(np.float32),
        np.full(shape, 0.3),
        cdist(a, b),
    ][kind := rng.integers(6)]
    supply, demand = (rng.integers(0, rng.choice([2, 9, 500]), size) for size in shape)
    if rng.random() < 0.5:
        (supply if supply.sum() < demand.sum() else demand)[0] += abs(supply.sum() - demand.sum())
    if rng.random() < 0.5:
        supply, demand = supply / 7, demand / 7
    allowed = rng.random(shape) < rng.choice([1, 1, 0.7, 0.3])
    sign = int(rng.choice([1, -1]))
    costs = [
        np.ma.masked_array(full, ~allowed),
        sparse.coo_array((full[allowed], np.nonzero(allowed)), shape=full.shape),
        np.asfortranarray(np.where(allowed, full, sign * math.inf)),
    ][rng.integers(3)]
    if allowed.all() and rng.random() < 0.7:
        costs = Distances(a, b) if kind == 5 else full
    expected = by_lp(sign * full.astype(float), allowed, supply, demand)
    if expected is None:
        with pytest.raises(InfeasibleError) as caught:
            transport(costs, supply, demand, maximize=sign < 0)
        rows, cols = caught.value.rows, caught.value.cols
        surplus = supply[rows].sum() - demand[cols].sum()
        reach = allowed[rows].any(axis=0) if surplus > 0 else allowed[:, cols].any(axis=1)
        assert surplus and np.flatnonzero(reach).tolist() == (cols if surplus > 0 else rows)
    else:
        result = solved(costs, supply, demand, maximize=sign < 0)
        assert result.total == pytest.approx(sign * expected, rel=1e-9, abs=1e-7)


@settings(max_examples=200)
@given(st.integers(0, 2**32))
def test_mixes_give_the_lps_total(instruction_set, seed):
    check_mix(seed)


@pytest.mark.parametrize("shape", [(500, 480), (1700, 40), (30, 900)])
@pytest.mark.parametrize("metric", ["sqeuclidean", "cityblock"])
@pytest.mark.parametrize("masses", ["even", "many zeros", "1e-12 to 1"])
def test_large_problems_give_pots_total(shape, metric, masses):
    rng = np.random.default_rng(0)
    a, b = rng.normal(size=(shape[0], 2)), rng.random((shape[1], 2))
    draw = {
        "even": np.ones,
        "many zeros": lambda size: rng.random(size) * (rng.random(size) < 0.3),
        "1e-12 to 1": lambda size: 10 ** (-12 * rng.random(size)),
    }[masses]
    supply, demand = (each / each.sum() for each in map(draw, shape))
    expected = ot.emd2(supply, demand, full := cdist(a, b, metric), numItermax=10**8)
    for costs in (full, Distances(a, b, metric)):
        assert solved(costs, supply, demand).total == pytest.approx(expected, rel=1e-12)


def check_filler(seed, filler, sign=1):
    rng = np.random.default_rng(seed)
    size = int(rng.integers(2, 40))
    ordinary = rng.integers(0, 1000, (size, size))
    is_filled = rng.random(ordinary.shape) < rng.choice([0.3, 0.9, 0.97])
    scale = 1 if isinstance(filler, int) else 1 / 1024
    result = solved(sign * np.where(is_filled, filler, ordinary * scale), 1, 1, maximize=sign < 0)
    small = np.where(is_filled, int(math.copysign(10**6, filler)), ordinary)
    assert small[result.rows, result.cols].sum() == small[linear_sum_assignment(small)].sum()


@pytest.mark.parametrize("filler", [1e9, 1e18, 1e30, 1e300, -1e25, 10**18, 2**63 - 1])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_huge_filler_counts_first_and_the_rest_still_counts(filler, sign):
    for seed in range(12):
        check_filler(seed, filler, sign)


def test_a_whole_total_past_64_bits_is_exact():
    big = 10**15 + 1
    result = solved(
        [[big, big + 5], [big + 7, big + 1]], [10**12 + 1, 10**12], [10**12] * 2 + np.array([0, 1])
    )
    assert result.total == big * 10**12 + (big + 5) + (big + 1) * 10**12 > 2**63
    assert result.amounts.tolist() == [10**12, 1, 10**12]


def test_totals_that_differ_by_rounding_are_no_error_even_in_closed_blocks():
    costs = [[1, math.inf], [math.inf, 2]]
    result = solved(costs, [0.1 + 0.2, 0.7 - 1e-12], [0.3 - 1e-12, 0.7])
    assert result.total == pytest.approx(1.7)
    with pytest.raises(InfeasibleError):
        transport(costs, [0.3, 0.7 - 1e-6], [0.3 - 1e-6, 0.7])


def test_a_vast_supply_takes_no_digits_from_a_small_demand():
    assert solved([[2, 3], [1, 5]], [1e300, 0.1], [0.3, 1e-9]).total == pytest.approx(
        0.5 + 3e-9, rel=1e-15
    )
    assert solved([[2, 3], [1, 5]], [10**30, 1], [3, 1]).total == 8
    assert solved([[2]], Fraction(1, 2), 1).amounts.tolist() == [0.5]


def test_labels_and_the_result():
    costs = pd.DataFrame([[4, 6], [5, 3]], ["North", "South"], ["mill", "shop"])
    result = solved(costs, {"South": 5, "North": 10}, pd.Series({"shop": 7, "mill": 6}))
    assert result.pairs == [("North", "mill"), ("North", "shop"), ("South", "shop")]
    assert (result.amounts.tolist(), result.costs.tolist(), result.total) == (
        [6, 2, 5],
        [4, 6, 3],
        51,
    )
    assert result.to_sparse().toarray().tolist() == [[6, 2], [0, 5]]
    assert pickle.loads(pickle.dumps(result)) == result
    assert repr(result).startswith("Transport(total=51, pairs=[('North', 'mill')")


@pytest.mark.parametrize("shape", [(0, 0), (0, 2), (2, 0)])
def test_an_empty_side(shape):
    assert solved(np.zeros(shape), 3, 4).total == 0


def test_who_cannot_be_served_is_named():
    costs = {"North": {"mill": 1, "shop": 1}, "South": {"port": 2}}
    message = "mill and shop must receive 9, but can only receive from North, with a supply of 8"
    with pytest.raises(InfeasibleError, match=message):
        transport(costs, [8, 50], [4, 5, 1])


@pytest.mark.parametrize(
    ("supply", "message"),
    [
        ([1, -2], "the supply of row 'b' must be .* not -2"),
        (np.array([math.nan, 1]), "the supply of row 'a' .* not nan"),
        (math.inf, "supply must be a finite number"),
        ({"a": 1}, "supply has no amount for row 'b'"),
        ({"a": 1, "b": 1, "c": 1}, "unknown row 'c'"),
        ([1], "1 entries for 2 rows"),
        ([1, "2"], "row 'b' .* not '2'"),
        (2**61, "under 2"),
    ],
)
def test_a_bad_amount_names_its_member(supply, message):
    with pytest.raises(InputError, match=message):
        transport({"a": {"x": 1}, "b": {"x": 2}}, supply, 2**62)


def test_verify_rejects_what_is_wrong():
    costs, amounts = np.array([[4, 6], [5, 3], [9, 9]]), {"supply": [10, 5, 9], "demand": [6, 7]}
    best = solved(costs, **amounts)
    swapped = transport([[9, 1], [1, 9], [9, 9]], **amounts)
    swapped = replace(swapped, costs=costs[swapped.rows, swapped.cols])
    for wrong, message in [
        (swapped, "prices do not hold"),
        (
            replace(swapped, row_prices=np.full(3, 1e20), col_prices=np.full(2, -1e20)),
            "do not hold",
        ),
        (replace(best, amounts=best.amounts - 1), "is sent"),
        (replace(best, amounts=best.amounts + np.array([1, -1, 0])), "more than its amount"),
        (replace(best, costs=best.costs + 1), "do not agree"),
        (transport(costs, [5, 5, 9], [6, 7]), "row 0 is better left short"),
    ]:
        with pytest.raises(VerificationError, match=message):
            verify(costs, wrong, **amounts)


def test_a_matrix_is_not_copied():
    costs = np.random.default_rng(0).random((1500, 1500))
    tracemalloc.start()
    transport(costs, 2, 2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < costs.nbytes / 4


def test_thousands_of_sparse_members_give_the_lps_total():
    rng, size = np.random.default_rng(0), 2500
    rows, cols = np.repeat(np.arange(size), 4), rng.integers(size, size=4 * size)
    costs = sparse.csr_array((rng.integers(1, 1000, 4 * size), (rows, cols)), shape=(size, size))
    pairs, sent = costs.tocoo(), rng.integers(1, 50, costs.nnz)
    supply, demand = (np.bincount(ends, sent, size).astype(int) for ends in (pairs.row, pairs.col))
    full = costs.toarray()
    assert solved(costs, supply, demand).total == round(by_lp(full, full > 0, supply, demand))


def test_distances_between_many_points_are_proved():
    rng = np.random.default_rng(0)
    solved(Distances(*rng.random((2, 4000, 2)), "sqeuclidean"), *rng.integers(1, 99, (2, 4000)))
