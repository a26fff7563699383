"""What people write in place of a choice that they do not make."""

import re
from collections import Counter

from allotter._shared._wording import listing
from allotter.formats.tables.guessing._blocks import Block
from allotter.formats.tables.guessing._lists import lists_of
from allotter.formats.tables.guessing._sample import Sample
from allotter.formats.tables.roles._reading import Cols
from allotter.formats.tables.sheets._cells import Kind
from allotter.formats.tables.sheets._sheet import quote

_SAYS_NOTHING = re.compile(
    r"[-?./_(){}\[\] ]+|n/?a|nan|null|nil|no|none(?: of (?:the above|these))?"
    r"|no[ _-]?(?:choice|pref(?:erence)?)s?"
    r"|keine?(?: wahl| angabe)?|aucune?|ningun[oa]|nenhuma?|nessun[oa]|geen|なし|希望なし|无|無"
    r"|없음"
)
_REPEATS_THAT_TELL = 3


def guess_placeholders(sample: Sample, cols: Cols) -> dict[str, Kind]:
    """As words that mean no. By the cells, one only ever ends a list, and repeats there."""
    rows = lists_of(sample, cols[0]) if len(cols) == 1 else Block.of(sample, cols).rows
    rows = [[key for key in row if key] for row in rows]
    counts = Counter(key for row in rows for key in row)
    again = Counter(key for row in rows for key, count in Counter(row).items() if count > 1)
    followed = {key for row in rows for key in row if key != row[-1]}
    found = [
        key
        for key in counts
        if _SAYS_NOTHING.fullmatch(key)
        or (key not in followed and again[key] >= _REPEATS_THAT_TELL)
        or (key in ("0", "-1") and key not in followed and counts[key] >= _REPEATS_THAT_TELL)
        if key not in sample.reading.words and not sample.are_listed([key])
    ]
    if not found or len(found) == len(counts):
        return {}
    sample.job.note(f"{listing(list(map(quote, found)))} was read as no choice")
    return dict.fromkeys(found, Kind.NO)
