"""Problems large enough for the tree, the heuristics and the threads."""

import re

import numpy as np
import pytest
from scipy.linalg import block_diag

from allotter import _core, cover
from allotter.formats import ReadOptions, load_source, read_cover
from tests.covering.references import affine_lines, assert_lean_cover, mip_total, random_matrix

pytestmark = pytest.mark.kernel


@pytest.mark.parametrize("seed", range(24))
def test_agrees_with_a_mip_solver(seed):
    rng = np.random.default_rng(seed)
    elements, sets = rng.integers(25, 45), rng.choice([40, 70, 600], p=[0.45, 0.45, 0.1])
    matrix = random_matrix(rng, elements, sets, rng.uniform(0.04, 0.15), least_holders=3)
    costs = [np.ones(sets), rng.integers(5, 15, sets), 1 + rng.random(sets)][
        seed % 3 if sets < 600 else 1
    ]
    demand = rng.integers(0, 4, elements) if seed % 2 else 1
    forced = rng.choice(sets, seed % 4, replace=False).tolist()
    steps = []
    result = cover(matrix, costs, demand=demand, forced=forced, progress=steps.append)
    assert result.optimal
    assert result.total == pytest.approx(mip_total(matrix, costs, demand, forced), rel=1e-12)
    for step in steps:
        assert_lean_cover(step, matrix, demand, forced)
        assert step.lower_bound <= result.total <= step.total


@pytest.fixture(scope="module")
def tied():
    """A problem with many optimal covers, whose tree fills several lanes."""
    rng = np.random.default_rng(1)
    matrix = random_matrix(rng, 110, 130, 0.07)
    return matrix, cover(matrix, threads=1)


@pytest.mark.parametrize("threads", [2, 3, 7])
def test_the_cover_is_the_same_for_any_number_of_threads(tied, threads):
    matrix, expected = tied
    assert cover(matrix, threads=threads) == expected


def test_every_step_is_the_same_on_every_instruction_set(instruction_set):
    rng = np.random.default_rng(2)
    matrix, costs = random_matrix(rng, 150, 400, 0.05), rng.integers(3, 20, 400)
    steps, expected = [], []
    cover(matrix, costs, progress=steps.append)
    _core.use_instruction_set("baseline")
    cover(matrix, costs, progress=expected.append)
    assert steps == expected


@pytest.mark.parametrize("scale", [2.0**-1000, 1e-12, 0.01, 1 / 3, 1e15, 1e300])
def test_the_scale_of_the_costs_does_not_matter(scale):
    rng = np.random.default_rng(3)
    matrix, costs = random_matrix(rng, 80, 200, 0.06), rng.integers(3, 20, 200)
    assert cover(matrix, costs * scale).chosen == cover(matrix, costs).chosen


@pytest.mark.parametrize("filler", [10**12, 2**63 - 1, 10**40, 1e20, 1e300])
def test_a_filler_that_is_needed_does_not_swamp_the_rest(filler):
    rng = np.random.default_rng(4)
    matrix, costs = random_matrix(rng, 40, 80, 0.08), rng.integers(1, 20, 80)
    dear = matrix[:3].any(axis=0)
    modest = np.where(dear, 10_000, costs)
    result = cover(matrix, [filler if d else int(c) for c, d in zip(costs, dear, strict=True)])
    assert modest[result.indices].sum() == mip_total(matrix, modest)


def test_independent_parts_are_solved_apart():
    result = cover(block_diag(*[affine_lines(3)] * 6), time_limit=60)
    assert (result.total, result.optimal) == (6 * 18, True)


def test_public_instances_have_their_known_optima(data):
    lines = [line.split("\t") for line in (data / "optima.tsv").read_text().splitlines()]
    quick = re.compile(r"cover/(scp[4-6abe]|stn(9|15|27))")
    known = {file: int(total) for file, _, total, _ in lines if quick.match(file)}
    assert known
    for file, total in known.items():
        problem = read_cover(load_source(str(data / file)), ReadOptions())
        result = cover(problem.sets, problem.costs)
        assert (file, result.total, result.optimal) == (file, total, True)
