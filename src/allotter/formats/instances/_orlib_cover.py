"""The OR-Library's two formats for set cover, and that of the Steiner triple problems."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._wording import counted
from allotter.covering._inputs import Incidence
from allotter.formats._problems import CoverProblem, ReadOptions
from allotter.formats._repeats import repeated_pairs
from allotter.formats._words import MOST_MEMBERS, Words


def read_scp(words: Words, options: ReadOptions) -> CoverProblem:
    """`elements sets`; the sets' costs; for each element, a count and the sets that hold it."""
    elements, sets = _sizes(words, "elements", "sets")
    costs = words.costs(slice(2, 2 + sets), "a set's cost", 0)
    _, owners, positions = _lists(words, 2 + sets, elements, 0, "the number of sets of element")
    holders = words.integers(positions, "a set", 1, sets) - 1
    return numbered_problem("orlib-scp", (elements, sets), owners, holders, costs)


def read_rail(words: Words, options: ReadOptions) -> CoverProblem:
    """`elements sets`; for each set, its cost, a count and its elements."""
    elements, sets = _sizes(words, "elements", "sets")
    heads, owners, positions = _lists(words, 2, sets, 1, "the number of elements of set")
    costs = words.costs(heads, "a set's cost", 0)
    members = words.integers(positions, "an element", 1, elements) - 1
    return numbered_problem("orlib-rail", (elements, sets), members, owners, costs)


def read_steiner(words: Words, options: ReadOptions) -> CoverProblem:
    """`sets elements`; for each element, its three sets. Every cost is 1."""
    sets, elements = _sizes(words, "sets", "elements")
    end = 2 + 3 * elements
    holders = words.integers(slice(2, end), "a set", 1, sets) - 1
    words.expect_end(end)
    return numbered_problem(
        "steiner", (elements, sets), np.arange(elements).repeat(3), holders, None
    )


def _sizes(words: Words, first: str, second: str) -> tuple[int, int]:
    return (
        words.integer(0, f"the number of {first}", 0, MOST_MEMBERS),
        words.integer(1, f"the number of {second}", 0, MOST_MEMBERS),
    )


def _lists(
    words: Words, start: int, count: int, lead: int, what: str
) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """Walks `count` records to the end: `lead` words, a length, and that many entries.

    Gives the position of each record, and the record and the position of each entry.
    """
    bounds = [start]
    for record in range(1, count + 1):
        at = bounds[-1] + lead
        length = words.integer(at, f"{what} {record}", 0)
        bounds.append(at + 1 + length)
        if bounds[-1] > words.count:
            raise words.unexpected(
                words.count, f"{length} numbers after the count on line {words.line_number(at)}"
            )
    words.expect_end(bounds[-1])
    owners = np.arange(count).repeat(np.diff(bounds) - lead - 1)
    positions = start + np.arange(len(owners)) + (owners + 1) * (lead + 1)
    return np.array(bounds[:-1], np.int64), owners, positions


def numbered_problem(
    name: str, shape: tuple[int, int], elements: NDArray[Any], sets: NDArray[Any], costs: Any
) -> CoverProblem:
    _, repeats = repeated_pairs(elements, sets)
    labels = (range(1, size + 1) for size in shape)
    incidence = Incidence(shape, np.delete(elements, repeats), np.delete(sets, repeats), *labels)
    summary = f"{name}: {counted(shape[0], 'element')}, {counted(shape[1], 'set')}"
    return CoverProblem(name, summary, incidence, costs)
