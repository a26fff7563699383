"""A script: reads sheets with python-calamine, and writes each as CSV.

Standard input is one line of JSON and then the workbook. Standard output is, for each sheet, the
length of its CSV on a line and then the CSV. It imports nothing of allotter, so it starts quickly.
"""

import contextlib
import datetime
import io
import json
import sys
from typing import Any

_MOST_MEMORY = 2 * 2**30


def main() -> None:
    request = json.loads(sys.stdin.buffer.readline())
    sys.path[:] = request["path"]
    _bound_memory()
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    print(json.dumps(book.sheet_names), flush=True)
    room = request["most_bytes"]
    for sheet in request["sheets"]:
        rows = book.get_sheet_by_name(sheet["name"]).to_python(skip_empty_area=False)
        _mark_flaws(rows, sheet["flaws"], sheet["unfilled"], request["no_value"])
        _spread_merged(rows, sheet["merged"])
        lines = []
        for row in rows:
            cells = row if row.count("") < len(row) else []
            line = ",".join([_spell(value, request["typed"]) for value in cells])
            lines.append(line.encode(errors="replace"))
            if (room := room - len(line)) < 0:
                raise MemoryError
        text = b"\n".join(lines)
        sys.stdout.buffer.write(b"%d\n" % len(text))
        sys.stdout.buffer.write(text)


def _bound_memory() -> None:
    # Windows has no such limit, and macOS or a lower limit refuses it. The survey bounds the rest.
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or soft > _MOST_MEMORY:
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, hard))


def _mark_flaws(
    rows: list[list[Any]], flaws: list[list[Any]], unfilled: list[list[int]], no_value: str
) -> None:
    for top, left, bottom, right in unfilled:
        for row in range(max(top, 0), bottom + 1):
            cells = _row_reaching(rows, row, right)
            for col in range(left, right + 1):
                if cells[col] in ("", 0) and cells[col] is not False:
                    cells[col] = no_value
    for row, col, shown in flaws:
        _row_reaching(rows, row, col)[col] = shown


def _row_reaching(rows: list[list[Any]], row: int, col: int) -> list[Any]:
    rows.extend([] for _ in range(row + 1 - len(rows)))
    rows[row].extend([""] * (col + 1 - len(rows[row])))
    return rows[row]


def _spread_merged(rows: list[list[Any]], merged: list[list[int]]) -> None:
    """A merged cell counts in every place that it covers, unless it is a title or a note."""
    filled = [len(cells) - cells.count("") for cells in rows] if merged else []
    for top, left, bottom, right in merged:
        if 0 <= top < len(rows) and left < len(rows[top]) and filled[top] > 1:
            value = rows[top][left]
            for row in range(top, min(bottom + 1, len(rows))):
                if filled[row]:
                    rows[row][left : right + 1] = [value] * len(rows[row][left : right + 1])


def _spell(value: object, typed: str) -> str:
    if isinstance(value, str):
        return '"' + value.replace(typed, "").replace('"', '""') + '"' if value else ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**63:
        return f"{typed}{int(value)}"
    if isinstance(value, int | float):
        return f"{typed}{value!r}"
    if isinstance(value, datetime.time) and not value.hour:
        lap = datetime.timedelta(0, 60 * value.minute + value.second, value.microsecond)
        value = lap if _has_fraction(lap) else value
    if isinstance(value, datetime.timedelta) and _has_fraction(value):
        minutes, millis = divmod(round(1000 * value.total_seconds()), 60_000)
        return f"{minutes}:{millis / 1000:06.3f}"
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, datetime.datetime | datetime.time):
        text = value.isoformat(timespec="seconds").replace("T", " ")
        return text.removesuffix(" 00:00:00") if " 00:00:00" in text else text.removesuffix(":00")
    return str(value)


def _has_fraction(time: datetime.timedelta) -> bool:
    """Whether it is a stopwatch's, with a part of a second that is no error of rounding."""
    return 0 < time.total_seconds() < 3600 and 5_000 <= time.microseconds <= 995_000


if __name__ == "__main__":
    main()
