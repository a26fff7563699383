"""Titles as plain words, and tests on those."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache

from allotter.formats.tables.sheets._cells import fold

_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])")
_ACCENTS = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"\d+|[^\W\d_]+|#(?! ?\d)")
_BRACKETS = re.compile(r"(?<=.)[(（][^()（）]*[)）]")
# Compiling every pattern takes longer than reading a small table, and most are never needed.
compiled = cache(re.compile)


@lru_cache(maxsize=2**14)
def words(title: str) -> str:
    """Lower-case words and numbers with one space between them, without accents."""
    text = _CAMEL_CASE.sub(" ", title[:500])
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFKD", fold(text)))
        text = unicodedata.normalize("NFC", text)
    return " ".join(_WORD.findall(text.lower()))


def anywhere(pattern: str) -> Callable[[str], bool]:
    """A test for titles that have the pattern among their words."""
    among = rf"(?:^| )(?:{pattern})\b"
    return lambda title: compiled(among).search(words(title)) is not None


def whole(pattern: str) -> Callable[[str], bool]:
    """A test for titles that are the pattern, apart from a unit or remark in brackets."""
    return lambda title: compiled(pattern).fullmatch(words(without_brackets(title))) is not None


def without_brackets(title: str) -> str:
    return _BRACKETS.sub("", title[:500]) if "(" in title or "（" in title else title


def shared_part(first: str, second: str) -> str:
    """The words of the first title that the second has too."""
    others = set(second.replace("_", " ").split())
    return " ".join(word for word in first.replace("_", " ").split() if word in others)


def question_of(title: str) -> str:
    """ "Can you come?" for "Can you come? [Mon]", and nothing for a title of another form."""
    return title.rpartition("[")[0].strip() if title.endswith("]") else ""


def answer_of(title: str) -> str:
    """ "Mon" for "Can you come? [Mon]", and a title of another form as it is."""
    return title.rpartition("[")[2][:-1].strip() if question_of(title) else title
