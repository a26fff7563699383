"""Random mixes of the options of `assign`, and two solvers for them that share nothing with it."""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from allotter import InfeasibleError, assign, verify


@dataclass
class Mix:
    values: np.ndarray
    allowed: np.ndarray
    options: dict

    @property
    def sign(self):
        return -1 if self.options.get("maximize") else 1

    def masked(self):
        return np.ma.array(self.values, mask=~self.allowed)

    def sparse(self):
        return coo_array((self.values[self.allowed], np.nonzero(self.allowed)), self.values.shape)

    def with_inf(self):
        if self.values.dtype.kind == "f":
            return np.where(self.allowed, self.values, self.sign * np.inf)
        return np.where(self.allowed, self.values.astype(object), self.sign * math.inf)

    def form(self, number):
        forms = self.forms()
        return forms[number % len(forms)]()

    def forms(self):
        return [self.with_inf, self.masked] + [self.sparse] * (self.values.dtype != object)

    def bounds(self):
        """The rules as `low <= matrix @ x <= high`, with an x for each allowed pair."""
        height, width = self.values.shape
        rows, cols = np.nonzero(self.allowed)
        get = self.options.get
        row_max = np.broadcast_to(get("row_max", 1), height)
        col_max = np.broadcast_to(get("col_max", 1), width)
        row_places, col_places = np.minimum(row_max, width), np.minimum(col_max, height)
        defaults = not get("partial") and get("cost_limit") is None
        row_min = (row_places > 0) * (defaults and row_places.sum() <= col_places.sum())
        col_min = (col_places > 0) * (defaults and col_places.sum() <= row_places.sum())
        row_min = np.broadcast_to(get("row_min", row_min), height)
        col_min = np.broadcast_to(get("col_min", col_min), width)
        lines = [(rows == i, row_min[i], row_max[i]) for i in range(height)]
        lines += [(cols == j, col_min[j], col_max[j]) for j in range(width)]
        for group, cap in get("group_max", {}).items():
            lines.append((np.array(get("col_group"))[cols] == group, 0, cap))
        lines += [((rows == i) & (cols == j), 1, 1) for i, j in get("forced", ())]
        return tuple(np.array(part, float) for part in zip(*lines, strict=True))

    def obeys(self, result):
        chosen = np.zeros(self.values.shape, int)
        np.add.at(chosen, (result.rows, result.cols), 1)
        matrix, low, high = self.bounds()
        loads = matrix @ chosen[self.allowed]
        return (chosen <= self.allowed).all() and ((low <= loads) & (loads <= high)).all()

    def score(self, costs):
        """Exact, and less is better."""
        costs = [self.sign * Fraction(cost) for cost in costs]
        if (limit := self.options.get("cost_limit")) is not None:
            return (sum(costs) - self.sign * Fraction(limit) * len(costs),)
        count = -len(costs) if self.options.get("fill", True) else 0
        if self.options.get("objective") == "bottleneck":
            return count, max(costs, default=-math.inf), sum(costs)
        return count, sum(costs)

    def answers(self):
        """Every set of pairs that obeys the rules, as masks over the allowed pairs."""
        count = self.allowed.sum()
        subsets = (np.arange(2**count)[:, None] >> np.arange(count) & 1).astype(bool)
        matrix, low, high = self.bounds()
        loads = subsets @ matrix.T
        return subsets[((low <= loads) & (loads <= high)).all(axis=1)]

    def best_by_enumeration(self):
        answers, costs = self.answers(), self.values[self.allowed].tolist()
        if not len(answers):
            return None
        counts, limit = answers.sum(axis=1), self.options.get("cost_limit")
        if limit is None and self.options.get("fill", True):
            answers = answers[counts == counts.max()]
        weights = [self.sign * (Fraction(cost) - Fraction(limit or 0)) for cost in costs]
        scale = max((weight.denominator for weight in weights), default=1)
        weights = [int(weight * scale) for weight in weights]
        if self.options.get("objective") == "bottleneck":
            best = min(
                answers.tolist(), key=lambda each: _worst_and_sum([*compress(weights, each)])
            )
        else:
            best = min(answers.tolist(), key=lambda each: sum(compress(weights, each)))
        return self.score(compress(costs, best))

    def best_by_integer_program(self):
        matrix, low, high = self.bounds()
        costs = self.values[self.allowed]
        weights, rules = self.sign * costs.astype(float), [LinearConstraint(matrix, low, high)]
        if not len(costs):
            return None if low.any() else self.score([])

        def solve(objective, upper=1):
            bounds, exactly = Bounds(0, upper), {"mip_rel_gap": 0}
            x = milp(objective, constraints=rules, bounds=bounds, integrality=1, options=exactly).x
            return None if x is None else x > 0.5

        if (most := solve(-np.ones(len(costs)))) is None:
            return None
        if (limit := self.options.get("cost_limit")) is not None:
            weights -= self.sign * limit
        elif self.options.get("fill", True):
            rules.append(LinearConstraint(np.ones(len(costs)), most.sum()))
        best = solve(weights)
        while self.options.get("objective") == "bottleneck" and best.any():
            if (fairer := solve(weights, weights < weights[best].max())) is None:
                break
            best = fairer
        return self.score(costs[best].tolist())


