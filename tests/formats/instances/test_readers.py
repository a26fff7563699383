import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from allotter.formats import InputError, ReadOptions, Source, read_assign, read_cover

pytestmark = pytest.mark.kernel

COVER_FORMATS = ("orlib-scp", "orlib-rail", "steiner")
COSTS = st.integers(-(2**63) + 1, 2**63 - 1)
SPACES = st.sampled_from([" ", "\n", "\r\n", "\t", " \n\n"])


def read(name, text, **options):
    reader = read_cover if name in COVER_FORMATS else read_assign
    return reader(Source("input", text.encode()), ReadOptions(format=name, **options))


def listed(problem):
    pairs = problem.costs
    entries = zip(pairs.rows, pairs.cols, pairs.values.tolist(), strict=True)
    return sorted((pairs.row_labels[i], pairs.col_labels[j], cost) for i, j, cost in entries)


def held(problem):
    sets = problem.sets
    entries = zip(sets.elements, sets.sets, strict=True)
    return sorted((sets.element_labels[i], sets.set_labels[j]) for i, j in entries)


def pair_costs(rows, cols):
    return st.dictionaries(st.tuples(st.sampled_from(rows), st.sampled_from(cols)), COSTS)


@given(st.integers(0, 4), st.data(), SPACES)
def test_orlib_assign_gives_back_what_was_written(n, data, space):
    costs = data.draw(st.lists(COSTS, min_size=n * n, max_size=n * n))
    grid = read("orlib-assign", space.join(map(str, [n, *costs]))).costs
    assert grid.values.shape == (n, n)
    assert grid.values.ravel().tolist() == costs
    assert list(grid.row_labels) == list(grid.col_labels) == list(range(1, n + 1))


@given(pair_costs(range(1, 5), range(1, 5)), SPACES)
def test_orlib_pairs_gives_back_what_was_written(costs, space):
    triples = [(*pair, cost) for pair, cost in costs.items()]
    numbers = [4, *(number for triple in triples + triples[:1] for number in triple)]
    assert listed(read("orlib-pairs", space.join(map(str, numbers)))) == sorted(triples)


@given(pair_costs([2, 3, 6], [1, 4, 5, 7]), st.sampled_from(["\n", "\r\n", "\r", "\nc 1.5 é\n\n"]))
def test_dimacs_gives_back_what_was_written(costs, end):
    triples = [(*pair, cost) for pair, cost in costs.items()]
    lines = [f"p asn 7 {len(costs)}", "n 6", "n 2", "n 3"]
    problem = read("dimacs", end.join(lines + [f"a {i} {j} {cost}" for i, j, cost in triples]))
    assert listed(problem) == sorted(triples)
    assert problem.costs.shape == (3, 4)


@given(st.lists(st.lists(st.integers(1, 4), max_size=5), max_size=5), SPACES)
def test_the_cover_formats_give_back_what_was_written(lists, space):
    entries = {(owner, entry) for owner, each in enumerate(lists, 1) for entry in each}
    scp = [len(lists), 4, 5, 6, 7, 8, *(n for each in lists for n in (len(each), *each))]
    problem = read("orlib-scp", space.join(map(str, scp)))
    assert (held(problem), problem.costs.tolist()) == (sorted(entries), [5, 6, 7, 8])

    rail = [4, len(lists), *(n for at, each in enumerate(lists) for n in (at, len(each), *each))]
    problem = read("orlib-rail", space.join(map(str, rail)))
    assert held(problem) == sorted((element, name) for name, element in entries)
    assert problem.costs.tolist() == list(range(len(lists)))

    triples = [each[:3] for each in lists if len(each) >= 3]
    problem = read("steiner", space.join(map(str, [4, len(triples), *np.ravel(triples)])))
    assert held(problem) == sorted({(at, n) for at, each in enumerate(triples, 1) for n in each})
    assert (problem.sets.shape, problem.costs) == ((len(triples), 4), None)


