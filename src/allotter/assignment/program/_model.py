"""The demands as lines over variables of 0 and 1, in exact integers.

Rows that go together share a variable for each column. A column that may close has one that says
it is open. Its links, which keep each pair below that variable, follow from the other lines in
whole numbers, but make the relaxation much tighter.
"""

from typing import Any, NamedTuple

import numpy as np

from allotter._mip import Program
from allotter._shared._arrays import sums
from allotter.assignment.model._conditions import Party
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._pattern import Array, Floats, Mask, Positions
from allotter.assignment.program._pairs import Demands, runs

_LOOSE = 2**62  # as a line's bound


class Part(NamedTuple):
    """A program over some of a model's variables and lines."""

    program: Program
    variables: Positions
    lines: Positions


class Model:
    """`low <= A @ x <= high`. A's entries are in the order of their variables."""

    def __init__(self, demands: Demands) -> None:
        pairs = demands.pairs
        self.of_pair, self.firsts, is_shared = _shared_variables(demands)
        self.closable = np.flatnonzero(demands.may_close)
        self.openings = len(self.firsts) + np.arange(len(self.closable))
        self.size = len(self.firsts) + len(self.closable)
        self._pairs = pairs
        lines = _Lines(self.of_pair)
        self.opening_of = np.full(pairs.shape[1], -1)  # by column
        self.opening_of[self.closable] = self.openings
        _add_limits(lines, demands, self.opening_of)
        _add_tallies(lines, demands, self.opening_of)
        self.linked = np.flatnonzero(demands.may_close[pairs.cols[self.firsts]])
        self.links = lines.add(np.full(len(self.linked), -_LOOSE), 0)
        lines.put(self.linked, self.links, 1)
        lines.put(self.opening_of[pairs.cols[self.firsts[self.linked]]], self.links, -1)
        self._lines = lines
        self._gather()
        self.must = np.zeros(self.size, bool)
        self.must[self.of_pair[demands.forced]] = True
        self.may = np.append(is_shared, np.ones(len(self.closable), bool))
        least = sums(self._at, np.minimum(self._times, 0), len(self.low))
        self.may[self._variables[self._times > (self.high - least)[self._at]]] = False

    def add_line(
        self, variables: Positions, coefficients: Any, high: int, low: int = -_LOOSE
    ) -> None:
        self._lines.put(variables, self._lines.add(np.array([low]), high), coefficients)
        self._gather()

    def _gather(self) -> None:
        self.low, self.high, self._variables, self._at, self._times = self._lines.gathered()
        self._starts = np.searchsorted(self._variables, np.arange(self.size + 1))

    def over_variables(self, over_pairs: Array) -> Array:
        totals = np.zeros(self.size, over_pairs.dtype)
        np.add.at(totals, self.of_pair, over_pairs)
        return totals

    def answer_of(self, chosen: Mask) -> Mask | None:
        """The variables of these pairs, if they meet every demand."""
        answer = np.zeros(self.size, bool)
        answer[self.of_pair[chosen]] = True
        opened = self.opening_of[self._pairs.cols[chosen]]
        answer[opened[opened >= 0]] = True
        is_shared = np.array_equal(answer[self.of_pair], chosen)
        return answer if is_shared and self.allows(answer) else None

    def allows(self, answer: Mask) -> bool:
        within = (answer >= self.must).all() and (answer <= self.may).all()
        return bool(within) and not len(self.broken(answer))

    def broken(self, answer: Mask) -> Positions:
        loads = self._loads(answer)
        return np.flatnonzero((loads < self.low) | (loads > self.high))

    def _loads(self, answer: Mask) -> Counts:
        entries = runs(self._starts, np.flatnonzero(answer))
        return sums(self._at[entries], self._times[entries], len(self.low))

    def without(self, answer: Mask, variables: Positions) -> Mask:
        """Drops each of these in turn, unless that breaks a line."""
        answer, loads = answer.copy(), self._loads(answer)
        for variable in variables[~self.must[variables]].tolist():
            entries = slice(*self._starts[variable : variable + 2])
            at = self._at[entries]
            rest = loads[at] - self._times[entries]
            if ((self.low[at] <= rest) & (rest <= self.high[at])).all():
                answer[variable], loads[at] = False, rest
        return answer

    def menders(self, answer: Mask, regrets: Floats) -> Positions:
        """For each broken line, the variable of least finite regret whose change would help."""
        loads = self._loads(answer)
        wanted = (loads < self.low).astype(int) - (loads > self.high)
        changes = np.sign(self._times) * np.where(answer[self._variables], -1, 1)
        helps = np.flatnonzero((changes == wanted[self._at]) & (regrets[self._variables] < np.inf))
        helps = helps[np.argsort(regrets[self._variables[helps]], kind="stable")]
        return np.unique(self._variables[helps[np.unique(self._at[helps], return_index=True)[1]]])

    def is_plainly_infeasible(self) -> bool:
        free, links = self.may & ~self.must, np.zeros(len(self.links), bool)
        is_forced_out = (self.must > self.may).any()
        return bool(is_forced_out) or not self.part(np.zeros(self.size), free, self.must, links)

    def variables_in(self, line: int) -> Positions:
        return np.asarray(self._variables[self._at == line])

    def price(self, weights: Floats, duals: Floats) -> tuple[Floats, float, float]:
        """The reduced costs, what the lines add to the bound, and the size of all the terms."""
        ends = np.where(duals > 0, self.low, self.high)
        duals = np.where(np.abs(ends) < _LOOSE, duals, 0)
        paid = duals[self._at] * self._times
        reduced = weights - np.bincount(self._variables, paid, self.size)
        summed = np.abs(duals * ends).sum() + np.abs(paid[reduced[self._variables] < 0]).sum()
        return reduced, float(duals @ ends), float(summed)

    def part(self, weights: Floats, free: Mask, taken: Mask, links: Mask) -> Part | None:
        """All other variables are 0. None if a line plainly cannot hold. `links` are those kept."""
        variables, loads = np.flatnonzero(free), self._loads(taken)
        entries = runs(self._starts, variables)
        at, times = self._at[entries], self._times[entries]
        low, high = self.low - loads, self.high - loads
        least, most = (sums(at, pick(times, 0), len(low)) for pick in (np.minimum, np.maximum))
        if ((least > high) | (most < low) | (low > high)).any():
            return None
        binds = (least < low) | (most > high)
        binds[self.links] &= links
        lines, kept = np.flatnonzero(binds), binds[at]
        starts = np.searchsorted(self._variables[entries[kept]], np.append(variables, self.size))
        program = Program(
            weights[variables],
            starts,
            (np.cumsum(binds) - 1)[at[kept]],
            times[kept],
            np.where((least < low) | (low == high), low, -np.inf)[lines],
            np.where((most > high) | (low == high), high, np.inf)[lines],
        )
        return Part(program, variables, lines)