def _worst_and_sum(weights):
    return max(weights, default=-math.inf), sum(weights)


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
    limit = float(mix.options.get("cost_limit", 0))
    largest = np.abs([*result.row_prices, *result.col_prices, *values[used], limit]).max()
    if np.abs(values).max() > 1e305:  # prices may be past the range of floats
        return
    slack = mix.sign * (values - result.row_prices[:, None] - result.col_prices)
    assert (slack[free & ~used] >= -1e-13 * largest - 1e-322).all()
    assert (slack[free & used] <= 1e-13 * largest + 1e-322).all()


def check_answer(mix, costs, best):
    """`best` is the score of the best answer, or None if there is no answer."""
    if best is None:
        with pytest.raises(InfeasibleError) as caught:
            assign(costs, **mix.options)
        assert caught.value.rows or caught.value.cols
        return
    result = assign(costs, **mix.options)
    assert mix.obeys(result)
    assert result.pairs == sorted(result.pairs)
    assert result.costs.tolist() == mix.values[result.rows, result.cols].tolist()
    assert mix.score(result.costs.tolist()) == best
    check_prices(mix, result)
    verify(costs, result, **mix.options)


def random_mix(seed, longest, draw=None):
    """`draw(rng, shape)` gives the costs. By default floats are eighths, so that sums are exact."""
    rng = np.random.default_rng(seed)
    height, width = shape = tuple(rng.integers(1, longest + 1, 2).tolist())
    while longest <= 4 and height * width > 12:
        height, width = shape = (height - 1, width)
    if draw:
        values = draw(rng, shape)
    else:
        top = rng.choice([2, 6, 100, 10_000])
        values = rng.integers(rng.choice([0, -top]), top, shape)
        values = values / 8 if rng.random() < 0.5 else values
    allowed = rng.random(shape) < rng.choice([1, 1, 0.8, 0.4])
    options = {}
    for side, size, other in (("row", height, width), ("col", width, height)):
        most = [1, 1, 2, 3, math.inf, rng.integers(0, 4, size), rng.integers(1, other + 2, size)]
        most = options[f"{side}_max"] = most[rng.integers(len(most))]
        if rng.random() < 0.4:
            least = rng.integers(0, 3, size) * (rng.random(size) < rng.random())
            options[f"{side}_min"] = np.minimum(least, most).astype(int)
    if rng.random() < 0.2:
        options = {}
    elif rng.random() < 0.35:
        options["col_group"] = rng.integers(0, 1 + width // 2, width).tolist()
        caps = {group: int(rng.integers(0, 3 + height // 2)) for group in options["col_group"]}
        options["group_max"] = {group: cap for group, cap in caps.items() if rng.random() < 0.8}
    if rng.random() < 0.25:
        options["forced"] = rng.integers(0, shape, (rng.integers(1, 3), 2)).tolist()
    options["maximize"] = rng.random() < 0.3
    options["partial"] = rng.random() < 0.4
    options["fill"] = rng.random() < 0.7
    if rng.random() < 0.2:
        limit = rng.choice(values.ravel(), 1).tolist()[0]
        options["cost_limit"] = limit + 0.25 if rng.random() < 0.5 and not draw else limit
    elif rng.random() < 0.2:
        options["objective"] = "bottleneck"
    return Mix(values, allowed, options)
