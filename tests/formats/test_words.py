import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from allotter._core.text import NO_INTEGER
from allotter.formats import InputError, _words
from allotter.formats._words import Words

pytestmark = pytest.mark.kernel

PIECES = [" ", "\t", "\n", "\r", "\r\n", "-", "+", "0", "7", "42", "9" * 9, "x", ".", "\0"]


@given(st.lists(st.sampled_from(PIECES), max_size=40).map("".join).map(str.encode))
def test_words_and_their_lines_agree_with_python(text):
    words = Words(text)
    lines = enumerate(text.splitlines(), 1)
    expected = [(number, word) for number, line in lines for word in line.split()]
    assert [(words.line_number(at), words.word(at)) for at in range(words.count)] == expected
    assert words.values.tolist() == [
        int(word) if re.fullmatch(rb"[-+]?\d+", word) and abs(int(word)) < 2**63 else NO_INTEGER
        for _, word in expected
    ]


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1))
def test_decimals_are_read_to_the_last_bit(values):
    words = Words(" ".join(map(repr, values)).encode())
    assert words.costs(slice(0, len(values)), "a cost").tolist() == values


@pytest.mark.parametrize("word", ["nan", "inf", "1e999", "0x10", "1_0", "1.2.3", "-", "1,5", "e"])
def test_other_words_are_no_costs(word):
    with pytest.raises(InputError, match=re.escape(f"line 2: expected a cost, found {word!r}")):
        Words(f"0.5\n{word}".encode()).costs(slice(0, 2), "a cost")


def test_integers_are_exact_or_refused():
    most = 2**63 - 1
    words = Words(f"{most} -{most} {'0' * 30}5 {most + 1} {2**64 + 1}".encode())
    assert words.costs(slice(0, 3), "a cost").tolist() == [most, -most, 5]
    for at in (3, 4):
        with pytest.raises(InputError, match="too large"):
            words.costs(slice(at, at + 1), "a cost")


def test_typographic_spaces_and_minus_signs():
    assert Words("1\xa0\u22122\u30003\u20284\x1a".encode()).values.tolist() == [1, -2, 3, 4]
    assert Words("1\xa02".encode("cp1252")).values.tolist() == [1, 2]


def test_indents_count_tab_stops():
    assert Words(b"1\n  2\r\n \t3\r\t 4").indents.tolist() == [0, 2, 8, 9]


def test_too_many_numbers_are_refused(monkeypatch):
    monkeypatch.setattr(_words, "MOST_WORDS", 3)
    with pytest.raises(InputError, match="more than 3 numbers"):
        Words(b"1 2 3 4")
