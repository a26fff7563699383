"""Makes users' text safe to show on one line."""

import re

_BREAKS = re.compile("[\t\n\r\u2028\u2029]+")
# Controls, overrides of the writing direction, lone surrogates, and what XML forbids.
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Line breaks and tabs become a space, and other control characters a visible escape."""
    if text.isprintable():
        return text
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], _BREAKS.sub(" ", text))
