"""The kernel's short cuts for plain names agree with the rules for any name."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from allotter.formats.tables.sheets._cells import key_of, keys_of, tidied, tidy
from allotter.formats.tables.sheets._names import Names
from allotter.formats.tables.sheets._sheet import Sheet
from allotter.formats.tables.sheets._spellings import spellings_of
from tests.formats.tables.files import as_csv

pytestmark = pytest.mark.kernel

NAMES = st.one_of(
    st.lists(st.text(letters, max_size=3), min_size=1, max_size=40)
    for letters in ("aAbZ-", "aA1.0 ", "aAéÉ\t\xa0")
)


@given(NAMES)
def test_keys_and_labels(names):
    assert keys_of(names) == list(map(key_of, names))
    assert tidied(names) == list(map(tidy, names))
    at_once, in_turn = Names(), Names()
    assert at_once.add_all(spellings_of(names)).tolist() == list(map(in_turn.add, names))
    assert at_once.labels == in_turn.labels
    assert at_once.find(names[-1]) == in_turn.find(names[-1])


@given(NAMES)
def test_codes(names):
    table = Sheet("t", as_csv([["x", name, "y"] for name in names]).encode(), ",").whole()
    numbers = {"": 0}
    expected = [numbers.setdefault(key_of(name), len(numbers)) for name in names]
    assert table.codes([1]).tolist() == expected
