"""Random mixes with side rules, and two solvers for them that share nothing with `assign`."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from allotter.rules import Apart, Clash, MinIfOpen, Quota, Sizes, Together
from tests.assignment.mixes import Mix, random_mix


@dataclass
class Ruled:
    mix: Mix
    rules: list

    @property
    def options(self):
        return self.mix.options | {"rules": self.rules}

    def lines(self):
        """(cells, low, high, col): the bounds hold unless `col` is one that is closed."""
        get, shape = self.mix.options.get, self.mix.values.shape
        (height, width), (rows, cols) = shape, np.indices(shape)
        given = [np.array(rule.sizes) for rule in self.rules if isinstance(rule, Sizes)]
        sizes = np.broadcast_to(given[0].reshape(height, -1) if given else 1, shape)
        opens = any(isinstance(rule, MinIfOpen) for rule in self.rules)
        row_max, col_max = (
            np.broadcast_to(get(k, 1), n) for k, n in zip(MAXIMUMS, shape, strict=True)
        )
        row_places, col_places = np.minimum(row_max, width), np.minimum(col_max, height)
        defaults = not get("partial") and get("cost_limit") is None
        row_min = (row_places > 0) * (
            defaults and (bool(given) or row_places.sum() <= col_places.sum())
        )
        col_min = (col_places > 0) * (defaults and col_places.sum() <= row_places.sum())
        row_min = np.broadcast_to(get("row_min", row_min), height)
        col_min = np.broadcast_to(get("col_min", 0 if given or opens else col_min), width)
        yield from ((rows == i, row_min[i], row_max[i], None) for i in range(height))
        yield from (((cols == j) * sizes, col_min[j], col_max[j], None) for j in range(width))
        for group in set(get("col_group", ())):
            cells = (np.array(get("col_group"))[cols] == group) * sizes
            low, high = get("group_min", {}).get(group, 0), get("group_max").get(group, math.inf)
            yield cells, low, high, None
        yield from (((rows == i) & (cols == j), 1, 1, None) for i, j in get("forced", ()))
        for rule in self.rules:
            if isinstance(rule, Clash):
                yield from (
                    ((rows == i) & np.isin(cols, rule.cols), 0, 1, None) for i in range(height)
                )
            for j in range(width):
                own = (cols == j) & np.isin(rows, getattr(rule, "rows", ()))
                if isinstance(rule, Apart):
                    yield own, 0, 1, None
                elif isinstance(rule, Quota) and (rule.cols is None or j in rule.cols):
                    yield own, rule.min, rule.max, j
                elif isinstance(rule, Together):
                    for i in rule.rows[1:]:
                        yield own * ((rows == i) * 1 - (rows == rule.rows[0])), 0, 0, None
                elif isinstance(rule, MinIfOpen):
                    yield (cols == j) * sizes, np.broadcast_to(rule.least, width)[j], math.inf, j

    def may_close(self):
        leasts = [rule.least for rule in self.rules if isinstance(rule, MinIfOpen)]
        return sum((np.array(least) for least in leasts), np.zeros(self.mix.values.shape[1])) > 0

    def obeying(self, answers):
        """Each answer is a mask over the allowed pairs."""
        allowed, may_close = self.mix.allowed, self.may_close()
        cols, holds = np.nonzero(allowed)[1], np.ones(len(answers), bool)
        for cells, low, high, col in self.lines():
            loads = answers @ cells[allowed].astype(int)
            is_closed = col is not None and may_close[col] and ~answers[:, cols == col].any(axis=1)
            holds &= ((low <= loads) & (loads <= high)) | is_closed
        return holds

    def obeys(self, result):
        chosen = np.zeros(self.mix.values.shape, bool)
        chosen[result.rows, result.cols] = True
        return (chosen <= self.mix.allowed).all() and self.obeying(chosen[self.mix.allowed][None])[
            0
        ]

    def answers(self):
        count = self.mix.allowed.sum()
        subsets = (np.arange(2**count)[:, None] >> np.arange(count) & 1).astype(bool)
        return subsets[self.obeying(subsets)]

    def best_by_enumeration(self):
        costs = self.mix.values[self.mix.allowed]
        return min((self.mix.score(costs[each].tolist()) for each in self.answers()), default=None)

    def best_by_integer_program(self):
        mix, width = self.mix, self.mix.values.shape[1]
        costs, cols = mix.values[mix.allowed], np.nonzero(mix.allowed)[1]
        opening, lines = np.eye(width), []
        for cells, low, high, col in self.lines():
            lines.append((np.append(cells[mix.allowed], np.zeros(width)), low, high))
            if col is not None:
                lines[-1] = (lines[-1][0], 0, high)
                lines.append((np.append(cells[mix.allowed], -low * opening[col]), 0, math.inf))
        for col in range(width):
            lines.append((np.append(cols == col, -len(costs) * opening[col]), -math.inf, 0))
        rules = [LinearConstraint(*map(np.array, zip(*lines, strict=True)))]
        bounds, counts = Bounds(np.append(0 * cols, ~self.may_close()), 1), np.ones(len(costs))

        def solve(weights):
            weights, exactly = np.append(weights, np.zeros(width)), {"mip_rel_gap": 0}
            x = milp(weights, constraints=rules, bounds=bounds, integrality=1, options=exactly).x
            return None if x is None else x[: len(costs)] > 0.5

        if (most := solve(-counts)) is None:
            return None
        limit = mix.options.get("cost_limit")
        if limit is None and mix.options["fill"]:
            rules.append(LinearConstraint(np.append(counts, np.zeros(width)), most.sum()))
        return mix.score(costs[solve(mix.sign * (costs - float(Fraction(limit or 0))))].tolist())


MAXIMUMS = ("row_max", "col_max")


def with_group_minimums(mix, rng):
    if "col_group" in mix.options:
        caps = mix.options["group_max"]
        mix.options["group_min"] = {
            group: int(min(rng.integers(4), caps.get(group, 3)))
            for group in mix.options["col_group"]
            if rng.random() < 0.6
        }
    return mix


def random_ruled(seed, longest, draw=None):
    rng = np.random.default_rng([seed, 13])
    mix = random_mix(seed, longest, draw)
    mix.options.pop("objective", None)
    height, width = mix.values.shape
    if rng.random() < 0.7:  # else most would have no answer
        for key in ("row_min", "col_min", "forced"):
            mix.options.pop(key, None)
        mix.options["col_max"] = int(rng.integers(2, 3 + 2 * height // width))
    elif rng.random() < 0.5:
        with_group_minimums(mix, rng)

    def some(count, most=3):
        return rng.permutation(count)[: rng.integers(1, most + 1)].tolist()

    def quota():
        low, cols = int(rng.integers(2)), some(width) if rng.random() < 0.4 else None
        return Quota(some(height, height), min=low, max=low + int(rng.integers(3)), cols=cols)

    kinds = [
        lambda: Clash(some(width, width)),
        lambda: Apart(some(height, 4)),
        lambda: Together(some(height)),
        lambda: MinIfOpen(rng.integers(0, 4, width) if rng.random() < 0.5 else 2),
        quota,
    ]
    rules = [
        kinds[kind]() for kind in rng.integers(len(kinds), size=rng.integers(longest // 2 + 3))
    ]
    if not rules or rng.random() < 0.25:
        rules.append(Sizes(rng.integers(1, 4, (height, width)[: rng.integers(1, 3)])))
    return Ruled(mix, rules)
