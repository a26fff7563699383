"""Finds a cycle of negative length, exactly, among lengths of any mix of sizes.

The method is bit scaling (Goldberg, 1995), in digits of some thirty bits. Lengths are cut to a
grid, on which Bellman-Ford is exact in float64. Its potentials leave only the arcs near 0 in
question, and those go on to a finer grid. A filler is then just a length whose digits come
early.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from allotter.assignment.model._pattern import Array, Floats, Positions

_SUM_BITS = 48  # for a digit times the nodes; a search's sums stay within 32 times that


class Arcs(NamedTuple):
    tails: Positions
    heads: Positions


def negative_cycle(
    arcs: Arcs, lengths: Sequence[Array], start: Floats, tolerance: float
) -> Positions | None:
    """The arcs of a cycle that gains more than `tolerance` an arc; None if none gains 6 times that.

    `lengths` are the arcs' own, in runs of float64 or of Python's integers and fractions, whose
    denominators are powers of two. `start` has a potential for each node: good ones save time.
    """
    nodes, numbers = len(start), np.arange(len(arcs.tails))
    bits = _SUM_BITS - nodes.bit_length()
    finest = _exponent(tolerance) if tolerance else -math.inf
    grid = int(max(_exponent(_peak([*lengths, start])) - bits, finest))
    potentials, carried = np.trunc(np.ldexp(start, -grid)), np.zeros(len(numbers))
    while True:
        digits, lengths = zip(*(_split(run, grid) for run in lengths), strict=True)
        whole, rest = carried + np.concatenate(digits), _peak(lengths)
        is_apart = rest * nodes < Fraction(2) ** grid  # no sum of the rests makes up for a digit
        # A length is within 1 of its digits, so a cycle that is negative after this truly is.
        slack = 2 if grid <= finest else 0 if is_apart else 1
        if (cycle := raise_potentials(arcs, whole + slack, potentials)) is not None:
            return numbers[cycle]
        if grid <= finest or not rest:
            return None
        reduced = whole + potentials[arcs.heads] - potentials[arcs.tails]
        kept = reduced <= (0 if is_apart else 2 * nodes)  # as no other arc gains 2
        finer = int(max((_exponent(rest) if is_apart else grid) - bits, finest))
        carried = np.ldexp(reduced[kept], grid - finer)
        runs = np.split(kept, np.cumsum([len(run) for run in lengths])[:-1])
        lengths = [run[part] for run, part in zip(lengths, runs, strict=True)]
        arcs, numbers = Arcs(arcs.tails[kept], arcs.heads[kept]), numbers[kept]
        grid, potentials = finer, np.zeros(nodes)


def _peak(runs: Sequence[Array]) -> Fraction:
    return max(Fraction(np.abs(run).max(initial=0)) for run in runs)


def _exponent(size: Fraction | float) -> int:
    """That of a power of two above `size`, and at most twice as large."""
    numerator, denominator = size.as_integer_ratio()
    return numerator.bit_length() - denominator.bit_length() + 1


def _split(lengths: Array, grid: int) -> tuple[Floats, Array]:
    """How many times 2**grid each length has, towards 0, and what is left. Both are exact."""
    if lengths.dtype != object:
        digits = np.trunc(np.ldexp(lengths, -grid))
        return digits, lengths - np.ldexp(digits, grid)
    unit = 2**grid if grid >= 0 else Fraction(2) ** grid
    digits = np.abs(lengths) // unit * np.where(lengths < 0, -1, 1)
    rests = lengths - digits * unit
    if all(type(rest) is int for rest in rests) and _peak([rests]) < 2**53:
        rests = rests.astype(np.float64)
    return digits.astype(np.float64), rests


def raise_potentials(arcs: Arcs, lengths: Floats, potentials: Floats) -> Positions | None:
    """Bellman-Ford, until potential[tail] <= length + potential[head]. Gives a negative cycle."""
    order = np.argsort(arcs.tails, kind="stable")
    tails, heads, lengths = arcs.tails[order], arcs.heads[order], lengths[order]
    starts = np.searchsorted(tails, np.arange(len(potentials) + 1))
    parents, raised_by = np.arange(len(potentials)), np.zeros(len(potentials), np.int64)
    active, rounds = np.arange(len(potentials)), 0
    while len(active):
        counts = starts[active + 1] - starts[active]
        at = np.repeat(starts[active + 1] - np.cumsum(counts), counts) + np.arange(counts.sum())
        demands = potentials[tails[at]] - lengths[at]
        unmet = demands > potentials[heads[at]]
        at, demands = at[unmet], demands[unmet]
        np.maximum.at(potentials, heads[at], demands)
        at = at[demands == potentials[heads[at]]]
        raised_by[heads[at]] = at
        active = np.unique(heads[at])
        parents[active] = tails[raised_by[active]]
        rounds += 1
        if rounds.bit_count() == 1 and (cycle := _cycle_in(parents)) is not None:
            return order[raised_by[cycle]]
    return None


def _cycle_in(parents: Positions) -> Positions | None:
    ancestors = parents
    for _ in range(len(parents).bit_length()):
        ancestors = ancestors[ancestors]
    on_cycles = ancestors[parents[ancestors] != ancestors]
    if not len(on_cycles):
        return None
    cycle = [on_cycles[0]]
    while parents[cycle[-1]] != cycle[0]:
        cycle.append(parents[cycle[-1]])
    return np.array(cycle)
