"""The hitting set and dominating set formats of the PACE 2025 challenge."""

import re

import numpy as np

from allotter.formats._problems import CoverProblem, InputError, ReadOptions
from allotter.formats._words import MOST_MEMBERS, Words
from allotter.formats.instances._orlib_cover import numbered_problem

_OPENING = re.compile(rb"\s*+(?:c[^\r\n]*+\s++)*+p[ \t]+[hd]s\s")


def looks_like_pace(text: bytes) -> bool:
    return _OPENING.match(text) is not None


def read_pace(words: Words, options: ReadOptions) -> CoverProblem:
    """The vertices are the sets. After `p hs` each line is an element, and lists its vertices.

    After `p ds` each line is an edge, and each vertex covers itself and its neighbours.
    """
    kept = np.frombuffer(words.text, np.uint8)[words.line_offsets] != ord("c")
    starts, lengths = words.line_starts[:-1][kept], np.diff(words.line_starts)[kept]
    header = int(starts[0]) if len(starts) else words.count
    if not len(starts) or lengths[0] != 4 or words.word(header) != b"p":
        raise words.unexpected(header, "`p hs VERTICES SETS` or `p ds VERTICES EDGES`")
    if (kind := words.word(header + 1)) not in (b"hs", b"ds"):
        raise words.unexpected(header + 1, "`hs` or `ds`")
    vertices = words.integer(header + 2, "the number of vertices", 0, MOST_MEMBERS)
    announced = words.integer(header + 3, "the number of lines", 0)
    starts, lengths = starts[1:], lengths[1:]
    if kind == b"ds" and (lengths != 2).any():
        at = (lengths != 2).argmax()
        line = words.line_number(int(starts[at]))
        raise InputError(f"line {line}: expected an edge's two vertices, found {lengths[at]} words")
    lines = np.arange(len(starts)).repeat(lengths)
    positions = np.arange(len(lines)) + (starts - (np.cumsum(lengths) - lengths))[lines]
    listed = words.integers(positions, "a vertex", 1, vertices) - 1
    if len(starts) != announced:
        found = f"{announced:,} lines are announced, but the input holds {len(starts):,}"
        raise InputError(f"line {words.line_number(header)}: {found}")
    if kind == b"hs":
        return numbered_problem("pace", (announced, vertices), lines, listed, None)
    own, others = np.arange(vertices), listed.reshape(-1, 2)[:, ::-1].ravel()
    ends = np.append(own, listed), np.append(own, others)
    return numbered_problem("pace", (vertices, vertices), *ends, None)
