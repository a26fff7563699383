import re
from dataclasses import replace
from html.parser import HTMLParser

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from allotter.report import Aim, Group, write_html
from allotter.report._tables import named
from allotter.report.html._heat_map import heat_map
from allotter.report.html._parts import histogram
from allotter.report.html._sorting import with_choices_sorted
from tests.report.views import AWKWARD_NAMES, allocation, diagonal, selection, written


class Page(HTMLParser):
    def __init__(self, result):
        super().__init__()
        self.shape, self.texts = [], []
        self.feed(written(write_html, result).decode())

    def handle_starttag(self, tag, attributes):
        self.shape.append((tag, [name for name, _ in attributes]))

    def handle_data(self, data):
        self.texts.append(data.strip())


def cover_of(names):
    return selection({name: [name] for name in names}, names)


@pytest.mark.parametrize("make", [diagonal, cover_of])
def test_names_add_no_markup(make):
    page = Page(make(sorted(AWKWARD_NAMES)))
    assert set(AWKWARD_NAMES) <= set(page.texts)
    assert page.shape == Page(make([f"P{at:02}" for at in range(len(AWKWARD_NAMES))])).shape


def test_control_characters_are_shown():
    assert "a\\x00\\u202e\\udcff" in Page(diagonal(["a\0\u202e\udcff"])).texts


def test_a_huge_result_makes_a_small_page_that_needs_no_network():
    html = written(write_html, diagonal([f"Person {at}" for at in range(100_000)])).decode()
    assert len(html) < 400_000
    assert "the first 5,000 of 100,000" in html
    assert not re.search(r'https?:|<script|<link|url\(|src="(?!data:)', html)


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0), (2, 2), (200, 2)])
def test_no_pairs(shape):
    assert "No pair was made." in Page(allocation(np.full(shape, np.inf), [])).texts


@pytest.mark.parametrize(("maximize", "shades"), [(False, [0, 2, 4]), (True, [4, 2, 0])])
def test_the_best_cell_is_darkest_and_a_filler_hides_nothing(maximize, shades):
    grid = heat_map(allocation([[1, 2, 1e20]], [(0, 1)], goal=Aim(maximize=maximize)))
    ((_, cells),) = grid.rows
    assert [cell.shade for cell in cells] == shades
    assert [cell.chosen for cell in cells] == [False, True, False]


def test_many_choices_are_sorted_by_name_with_all_that_belongs_to_them():
    names = [f"Room {at}" for at in (*range(5, 14), *range(5))]
    result = replace(diagonal(names), layout="choices", groups=[Group("G", 1, [0])])
    result = with_choices_sorted(result)
    assert result.cols.names == [f"Room {at}" for at in range(14)]
    assert named(result.cols.names, result.best.cols) == names
    assert named(result.cols.names, result.costs.cols) == names
    assert named(result.cols.names, result.groups[0].cols) == ["Room 5"]


def test_blocks_average_the_allowed_pairs():
    values = np.tile([[2, np.inf], [4, 10]], (120, 1))
    grid = heat_map(allocation(values, []))
    assert (grid.block_shape, grid.best, grid.worst) == ((4, 1), "3", "10")


def test_ranges_have_round_ends():
    counts = histogram([at / 10 for at in range(11)])
    assert (counts["0.3 to under 0.4"], set(counts.values())) == (1, {1})


@given(
    st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=11)
    | st.lists(st.integers(2**62, 2**62 + 10**6), min_size=11)
)
def test_a_histogram_counts_every_value(values):
    counts = histogram(values)
    assert sum(counts.values()) == len(values)
    assert len(counts) <= 12
