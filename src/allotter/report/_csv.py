"""CSV for spreadsheets: UTF-8 with the byte-order mark by which Excel knows it."""

import codecs
import csv
from typing import BinaryIO

from allotter._shared._printable import printable
from allotter.report._tables import chosen_table, pairs_table, ranked_pairs_table
from allotter.report._views import Result, Selection

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def write_csv(result: Result, stream: BinaryIO) -> None:
    if isinstance(result, Selection):
        table = chosen_table(result)
    elif result.alternatives is None:
        table = pairs_table(result, result.best)
    else:
        table = ranked_pairs_table(result)
    writer = csv.writer(codecs.getwriter("utf-8-sig")(stream))
    writer.writerow(_text(column.title) for column in table)
    cells = (map(_number if column.numeric else _text, column.cells) for column in table)
    writer.writerows(zip(*cells, strict=True))


def _number(value: float) -> str:
    return repr(value).removesuffix(".0")


def _text(name: object) -> str:
    """An apostrophe keeps a name from being a formula.

    Where Excel's list separator is `;` it splits a line there, so what follows one is guarded too.
    """
    if not isinstance(name, str):
        return str(name)
    return ";".join(
        "'" + part if part.lstrip().lstrip('"').startswith(_FORMULA_STARTS) else part
        for part in printable(name).split(";")
    )