class _Lines:
    def __init__(self, of_pair: Positions) -> None:
        self.of_pair, self._count = of_pair, 0
        self._bounds: list[Any] = []
        self._entries: list[Any] = []

    def add(self, low: Any, high: Any) -> Positions:
        self._bounds.append(bounds := np.broadcast_arrays(low, high))
        self._count += len(bounds[0])
        return np.arange(self._count - len(bounds[0]), self._count)

    def put(self, variables: Positions, lines: Positions, times: Any) -> None:
        self._entries.append(np.broadcast_arrays(variables, lines, times))

    def gathered(self) -> tuple[Counts, Counts, Positions, Positions, Counts]:
        """The bounds, and the entries in order, with those in one place added up."""
        low, high = map(np.concatenate, zip(*self._bounds, strict=True))
        variables, lines, times = map(np.concatenate, zip(*self._entries, strict=True))
        keys = variables * self._count + lines
        order = np.argsort(keys, kind="stable")
        firsts = np.flatnonzero(np.diff(keys[order], prepend=-1))
        times = np.add.reduceat(times[order], firsts) if len(firsts) else times
        kept = order[firsts[times != 0]]
        entries = variables[kept], lines[kept], times[times != 0]
        self._entries = [entries]
        return low, high, *entries


def _shared_variables(demands: Demands) -> tuple[Positions, Positions, Mask]:
    """Each pair's variable, each variable's first pair, and whether all its party may take it."""
    pairs, leaders = demands.pairs, list(range(demands.pairs.shape[0]))

    def leader_of(row: int) -> int:
        while leaders[row] != row:
            leaders[row] = leaders[leaders[row]]
            row = leaders[row]
        return row

    parties = [each.rows.tolist() for each in demands.conditions if isinstance(each, Party)]
    if not parties:
        return np.arange(len(pairs)), np.arange(len(pairs)), np.ones(len(pairs), bool)
    for rows in parties:
        for row in rows[1:]:
            leaders[leader_of(row)] = leader_of(rows[0])
    party = np.array(list(map(leader_of, range(len(leaders)))), np.int64)
    _, firsts, of_pair, counts = np.unique(
        party[pairs.rows] * pairs.shape[1] + pairs.cols, True, True, True
    )
    return of_pair, firsts, counts == np.bincount(party)[party[pairs.rows[firsts]]]


def _add_limits(lines: _Lines, demands: Demands, opening_of: Positions) -> None:
    pairs, limits, sizes = demands.pairs, demands.limits, demands.sizes
    height, width = pairs.shape
    cols, groups = slice(height, height + width), limits.col_group[pairs.cols]
    lines.add(demands.low[:height], limits.high[:height])
    lines.put(lines.of_pair, pairs.rows, 1)
    low = np.maximum(demands.low[cols], demands.least)
    _add_counts(lines, np.arange(len(pairs)), pairs.cols, sizes, low, limits.high[cols], opening_of)
    numbers = lines.add(demands.low[cols.stop :], limits.high[cols.stop :])
    lines.put(lines.of_pair[groups >= 0], numbers[groups[groups >= 0]], sizes[groups >= 0])


def _add_tallies(lines: _Lines, demands: Demands, opening_of: Positions) -> None:
    clashes, quotas = demands.clashes, demands.quotas
    numbers = lines.add(clashes.low, clashes.high)
    lines.put(lines.of_pair[clashes.pairs], numbers[clashes.tallies], 1)
    ones, openings = np.ones_like(quotas.pairs), opening_of[quotas.members]
    _add_counts(lines, quotas.pairs, quotas.tallies, ones, quotas.low, quotas.high, openings)


def _add_counts(
    lines: _Lines,
    pairs: Positions,
    counts: Positions,
    sizes: Counts,
    low: Counts,
    high: Counts,
    openings: Positions,
) -> None:
    """Where a count has an opening, its bounds are times that, which takes a line for each."""
    may_close = openings >= 0
    upper = lines.add(np.where(may_close, -_LOOSE, low), np.where(may_close, 0, high))
    lines.put(lines.of_pair[pairs], upper[counts], sizes)
    lines.put(openings[may_close], upper[may_close], -high[may_close])
    needs = may_close & (low > 0)
    lower, own = lines.add(np.zeros(needs.sum(), np.int64), _LOOSE), needs[counts]
    lines.put(lines.of_pair[pairs[own]], lower[(np.cumsum(needs) - 1)[counts[own]]], sizes[own])
    lines.put(openings[needs], lower, -low[needs])
