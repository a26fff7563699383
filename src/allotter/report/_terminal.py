"""A result for standard output: styled and shortened on a terminal, else plain and complete."""

from collections.abc import Iterator
from typing import TextIO

from allotter._shared._printable import printable
from allotter.report._tables import (
    Column,
    Table,
    changes_table,
    chosen_table,
    pairs_table,
    summary_lines,
)
from allotter.report._views import Result, Selection
from allotter.report._words import number

_MOST_ROWS = 200  # a terminal shows a longer table's first and last rows only
_ROWS_AT_EACH_END = 15
_MOST_NAMES = 20
_MOST_ELEMENTS = 10
_MOST_ALTERNATIVES = 20
_WIDEST_PADDING = 48  # one very long name must not pad every other line


def print_result(result: Result, stream: TextIO) -> None:
    on_terminal = stream.isatty()
    printer = _StyledPrinter(stream) if on_terminal else _PlainPrinter(stream)
    most_names = _MOST_NAMES if on_terminal else None
    if isinstance(result, Selection):
        printer.table(chosen_table(result, _MOST_ELEMENTS if on_terminal else None))
    else:
        printer.table(pairs_table(result, result.best))
    stream.write("\n")
    for label, text in summary_lines(result, most_names):
        printer.line(label, text)
    if isinstance(result, Selection) or not result.alternatives:
        return
    shown = result.alternatives[: _MOST_ALTERNATIVES if on_terminal else None]
    for rank, alternative in enumerate(shown, 2):
        stream.write("\n")
        printer.line(f"Solution {rank}", f"total {number(alternative.total)}, with these changes")
        printer.table(changes_table(result, alternative))
    if hidden := len(result.alternatives) - len(shown):
        stream.write(f"\n{hidden:,} more solutions are not shown: use -o, --json or a pipe.\n")


class _Printer:
    def __init__(self, stream: TextIO) -> None:
        self.stream = stream
        self.encoding = stream.encoding or "utf-8"

    def shown(self, name: object) -> str:
        """The text as it will come out, so that widths are measured on that."""
        text = printable(str(name))
        if text.isascii():
            return text
        return text.encode(self.encoding, "backslashreplace").decode(self.encoding)

    def texts(self, column: Column, part: slice = slice(None)) -> list[str]:
        return list(map(number if column.numeric else self.shown, column.cells[part]))


class _PlainPrinter(_Printer):
    def line(self, label: str, text: str) -> None:
        self.stream.write(f"{label}: {self.shown(text)}\n")

    def table(self, table: Table) -> None:
        for cells in zip(*map(self._padded, table), strict=True):
            self.stream.write("  ".join(cells).rstrip() + "\n")

    def _padded(self, column: Column) -> Iterator[str]:
        texts = [self.shown(column.title), *self.texts(column)]
        if all(map(str.isascii, texts)):
            widths = list(map(len, texts))
        else:
            from rich.cells import cell_len

            widths = list(map(cell_len, texts))
        widest = max((width for width in widths if width <= _WIDEST_PADDING), default=0)
        for text, width in zip(texts, widths, strict=True):
            padding = " " * (widest - width)
            yield padding + text if column.numeric else text + padding


class _StyledPrinter(_Printer):
    """Every name is wrapped in `Text`, which Rich never reads as markup or emoji codes."""

    def __init__(self, stream: TextIO) -> None:
        from rich.console import Console

        super().__init__(stream)
        self.console = Console(file=stream, highlight=False)

    def line(self, label: str, text: str) -> None:
        from rich.text import Text

        style = {"Total": "bold green", "Left out": "yellow", "Warning": "bold yellow"}.get(
            label, ""
        )
        line = Text.assemble((f"{label}: ", "bold"), (self.shown(text), style))
        self.console.print(line, soft_wrap=label == "Warning")  # its flags are to be copied

    def table(self, table: Table) -> None:
        from rich import box
        from rich.table import Table as RichTable
        from rich.text import Text

        drawn = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for column in table:
            drawn.add_column(
                Text(self.shown(column.title)),
                justify="right" if column.numeric else "left",
                overflow="fold",
            )
        count = len(table[0].cells)
        shortened = count > _MOST_ROWS
        ends = [slice(_ROWS_AT_EACH_END), slice(-_ROWS_AT_EACH_END, None)]
        for part in ends if shortened else [slice(None)]:
            if part.start:
                drawn.add_row(*["..."] * len(table), style="dim")
            for cells in zip(*(self.texts(column, part) for column in table), strict=True):
                drawn.add_row(*map(Text, cells))
        self.console.print(drawn)
        if shortened:
            hidden = count - 2 * _ROWS_AT_EACH_END
            self.stream.write(f"{hidden:,} more rows are not shown: use -o, --json or a pipe.\n")
