"""The `p asn` format of the first DIMACS challenge."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._wording import counted
from allotter.assignment.model._inputs import PairList
from allotter.formats._problems import AssignProblem, InputError, ReadOptions
from allotter.formats._repeats import repeated_pairs
from allotter.formats._words import MOST_MEMBERS, Words

# Comments, then a problem line. The other DIMACS problems match too, to be refused by name.
_OPENING = re.compile(rb"\s*+(?:c[^\r\n]*+\s++)*+p[ \t]+(?:asn|min|max|sp|edge|mat|cnf)\s")
_LINES = {"p": "p asn NODES ARCS", "n": "n NODE", "a": "a SOURCE TARGET COST"}


def looks_like_dimacs(text: bytes) -> bool:
    return _OPENING.match(text) is not None


def read_dimacs(words: Words, options: ReadOptions) -> AssignProblem:
    """The nodes of the `n` lines are the rows, and all the others are the columns."""
    header, node_lines, arc_lines = _lines_by_kind(words)
    nodes = words.integer(header + 2, "the number of nodes", 0, MOST_MEMBERS)
    arcs = words.integer(header + 3, "the number of arcs", 0)
    is_row = np.zeros(nodes + 1, bool)
    is_row[words.integers(node_lines + 1, "a node", 1, nodes)] = True
    sources = words.integers(arc_lines + 1, "a node", 1, nodes)
    targets = words.integers(arc_lines + 2, "a node", 1, nodes)
    costs = words.costs(arc_lines + 3, "a cost")
    if not (sound := is_row[sources]).all():
        raise words.unexpected(int(arc_lines[sound.argmin()]) + 1, "a source with an `n` line")
    if not (sound := ~is_row[targets]).all():
        raise words.unexpected(int(arc_lines[sound.argmin()]) + 2, "a target with no `n` line")
    if len(arc_lines) != arcs:
        raise InputError(
            f"line {words.line_number(header)}: "
            f"{arcs:,} arcs are announced, but the input holds {len(arc_lines):,}"
        )

    earlier, later = repeated_pairs(sources, targets, ranks=costs)
    notes = []
    if len(worse := earlier if options.maximize else later):
        sources, targets, costs = (np.delete(each, worse) for each in (sources, targets, costs))
        notes.append(f"of arcs between the same two nodes the best holds: {len(worse):,} left out")

    row_nodes, col_nodes = np.flatnonzero(is_row), np.flatnonzero(~is_row)[1:]
    place = np.zeros(nodes + 1, np.int32)
    place[row_nodes], place[col_nodes] = np.arange(len(row_nodes)), np.arange(len(col_nodes))
    shape = len(row_nodes), len(col_nodes)
    labels = _labels(row_nodes), _labels(col_nodes)
    pairs = PairList(shape, place[sources], place[targets], costs, *labels)
    summary = f"dimacs: {shape[0]:,} x {shape[1]:,}, {counted(len(costs), 'pair')}"
    return AssignProblem("dimacs", summary, pairs, notes=tuple(notes))


def _lines_by_kind(words: Words) -> tuple[int, NDArray[Any], NDArray[Any]]:
    """The position of the first word of the `p` line, of each `n` line and of each `a` line."""
    characters = np.frombuffer(words.text, np.uint8)
    kept = characters[words.line_offsets] != ord("c")
    starts, offsets = words.line_starts[:-1][kept], words.line_offsets[kept]
    lengths = np.diff(words.line_starts)[kept]
    header = int(starts[0]) if len(starts) else words.count
    for position, wanted in enumerate([b"p", b"asn"], header):
        if position >= words.count or words.word(position) != wanted:
            raise words.unexpected(position, f"`{_LINES['p']}`")

    kinds = characters[offsets]
    known = (kinds == ord("n")) | (kinds == ord("a"))
    known &= characters.take(offsets + 1, mode="clip") <= ord(" ")
    known[0] = True
    if not known.all():
        expected = f"`{_LINES['n']}`, `{_LINES['a']}` or `c COMMENT`"
        raise words.unexpected(int(starts[known.argmin()]), expected)
    for kind, form in _LINES.items():
        if (wrong := (kinds == ord(kind)) & (lengths != len(form.split()))).any():
            line = wrong.argmax()
            raise InputError(
                f"line {words.line_number(int(starts[line]))}: "
                f"expected `{form}`, found {lengths[line]} words"
            )
    return header, starts[kinds == ord("n")], starts[kinds == ord("a")]


def _labels(nodes: NDArray[Any]) -> Sequence[int]:
    if len(nodes) and nodes[-1] - nodes[0] + 1 == len(nodes):
        return range(nodes[0], nodes[-1] + 1)
    return list(map(int, nodes))
