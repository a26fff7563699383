from fractions import Fraction

import numpy as np
import pytest

from allotter import InfeasibleError, cover
from tests.covering.references import assert_lean_cover, brute_force, exact_total, random_matrix

pytestmark = pytest.mark.kernel

INTEGER_COSTS = {
    "unit": lambda rng, n: np.ones(n, int),
    "small": lambda rng, n: rng.integers(0, 6, n),
    "wide": lambda rng, n: rng.integers(1, 10**15, n),
    "past a float": lambda rng, n: 2**53 + rng.integers(0, 4, n),
    "past int64": lambda rng, n: [10**30 + int(k) for k in rng.integers(0, 9, n)],
    "filler": lambda rng, n: np.where(rng.random(n) < 0.5, 2**63 - 1, rng.integers(0, 9, n)),
    "filler among floats": lambda rng, n: rng.choice([1.0, 2.0, 3.5, 1e20, 1e40], n),
}
FLOAT_COSTS = {
    "uniform": lambda rng, n: rng.random(n),
    "cents": lambda rng, n: rng.integers(0, 500, n) / 100,
    "thirds": lambda rng, n: rng.integers(1, 9, n) / 3,
    "tiny": lambda rng, n: rng.random(n) * 1e-300,
    "subnormal": lambda rng, n: rng.integers(0, 9, n) * 5e-324,
    "huge": lambda rng, n: rng.random(n) * 1e307,
    "mixed": lambda rng, n: 10.0 ** rng.uniform(-30, 30, n),
    "extreme": lambda rng, n: 10.0 ** rng.uniform(-300, 300, n),
    "nearly equal": lambda rng, n: 1 + rng.random(n) * 1e-10,
}


@pytest.mark.parametrize("copies", [1, 65], ids=["bit masks", "prices"])
@pytest.mark.parametrize("kind", INTEGER_COSTS | FLOAT_COSTS)
def test_agrees_with_brute_force(kind, copies):
    rng = np.random.default_rng([copies, *kind.encode()])
    rounding = Fraction(1, 10**14) if kind in FLOAT_COSTS else 0
    for _ in range(120):
        elements, sets = rng.integers(1, 16), rng.integers(1, 11)
        matrix = random_matrix(rng, elements, sets, rng.uniform(0.1, 0.6))
        costs = (INTEGER_COSTS | FLOAT_COSTS)[kind](rng, sets)
        demand = rng.integers(0, 3, elements) if rng.random() < 0.4 else 1
        forced = np.flatnonzero(rng.random(sets) < 0.05).tolist()
        least = brute_force(matrix, costs, demand, forced)
        # Repeating the elements changes no answer, but takes the problem past 64 of them.
        matrix = np.tile(matrix, (copies, 1))
        demand = np.tile(demand, copies) if np.ndim(demand) else demand
        if least is None:
            with pytest.raises(InfeasibleError) as caught:
                cover(matrix, costs, demand=demand, forced=forced)
            assert caught.value.rows == np.flatnonzero(matrix.sum(axis=1) < demand).tolist()
            continue
        steps = []
        result = cover(matrix, costs, demand=demand, forced=forced, progress=steps.append)
        assert_lean_cover(result, matrix, demand, forced)
        assert result.optimal
        assert result.lower_bound == result.total == pytest.approx(least, rel=1e-14, abs=0)
        assert exact_total(costs, result.indices) <= least * (1 + rounding)
        assert steps[-1] == result
        assert all(step.optimal or step.lower_bound <= least for step in steps)


@pytest.mark.parametrize(
    ("sets", "costs", "options", "chosen", "total"),
    [
        ([{0, 1}, {2}, {0, 1, 2}], [4, 5, 7], {}, [2], 7),
        ([{0, 1, 2}, {0, 1}, {3}], [1, 0, 1], {}, [0, 2], 2),
        ([{0}, {1, 2}, {0, 1, 2}], [2, 2, 3], {"forced": [0]}, [0, 1], 4),
        ([{0, 1}, {1, 2}, {0, 2}, {0, 1, 2}], [1, 1, 1, 3], {"demand": 2}, [0, 1, 2], 3),
    ],
    ids=["greedy is not optimal", "a free set to spare", "already hired", "cover twice"],
)
def test_hard_cases(sets, costs, options, chosen, total):
    result = cover(sets, costs, **options)
    assert (result.chosen, result.total, result.optimal) == (chosen, total, True)


def test_an_element_that_nobody_has_is_named():
    with pytest.raises(InfeasibleError, match="no set holds 2") as caught:
        cover([{0}, {0, 1}], elements=[0, 1, 2])
    assert caught.value.rows == [2]


def test_costs_whose_ratio_overflows_a_float():
    rng = np.random.default_rng(0)
    matrix = np.array([[1, 0, 1, 0, 0], [1, 1, 0, 0, 0], [0, 1, 1, 0, 0], [0, 0, 0, 1, 1]])
    for _ in range(300):
        low, high = rng.uniform(1, 2, 2) * 1e300
        costs = np.array([low, high, high, 1e-300, 1e-300])
        assert cover(matrix, costs).total == float(brute_force(matrix, costs))
