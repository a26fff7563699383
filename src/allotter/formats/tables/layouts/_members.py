"""The rows or the columns of a problem."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from allotter.formats._stops import suggest
from allotter.formats.tables.roles._places import spell_cols
from allotter.formats.tables.sheets._cells import Kind, keys_of
from allotter.formats.tables.sheets._names import Names
from allotter.formats.tables.sheets._sheet import Table, quote


@dataclass(frozen=True)
class Members:
    title: str
    names: Names  # empty where the members go by `numbers`
    numbers: Sequence[int] = ()
    complete: bool = True  # else the table shows only those that are in some pair
    rows: Sequence[int] = ()  # of the sheet: one for each, where members stand down the side

    @property
    def labels(self) -> Sequence[Hashable]:
        return self.names.labels or self.numbers

    def for_solver(self) -> Sequence[Hashable] | None:
        """None for positions from 0."""
        return None if isinstance(self.labels, range) else self.labels


def name_columns(cells: Table, exact: bool, may_repeat: bool = False) -> Members:
    """The names across the top. Without a header, the columns are numbered from 0."""
    names = Names(exact=exact)
    if not cells.headings:
        return Members("", names, range(cells.shape[1]))
    titles = _without_question(cells.titles)
    if all(titles) and len(set(keys_of(titles))) == len(titles):
        names = Names(titles, exact=exact)
        names.know_also(_after_a_shared_start(titles))
        return Members("", names)
    has_titles = any(titles)
    for col, text in enumerate(titles):
        if not text:
            column = cells.column(col)
            if has_titles:
                column.refuse(column.kinds != int(Kind.BLANK), "stands in a column without a title")
            text = f"Column {cells.letter(col)}"
        if may_repeat and names.find(text) is not None:
            text += f" (column {cells.letter(col)})"
        if (first := names.add(text)) != col:
            both = f"columns {cells.letter(first)} and {cells.letter(col)}"
            firsts = dict(
                zip(reversed(keys_of(titles)), reversed(cells.cols.tolist()), strict=True)
            )
            kept = [("values", spell_cols(sorted(firsts.values())))]
            raise cells.error(
                f"{quote(text)} heads both {both}",
                suggest("To read only the first column of each title", roles=kept),
                suggest(
                    "To read each as an option", roles=[("values", spell_cols(cells.cols.tolist()))]
                ),
            )
    return Members("", names)


def _without_question(titles: list[str]) -> list[str]:
    """Mon and Tue, where a form wrote "Can you come? [Mon]" and "Can you come? [Tue]"."""
    parts = [title.removesuffix("]").rpartition("[") for title in titles if title.endswith("]")]
    questions = {question.strip() for question, _, _ in parts}
    if len(parts) == len(titles) > 1 and len(questions) == 1 and all(questions):
        return [own.strip() for _, _, own in parts]
    return titles


def _after_a_shared_start(titles: list[str]) -> list[str]:
    """Art and Judo, for "Rank them - Art" and "Rank them - Judo". Numbers may name the rows."""
    for gap in reversed(list(re.finditer(" - |: |_", titles[0]))) if len(titles) > 1 else ():
        if all(title.startswith(titles[0][: gap.end()]) for title in titles):
            rest = [title[gap.end() :] for title in titles]
            return rest if all(any(map(str.isalpha, name)) for name in rest) else []
    return []