def test_costs_may_be_decimals():
    assert read("orlib-assign", "2 1 2.5 -3e2 4").costs.values.tolist() == [[1, 2.5], [-300, 4]]
    assert listed(read("dimacs", "p asn 2 1\nn 1\na 1 2 0.25")) == [(1, 2, 0.25)]
    assert read("orlib-rail", "1 1 0.5 1 1").costs.tolist() == [0.5]


@pytest.mark.parametrize(("maximize", "best"), [(False, 3), (True, 8)])
def test_of_parallel_arcs_the_best_holds(maximize, best):
    text = "p asn 3 4\nn 1\na 1 2 5\na 1 2 8\na 1 3 1\na 1 2 3"
    problem = read("dimacs", text, maximize=maximize)
    assert listed(problem) == [(1, 2, best), (1, 3, 1)]
    assert "2 left out" in problem.notes[0]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("orlib-assign", "", "line 1: expected the number of rows"),
        ("orlib-assign", "2\n1 2\n3", "line 3: expected one of 2 x 2 costs, but the input ends"),
        ("orlib-assign", "1\n1\n\n2", "line 4: expected the end of the input, found '2'"),
        ("orlib-assign", "1000000000\n1", "the limit of 5,000,000"),
        ("orlib-assign", "5000000\n1", "but the input ends"),
        ("orlib-pairs", "1000000000\n1 1 1", "the limit of 5,000,000"),
        ("orlib-pairs", "2\n1 3 5", "line 2: expected a column (from 1 to 2), found '3'"),
        ("orlib-pairs", "2\n0 1 5", "line 2: expected a row (from 1 to 2), found '0'"),
        ("orlib-pairs", "2\n1 1 5\n2", "line 3: expected a column"),
        ("orlib-pairs", "2\n1 1 5\n2 2", "line 3: expected a cost, but the input ends"),
        (
            "orlib-pairs",
            "2\n1 2 5\n1 2 6",
            "line 3: row 1 and column 2 cost 6 here, but 5 on line 2",
        ),
        ("dimacs", "c nothing", "expected `p asn NODES ARCS`, but the input ends"),
        ("dimacs", "p min 2 1", "expected `p asn NODES ARCS`, found 'min'"),
        ("dimacs", "p asn 1000000000 0", "the limit of 5,000,000"),
        ("dimacs", "p asn 2 1000000000000\nn 1", "arcs are announced, but the input holds 0"),
        ("dimacs", "p asn 2 0\np asn 2 0", "line 2: expected `n NODE`"),
        ("dimacs", "p asn 2 0\nnode 1", "line 2: expected `n NODE`"),
        ("dimacs", "p asn 2 1\nn 1\na 1 2", "line 3: expected `a SOURCE TARGET COST`, found 3"),
        ("dimacs", "p asn 2 1\nn 1\na 1 3 0", "line 3: expected a node (from 1 to 2)"),
        ("dimacs", "p asn 2 1\nn 1\na 2 1 0", "line 3: expected a source with an `n` line"),
        ("dimacs", "p asn 2 1\nn 1\na 1 1 0", "line 3: expected a target with no `n` line"),
        ("orlib-scp", "1000000000 1000000000", "the limit of 5,000,000"),
        ("orlib-scp", "1 1\n-1\n1 1", "line 2: expected a set's cost (0 or more), found '-1'"),
        ("orlib-scp", "1 1\n1\n1 2", "line 3: expected a set (from 1 to 1), found '2'"),
        ("orlib-scp", "2 1\n1\n1 1", "expected the number of sets of element 2"),
        ("orlib-rail", f"1 1\n1 {2**63 - 1} 1", "numbers after the count on line 2"),
        ("orlib-rail", "1 1\n1 1 1.0", "line 2: expected an element"),
        ("steiner", "3 2\n1 2 3\n1 2", "line 3: expected a set (from 1 to 3), but the input ends"),
    ],
)
def test_damage_is_named_with_its_line(name, text, message):
    with pytest.raises(
        InputError, match=re.escape(f"input ({name}): ") + ".*" + re.escape(message)
    ):
        read(name, text)
