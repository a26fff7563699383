"""The tables in docs/performance.md. Each benchmark owns the text between its two markers."""

import re
from pathlib import Path

from benchmarks.measure import Row, geometric_mean

PATH = Path(__file__).parents[1] / "docs" / "performance.md"
_SECTION = re.compile(r"<!-- (\w+) -->\n.*?<!-- end -->", re.DOTALL)


def sections() -> list[str]:
    return _SECTION.findall(PATH.read_text(encoding="utf-8"))


def grouped(rows: list[Row]) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = {}
    for row in rows:
        groups.setdefault(row.group, []).append(row)
    return groups


def duration(seconds: float) -> str:
    scale, unit = (
        (1, "s") if seconds >= 0.9995 else (1e3, "ms") if seconds >= 0.9995e-3 else (1e6, "µs")
    )
    return f"{float(f'{seconds * scale:.3g}'):g} {unit}"


def times(ratio: float) -> str:
    return f"{ratio:.2f}x" if ratio < 3 else f"{ratio:.1f}x" if ratio < 100 else f"{ratio:.0f}x"


def cells(row: Row) -> list[str]:
    if not row.peers:
        return [row.name, duration(row.ours), "", "", row.note]
    peer = f"{row.fastest_peer} {duration(row.peers[row.fastest_peer])}"
    return [row.name, duration(row.ours), peer, times(row.ratio), row.note]


def summary(rows: list[Row]) -> str:
    ratios = [row.ratio for row in rows if row.peers]
    if len(ratios) < 2:
        return f"**{rows[0].group}**"
    return f"**{rows[0].group}**: mean {times(geometric_mean(ratios))}, least {times(min(ratios))}"


def _table(rows: list[Row]) -> str:
    lines = [["input", "allotter", "fastest peer", "ratio", "note"], *map(cells, rows)]
    kept = [k for k in range(5) if any(line[k] for line in lines[1:])]
    lines.insert(1, ["---", "--:", "--:", "--:", "---"])
    body = "".join("| " + " | ".join(line[k] for k in kept) + " |\n" for line in lines)
    return f"{summary(rows)}\n\n{body}"


def rewrite(name: str, rows: list[Row]) -> None:
    tables = "\n".join(map(_table, grouped(rows).values()))
    new = f"<!-- {name} -->\n{tables}<!-- end -->"
    text = _SECTION.sub(
        lambda old: new if old[1] == name else old[0], PATH.read_text(encoding="utf-8")
    )
    PATH.write_text(text, encoding="utf-8")
