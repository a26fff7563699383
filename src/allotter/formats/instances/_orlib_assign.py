"""The OR-Library's two formats for assignment."""

import numpy as np

from allotter._shared._wording import counted
from allotter.assignment.model._inputs import Grid, PairList
from allotter.formats._problems import AssignProblem, InputError, ReadOptions
from allotter.formats._repeats import repeated_pairs
from allotter.formats._words import MOST_MEMBERS, Words


def read_matrix(words: Words, options: ReadOptions) -> AssignProblem:
    """`n`, then the n x n costs by rows."""
    n = words.integer(0, "the number of rows", 0, MOST_MEMBERS)
    end = 1 + n * n
    costs = words.costs(slice(1, end), f"one of {n} x {n} costs")
    words.expect_end(end)
    labels = range(1, n + 1)
    grid = Grid(costs.reshape(n, n), labels, labels)
    return AssignProblem("orlib-assign", f"orlib-assign: {n:,} x {n:,} costs", grid)


def read_pairs(words: Words, options: ReadOptions) -> AssignProblem:
    """`n`, then `row column cost` to the end."""
    n = words.integer(0, "the number of rows", 0, MOST_MEMBERS)
    end = 1 + (words.count + 1) // 3 * 3  # the end of the last pair that is begun
    rows = words.integers(slice(1, end, 3), "a row", 1, n) - 1
    cols = words.integers(slice(2, end, 3), "a column", 1, n) - 1
    costs = words.costs(slice(3, end, 3), "a cost")

    earlier, later = repeated_pairs(rows, cols)
    if len(clashes := np.flatnonzero(costs[earlier] != costs[later])):
        clash = clashes[later[clashes].argmin()]
        first, second = int(earlier[clash]), int(later[clash])
        raise InputError(
            f"line {words.line_number(1 + 3 * second)}: row {rows[second] + 1} and column "
            f"{cols[second] + 1} cost {costs[second]} here, "
            f"but {costs[first]} on line {words.line_number(1 + 3 * first)}"
        )
    rows, cols, costs = (np.delete(each, later) for each in (rows, cols, costs))
    labels = range(1, n + 1)
    pairs = PairList((n, n), rows, cols, costs, labels, labels)
    return AssignProblem(
        "orlib-pairs", f"orlib-pairs: {n:,} x {n:,}, {counted(len(rows), 'pair')}", pairs
    )
