"""Random problems, and two solvers that share no code with ours."""

from fractions import Fraction
from itertools import combinations, product

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp


def random_matrix(rng, elements, sets, density, least_holders=1):
    matrix = rng.random((elements, sets)) < density
    for row in matrix:
        row[rng.choice(sets, least_holders, replace=False)] = True
    return matrix


def exact_total(costs, chosen):
    values = np.asarray(costs, dtype=object)
    return sum(Fraction(values[index]) for index in chosen)


def brute_force(matrix, costs, demand=1, forced=()):
    """The least total as an exact fraction, or None where there is no cover."""
    sets = matrix.shape[1]
    choices = (np.arange(2**sets)[:, None] >> np.arange(sets)) & 1
    covers = (choices @ matrix.T >= demand).all(axis=1) & choices[:, list(forced)].all(axis=1)
    fractions = [Fraction(cost) for cost in np.asarray(costs, dtype=object)]
    denominator = max((cost.denominator for cost in fractions), default=1)
    totals = [0]
    for cost in fractions:
        whole = int(cost * denominator)
        totals += [total + whole for total in totals]
    least = min((totals[choice] for choice in np.flatnonzero(covers)), default=None)
    return None if least is None else Fraction(least, denominator)


def mip_total(matrix, costs, demand=1, forced=()):
    lower = np.zeros(matrix.shape[1])
    lower[list(forced)] = 1
    result = milp(
        costs,
        constraints=LinearConstraint(matrix.astype(float), lb=demand),
        integrality=1,
        bounds=Bounds(lower, 1),
        options={"mip_rel_gap": 0},
    )
    assert result.success
    return np.asarray(costs)[result.x > 0.5].sum()


def assert_lean_cover(result, matrix, demand=1, forced=()):
    """The result covers, holds the forced sets, and has no other set to spare."""
    chosen = result.indices.tolist()
    assert chosen == sorted(set(chosen))
    assert set(forced) <= set(chosen)
    columns = matrix[:, chosen]
    columns = columns.toarray() if hasattr(columns, "toarray") else columns
    surplus = columns.sum(axis=1) - demand
    assert (surplus >= 0).all()
    for index, column in zip(chosen, columns.T, strict=True):
        assert index in forced or (surplus[column > 0] == 0).any()


def shifts(rng, hours):
    """Shifts with a break, around a clock: a degenerate LP, on which the search hands over."""
    patterns = [(length, pause) for length in (6, 8, 9) for pause in (2, 3, 4)] + [(4, None)]
    matrix = np.zeros((hours, hours * len(patterns)), bool)
    for column, (start, (length, pause)) in enumerate(product(range(hours), patterns)):
        matrix[[(start + hour) % hours for hour in range(length) if hour != pause], column] = True
    costs = 10 * matrix.sum(axis=0) + rng.integers(25, 35, matrix.shape[1])
    return matrix, costs, rng.integers(1, 6, hours)


def affine_lines(dimension):
    """Points that meet every line of a space over 3 values: small, and very hard to prove."""
    points = list(product(range(3), repeat=dimension))
    lines = {
        frozenset(map(points.index, (a, b, tuple(-(x + y) % 3 for x, y in zip(a, b, strict=True)))))
        for a, b in combinations(points, 2)
    }
    return np.array(
        [[point in line for point in range(len(points))] for line in sorted(lines, key=sorted)]
    )
