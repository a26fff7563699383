"""The drop-ins on 64-bit integers that float64 would round, in each form that holds them."""

from itertools import permutations

import numpy as np
import pandas as pd
import pytest

from allotter.compat import lapjv, linear_sum_assignment

pytestmark = pytest.mark.kernel

BASES = [2**53, 2**60, 2**63 - 2, 2**63 - 1, 2**63, 2**64 - 2]


class Subclass(np.ndarray):
    pass


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


ARRAYS = {
    "plain": np.asarray,
    "by columns": np.asfortranarray,
    "swapped bytes": lambda array: array.astype(array.dtype.newbyteorder()),
    "unaligned": unaligned,
    "subclass": lambda array: array.view(Subclass),
}
OTHERS = {"list": np.ndarray.tolist, "frame": pd.DataFrame}
CASES = [(np.uint64, base) for base in BASES] + [(np.int64, 2**60), (np.int64, -(2**60))]


def crossed(dtype, base):
    return np.array([[base + 1, base], [base, base + 1]], dtype)


@pytest.mark.parametrize(("dtype", "base"), CASES)
@pytest.mark.parametrize("form", ARRAYS)
def test_arrays_give_the_cheaper_pairs(form, dtype, base):
    costs = ARRAYS[form](crossed(dtype, base))
    assert linear_sum_assignment(costs)[1].tolist() == [1, 0]
    assert linear_sum_assignment(costs[::-1], maximize=True)[1].tolist() == [1, 0]
    total, x, y = lapjv(costs)
    assert (total, x.tolist(), y.tolist()) == (float(2 * base), [1, 0], [1, 0])


@pytest.mark.parametrize(("dtype", "base"), [(np.int64, 2**60), (np.uint64, 2**63)])
@pytest.mark.parametrize("form", OTHERS)
def test_array_likes_give_the_cheaper_pairs(form, dtype, base):
    assert linear_sum_assignment(OTHERS[form](crossed(dtype, base)))[1].tolist() == [1, 0]


@pytest.mark.parametrize("base", [2**60, 2**63])
def test_lapjv_keeps_its_options(base):
    costs = np.array([[base + 1, base, base + 9], [base + 5000, base + 5001, base + 5002]], "u8")
    with pytest.raises(ValueError, match="Square cost array expected"):
        lapjv(costs)
    assert lapjv(costs, extend_cost=True, return_cost=False)[0].tolist() == [1, 0]
    assert lapjv(costs, extend_cost=True, cost_limit=base + 4096)[1].tolist() == [1, -1]
    for cost_limit in (0, -np.inf):
        assert lapjv(costs, extend_cost=True, cost_limit=cost_limit)[1].tolist() == [-1, -1]


@pytest.mark.parametrize("bases", [[0], [2**60], [2**63], [0, 2**63]])
def test_against_brute_force(bases):
    rng, rows = np.random.default_rng(0), np.arange(4)
    for _ in range(30):
        costs = rng.choice(np.array(bases, "u8"), (4, 4)) + rng.integers(0, 9, (4, 4), "u8")
        exact = costs.astype(object)
        totals = [exact[rows, cols].sum() for cols in permutations(rows)]
        assert exact[linear_sum_assignment(costs)].sum() == min(totals)
        assert exact[linear_sum_assignment(costs, maximize=True)].sum() == max(totals)
        assert exact[rows, lapjv(costs)[1]].sum() == min(totals)
