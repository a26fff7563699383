"""Several names in one cell."""

import re

from allotter.formats.tables.sheets._cells import Kind, fold
from allotter.formats.tables.sheets._sheet import Table

_SEPARATORS = ";\n|>,"  # names are likelier to hold the later ones
_NUMBERING = re.compile(r"^\d\d?[.)] +(?=\S)")


def split_lists(cells: Table) -> list[list[str]]:
    """The items of each row. A list goes on in further columns where it was saved unquoted."""
    cells.refuse(cells.holds(Kind.ERROR), "")
    empty = cells.holds(Kind.BLANK, Kind.NOTHING).ravel().tolist()
    texts = ["" if no else text for text, no in zip(cells.raw_texts(), empty, strict=True)]
    lists = _split(texts)
    width = cells.shape[1]
    if width == 1:
        return lists
    return [[i for part in lists[k : k + width] for i in part] for k in range(0, len(lists), width)]


def _split(texts: list[str]) -> list[list[str]]:
    """Each cell is split at the surest separator that it has.

    Where others use a surer one, a comma may be part of a name: it is if the whole is an item of
    another list, or if none of the parts is.
    """
    separators = [next((s for s in _SEPARATORS if s in text.strip()), "") for text in texts]
    if not any(separators) and (weak := _weak_separator(texts)):
        return [_items(text, weak) for text in texts]
    lists = [_items(text, s or ",") for text, s in zip(texts, separators, strict=True)]
    surer = [items for items, s in zip(lists, separators, strict=True) if s not in ","]
    if surer:
        known = {fold(item) for item in {item for items in surer for item in items}}
        is_usual = len(surer) >= separators.count(",")
        for at in (at for at, separator in enumerate(separators) if separator == ","):
            no_part_known = not any(fold(item) in known for item in lists[at])
            if fold(texts[at]) in known or (is_usual and no_part_known):
                lists[at] = [texts[at]]
    return lists


def _weak_separator(texts: list[str]) -> str:
    """A slash, or a space between numbers. "Art / Design" is one name, so it takes evidence:
    an item that stands first in one cell and later in another.
    """
    sample = texts[:1000]
    numbered = all(re.fullmatch(r"[\d ]*", text) for text in sample)
    separator = " " if numbered else "/"
    lists = [_items(fold(text), separator) for text in sample]
    firsts = {items[0] for items in lists if items}
    return separator if any(firsts.intersection(items[1:]) for items in lists) else ""


def _items(text: str, separator: str) -> list[str]:
    # A comma in brackets is part of the name: "Art (paint, clay)".
    bracketed = separator == "," and "(" in text
    parts = (
        re.split(r",(?![^(),]*(?:,[^(),]*){0,9}\))", text) if bracketed else text.split(separator)
    )
    items = [item for part in parts if (item := part.strip())]
    if items and items[0][:2] in ("1.", "1)") and all(map(_NUMBERING.match, items)):
        return [_NUMBERING.sub("", item) for item in items]
    return items
