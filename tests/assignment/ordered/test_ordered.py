import itertools
import math
import tracemalloc
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy.sparse import coo_array, eye_array

from allotter import InfeasibleError, assign_ordered

pytestmark = pytest.mark.kernel


def exact_best(costs, allowed, sign):
    """The earliest of the best answers, in exact arithmetic; None if there is none."""
    paths = {-1: (0, ())}
    for row, open_cells in zip(costs, allowed, strict=True):
        paths, before = {}, paths
        for col in np.flatnonzero(open_cells).tolist():
            if earlier := [path for last, path in before.items() if last < col]:
                total, cols = min(earlier)
                paths[col] = total + sign * Fraction(row[col]), (*cols, col)
    return list(min(paths.values())[1]) if paths else None


def forms(costs, allowed, sign):
    yield np.ma.array(costs, mask=~allowed)
    if costs.size:
        yield np.where(allowed, costs.astype(object), sign * math.inf).tolist()
    yield coo_array((costs[allowed], allowed.nonzero()), costs.shape)


def check(costs, allowed, maximize):
    sign = -1 if maximize else 1
    expected = exact_best(costs.tolist(), allowed, sign)
    for form in forms(costs, allowed, sign):
        if expected is None:
            with pytest.raises(InfeasibleError):
                assign_ordered(form, maximize=maximize)
        else:
            assert assign_ordered(form, maximize=maximize).cols.tolist() == expected


def test_agrees_with_enumeration(instruction_set):
    rng = np.random.default_rng(0)
    for _ in range(1000):
        m, n = rng.integers(0, [5, 8])
        costs = np.where(rng.random((m, n)) < 0.2, np.inf, rng.integers(-5, 6, (m, n)))
        choices = itertools.combinations(range(n), m)
        best = min(((costs[range(m), cols].sum(), cols) for cols in choices), default=(np.inf,))
        if best[0] == np.inf:
            with pytest.raises(InfeasibleError):
                assign_ordered(costs)
        else:
            result = assign_ordered(costs)
            assert (result.total, tuple(result.cols)) == best
            assert result.rows.tolist() == list(range(m))


