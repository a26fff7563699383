"""The first rows of a sheet as lines of text, under their columns' letters."""

from collections.abc import Iterator

from allotter._shared._printable import printable
from allotter.formats import Preview

_WIDEST_CELL = 22
_WIDEST_LINE = 100


def preview_lines(preview: Preview) -> Iterator[str]:
    """A wide table goes on in further blocks."""
    from rich.cells import cell_len, set_cell_size

    has_roles = any(preview.col_roles) or any(role for _, role, _ in preview.rows)
    top = [preview.letters, *[preview.col_roles] * has_roles]
    side = [""] * len(top) + [
        f"{line} {role or '-'}" if has_roles else str(line) for line, role, _ in preview.rows
    ]
    texts = ([printable(text) for text in cells] for _, _, cells in preview.rows)

    def padded(cells: list[str] | tuple[str, ...]) -> list[str]:
        width = min(max(map(cell_len, cells)), _WIDEST_CELL)
        return [
            set_cell_size(text, width)
            if cell_len(text) <= width
            else set_cell_size(text, width - 3) + "..."
            for text in cells
        ]

    margin, blocks = padded(side), list[list[list[str]]]()
    for column in map(padded, zip(*top, *texts, strict=True)):
        if not blocks or sum(len(each[0]) + 2 for each in (*blocks[-1], column)) > _WIDEST_LINE:
            blocks.append([margin])
        blocks[-1].append(column)
    for block in blocks:
        yield ""
        yield from ("  ".join(cells).rstrip() for cells in zip(*block, strict=True))
