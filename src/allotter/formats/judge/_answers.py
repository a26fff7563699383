"""Chooses how to read a contest input, and answers its cases."""

import re
from collections.abc import Callable, Iterator

from allotter._shared._errors import InfeasibleError
from allotter.formats._decoding import ascii_compatible
from allotter.formats._problems import InputError, Source
from allotter.formats._words import Words
from allotter.formats.judge._contests import Contest, Solve
from allotter.formats.judge._cursors import Cursor, Field, SplittingCursor

_COMMENT = re.compile(rb"//[^\r\n]*")


def answers(contest: Contest, source: Source, note: Callable[[str], None]) -> Iterator[str]:
    """Yields each case's output, up to the first that raises InputError or InfeasibleError."""
    text = ascii_compatible(source)
    words = Words(_COMMENT.sub(b"", text) if b"/" in text else text)
    cursor = _choose_cursor(contest, words, note)
    for case, solve in _cases(contest, cursor):
        if cursor.read_by_indent:
            cursor.read_by_indent = False
            note(f"case {case} has one number a line: the indentation gave each its column")
        try:
            answer = solve()
        except InfeasibleError as error:
            raise InfeasibleError(f"case {case} has no solution: {error}") from None
        except InputError as error:
            raise InputError(f"case {case}: {error}") from None
        yield contest.between_cases * (case > 1) + contest.line.format(case=case, answer=answer)
    if (left := words.count - cursor.position) > 0:
        note(
            f"warning: {left:,} {'number is' if left == 1 else 'numbers are'} left over "
            f"after the last case, from line {words.line_number(cursor.position)}"
        )


def _choose_cursor(contest: Contest, words: Words, note: Callable[[str], None]) -> Cursor:
    """Runs of digits are split only if that reads the whole input and nothing else reads it."""
    if not _reads_every_case(contest, Cursor(words)):
        trial = SplittingCursor(words)
        whole = _reads_every_case(contest, trial) and trial.position == words.count
        if whole and trial.first_split is not None:
            digits = trial.words.word(trial.first_split).decode()
            note(
                "spaces are missing, so runs of digits were split into one number a digit, "
                f"first on line {words.line_number(trial.first_split)} ({digits[:30]})"
            )
            return SplittingCursor(words)
    return Cursor(words)


def _reads_every_case(contest: Contest, cursor: Cursor) -> bool:
    try:
        for _ in _cases(contest, cursor):
            pass
    except InputError:
        return False
    return True


def _cases(contest: Contest, cursor: Cursor) -> Iterator[tuple[int, Solve]]:
    [count] = cursor.record(Field("the number of cases", 0))
    for case in range(1, count + 1):
        try:
            solve = contest.read_case(cursor)
        except InputError as error:
            raise InputError(f"case {case} of {count}, {error}") from None
        yield case, solve