KINDS = {
    "small": lambda small, rare: small,
    "floats": lambda small, rare: small / 8,
    "tiny": lambda small, rare: small * 2.0**-1060,
    "near overflow": lambda small, rare: small * 2.0**1019,
    "past a float": lambda small, rare: small + 2**60,
    "unsigned": lambda small, rare: (small + 20).astype(np.uint64) + np.uint64(2**63),
    "wide": lambda small, rare: small + rare * 2**54,
    "float filler": lambda small, rare: np.where(rare, 1e20, small / 8),
    "largest float filler": lambda small, rare: np.where(rare, np.finfo(float).max, small / 8),
    "rewards": lambda small, rare: np.where(rare, -1e20, small / 8),
    "two fillers": lambda small, rare: np.where(rare, np.where(small % 2, 1e20, 1e60), small / 8),
    "near the filler": lambda small, rare: np.where(rare, 2**63 - 1 - small % 2, small),
    "integer filler": lambda small, rare: np.where(rare, 2**63 - 1, small),
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_number_is_solved_exactly(kind, instruction_set):
    rng = np.random.default_rng(1)
    for _ in range(40):
        m = rng.integers(1, 6)
        shape = m, m + rng.choice([0, 1, 2, 7, 8, 19])
        costs = KINDS[kind](rng.integers(-20, 21, shape), rng.random(shape) < rng.random())
        maximize = kind != "unsigned" and rng.random() < 0.5
        check(-costs if maximize else costs, rng.random(shape) < rng.choice([0.6, 1]), maximize)


@pytest.mark.parametrize("dtype", ["f2", "f4", ">f8", "i1", "u2", "i4", "i8", "?"])
def test_dtypes_and_memory_orders(dtype):
    costs = np.random.default_rng(2).integers(0, 100, (150, 1200)).astype(dtype)
    expected = assign_ordered(costs.astype(float), maximize=True).cols.tolist()
    for view in (costs, np.asfortranarray(costs), costs[::-1, ::-1].copy()[::-1, ::-1]):
        assert assign_ordered(view, maximize=True).cols.tolist() == expected


def test_python_integers_past_64_bits():
    assert assign_ordered([[10**30 + 1, 10**30, 10**30 + 2]]).total == 10**30
    assert assign_ordered([[5, 1, 0], [0, 10**400, 10**400]]).total == 10**400 + 1


def test_a_spread_too_wide_is_refused():
    with pytest.raises(ValueError, match=r"2\*\*62"):
        assign_ordered(np.random.default_rng(3).integers(-(2**62), 2**62, (20, 40)))


@pytest.mark.parametrize("bad", [math.nan, -math.inf])
@pytest.mark.parametrize("width", [2, 8, 11])
def test_only_the_band_is_checked(bad, width, instruction_set):
    for row, col in itertools.product(range(2), range(width + 1)):
        costs = np.ones((2, width + 1))
        costs[row, col] = bad
        integers = [[1 if cell == 1 else cell for cell in cells] for cells in costs.tolist()]
        for form in (costs, costs.astype("f4"), integers, coo_array(costs)):
            if row <= col < row + width:
                with pytest.raises(ValueError, match=f"row {row}, column {col}"):
                    assign_ordered(form)
            else:
                assert assign_ordered(form).total == 2


def test_labels_come_back():
    frame = pd.DataFrame([[3, 1, 9], [9, 9, 2]], ["Ana", "Bo"], ["Mon", "Tue", "Wed"])
    result = assign_ordered(frame)
    assert (result.pairs, result.unassigned_cols) == ([("Ana", "Tue"), ("Bo", "Wed")], ["Mon"])
    assert (result.total, type(result.total), result.row_prices) == (3, int, None)


@pytest.mark.parametrize("sparse", [False, True])
def test_the_error_names_the_rows_that_are_out_of_order(sparse):
    allowed = np.array([[1, 0, 0, 0, 0], [0, 0, 0, 1, 0], [0, 0, 1, 1, 0]])
    with pytest.raises(InfeasibleError) as caught:
        assign_ordered(coo_array(allowed) if sparse else np.ma.masked_equal(allowed, 0))
    assert (caught.value.rows, caught.value.cols) == ([1, 2], [2, 3])


def test_sparse_costs_stay_sparse():
    assert assign_ordered(eye_array(200_000, 400_000, k=7)).total == 200_000


@pytest.mark.parametrize("order", "CF")
def test_the_band_is_not_copied(order):
    costs = np.asarray(np.random.default_rng(4).random((1000, 3000)), order=order)
    tracemalloc.start()
    assign_ordered(costs)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < costs.nbytes / 10


def test_a_heavy_tail_does_not_swamp_the_small_costs():
    rng = np.random.default_rng(5)
    for _ in range(100):
        costs = np.exp(rng.normal(0, 30, (5, 15)))
        best = costs[range(5), exact_best(costs.tolist(), costs > 0, 1)].sum()
        for form in (costs, coo_array(costs)):
            assert assign_ordered(form).total == pytest.approx(best, rel=1e-12, abs=0)


def test_text_outside_the_band_is_not_read():
    assert assign_ordered([[1, 2, "-"], ["-", 1, 2]]).total == 2
    with pytest.raises(TypeError, match="row 0, column 1"):
        assign_ordered([[1, "-", "-"], ["-", 1, 2]])


@pytest.mark.parametrize("filler", [1e20, -1e20, 2**63 - 1, 10**9])
@pytest.mark.parametrize("outlier", [0, 10**5])
@pytest.mark.parametrize("maximize", [False, True])
def test_a_needed_filler_in_a_large_band(filler, outlier, maximize, instruction_set):
    rng = np.random.default_rng(0)
    small, is_huge = rng.integers(1, 100, (120, 500)), rng.random((120, 500)) < 0.6
    is_huge[::30] = True
    small[5, 100:200] += outlier  # which no sample of the band meets
    modest = np.where(is_huge, 10**8 * np.sign(filler), small) * (-1 if maximize else 1)
    best = np.zeros(381)
    for row in range(120):
        best = np.minimum.accumulate(best + modest[row, row : row + 381])
    result = assign_ordered(np.where(is_huge, filler, small), maximize=maximize)
    assert modest[result.rows, result.cols].sum() == best[-1]
