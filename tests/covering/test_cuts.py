"""The cuts that raise the bound of sparse problems under a time limit."""

from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import linprog

from allotter import cover
from tests.covering.references import assert_lean_cover

pytestmark = pytest.mark.kernel


class RaisedError(Exception):
    pass


def edges_of(pairs, size):
    matrix = np.zeros((len(pairs), size), bool)
    matrix[np.arange(len(pairs))[:, None], pairs] = True
    return matrix


def hidden_choice(rng, cliques, size):
    """Cliques with edges between them, which spare one set of each: that is the optimum."""
    pairs = {p for k in range(cliques) for p in combinations(range(k * size, (k + 1) * size), 2)}
    for a, b in np.sort(rng.integers(cliques * size, size=(6 * cliques * size, 2))).tolist():
        if a != b and (a % size or b % size):
            pairs.add((a, b))
    matrix = edges_of(sorted(pairs), cliques * size)
    return matrix[:, rng.permutation(cliques * size)], cliques * (size - 1)


@pytest.mark.parametrize("cost", [1, 7])
def test_the_bound_leaves_the_lp_behind_and_never_passes_the_optimum(cost):
    matrix, least = hidden_choice(np.random.default_rng(cost), 60, 7)
    ones = np.ones(matrix.shape[1])
    relaxed = linprog(ones, -1.0 * matrix, -np.ones(len(matrix)), bounds=(0, 1)).fun
    assert relaxed < 0.6 * least

    def check(step):
        assert_lean_cover(step, matrix)
        assert step.lower_bound <= cost * least <= step.total
        if step.lower_bound >= 0.995 * cost * least:
            raise RaisedError

    with pytest.raises(RaisedError):
        cover(matrix, cost * ones.astype(int), time_limit=300, threads=1, progress=check)


@pytest.mark.parametrize("seed", range(3))
def test_a_proof_with_cuts_agrees_with_one_without(seed):
    rng = np.random.default_rng(seed)
    ends = np.array([rng.choice(110, 2, replace=False) for _ in range(520)])
    matrix = edges_of(ends, 110) | (rng.random((520, 110)) < 0.002)
    costs, demand = rng.integers(20, 21 + 2 * seed, 110), 1 + (rng.random(520) < 0.002 * seed)
    timed = cover(matrix, costs, demand=demand, time_limit=300, threads=1)
    assert_lean_cover(timed, matrix, demand)
    assert (timed.total, timed.optimal) == (cover(matrix, costs, demand=demand).total, True)
