"""Any bytes give a problem or an InputError."""

import contextlib
import csv
import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from allotter._core import tables as kernel
from allotter.formats import InputError
from tests.formats.tables.files import (
    SAMPLES,
    WORKBOOKS,
    as_csv,
    costs_of,
    read,
    read_cover,
    sample_rows,
    skills_of,
    typed,
)

pytestmark = pytest.mark.kernel

CELLS = [
    *["", "", "", " ", "\xa0", "0", "1", "2", "7", "1,200", "2.5", "-3", "1e400", "9" * 19, "€4"],
    *[
        "x",
        "yes",
        "no",
        "maybe",
        "-",
        "inf",
        "#REF!",
        "2026-09-01 10:00",
        "a@x",
        "Ana",
        "Bo",
        "A, B",
    ],
    *["Name", "Email", "ID", "Timestamp", "Choice 1", "2nd choice", "Preferences", "Skills", ";"],
    *["Cost", "Score", "Total", "Notes", "Max", "min", "needed", "group", "group max", "Q [A]"],
    *["Note: a b c", "First name", "Surname", "²", "Choice 0"],
]
tables = st.integers(1, 5).flatmap(
    lambda width: st.lists(
        st.lists(st.sampled_from(CELLS), min_size=width, max_size=width), max_size=5
    )
)
options = st.fixed_dictionaries(
    {"format": st.sampled_from([None, None, "grid", "ticks", "pairs", "choices"])}
)


def read_both_ways(content, limits=None, **flags):
    """The number of commands that read it."""
    count = 0
    with contextlib.suppress(InputError):
        problem = read(content, limits=limits, **flags)
        assert all(np.isfinite(float(cost)) for cost in costs_of(problem).values())
        for labels in (problem.costs.row_labels or [], problem.costs.col_labels or []):
            assert len(set(labels)) == len(labels)
        count += 1
    with contextlib.suppress(InputError):
        assert all(cost >= 0 for cost, _ in skills_of(read_cover(content, **flags)).values())
        count += 1
    return count


def test_bytes():
    counts = []

    @given(st.binary(max_size=60), st.integers(0, 40))
    def check(data, place):
        sound = b"Name,Desk,Phone\nAna,3,8\nBo,4,9\n"
        counts.append(
            read_both_ways(data) + read_both_ways(sound[:place] + data[:2] + sound[place:])
        )

    check()
    assert 0.1 < np.mean(np.array(counts) > 0) < 1


def test_tables_of_telling_cells():
    counts = []

    @settings(max_examples=400)
    @given(tables, options)
    def check(rows, flags):
        counts.append(read_both_ways(as_csv(rows), **flags))

    check()
    assert 10 <= np.count_nonzero(counts) < len(counts)


def test_limits_of_telling_cells():
    counts = []
    counts_or_cells = st.sampled_from(["1", "2", "3", "", "inf"]) | st.sampled_from(CELLS)

    @given(st.sampled_from(sorted(SAMPLES.iterdir())), tables, counts_or_cells)
    def check(path, rows, cell):
        read_both_ways(path.read_bytes(), limits=as_csv(rows))
        counts.append(read_both_ways("Name,A,B\nAna,3,8\n", as_csv([["Task", "Max"], ["A", cell]])))

    check()
    assert 0.1 < np.mean(np.array(counts) > 0) < 1


@pytest.mark.parametrize("save", WORKBOOKS.values(), ids=WORKBOOKS)
def test_damaged_workbooks(save):
    book = save({"S": typed(sample_rows("grid.csv"))})
    random = np.random.default_rng(1)
    for _ in range(8):
        damaged = np.frombuffer(book, np.uint8).copy()
        damaged[random.integers(8, len(book), 3)] = random.integers(0, 256, 3)
        read_both_ways(damaged.tobytes())


@given(st.lists(st.lists(st.text('a1é,"\r\n', max_size=3), max_size=4), max_size=5))
def test_the_splitter_agrees_with_the_csv_module(rows):
    text = as_csv(rows, line_end="\r\n")
    cells = kernel.split(text.encode(), ",", 9, 9, 99, 99)
    expected = [row for row in csv.reader(io.StringIO(text, newline="")) if any(row)]
    padded = [cell for row in expected for cell in [*row, *[""] * 4][: cells.width]]
    assert cells.texts(np.arange(len(expected)), np.arange(cells.width)) == padded
    assert sum(map(bool, padded)) == sum(bool(cell) for row in rows for cell in row)


def test_the_splitter_checks_positions_and_limits():
    with pytest.raises(IndexError):
        kernel.split(b"1,2", ",", 9, 9, 9, 9).texts(np.array([1]), np.array([0]))
    for at, what in enumerate(["rows", "columns", "cells", "different texts"]):
        with pytest.raises(ValueError, match=f"more than 2 {what}"):
            kernel.split(b"a,b,c\n" * 3, ",", *(2 if k == at else 9 for k in range(4)))
    with pytest.raises(InputError, match="row 1: a cell holds more than 1 MiB"):
        read("a" * 2**21)


def test_one_far_cell_cannot_make_a_huge_table():
    with pytest.raises(InputError, match="more than 50,000,000 cells"):
        read("1,2\n" * 10_000 + "," * 10_000 + "3\n")
