"""The measured rows: all in docs/performance.csv, and their summary in the page beside it."""

import csv
import re
from pathlib import Path

from benchmarks.measure import Row, geometric_mean

PAGE = Path(__file__).parents[1] / "docs" / "performance.md"
DATA = PAGE.with_suffix(".csv")
_COLUMNS = ["section", "group", "input", "seconds", "peer", "peer_seconds", "ratio", "note"]

# The page's line for each kind of work: the groups that it sums up, and what they are beside.
_KINDS = {
    "dense, n = 1,000": (r"dense, n = 1,000", "lapcpp, lap, POT, SciPy"),
    "dense, n = 4,000": (r"dense, n = 4,000", "the same"),
    "dense, 1,000 x 4,000 either way": (r"rectangular", "the same"),
    "dense, n = 50": (r"many matrices, n = 50", "the same"),
    "dense, n = 200": (r"many matrices, n = 200", "the same"),
    "dense, made to be awkward": (r"odd costs.*", "lapcpp, POT, SciPy"),
    "dense, OR-Library": (r"OR-Library, dense", "SciPy"),
    "dense, n = 4,000, on 2 threads": (r"all threads.*", "allotter on one"),
    "real matrices and points": (r"real costs", "OR-Tools, lapcpp, POT, SciPy"),
    "video frames, through the drop-ins": (r"tracking", "lapcpp, lap, SciPy"),
    "`assign_many`": (r"many", "lapcpp's batches"),
    "sparse, n = 10,000 to 100,000": (r"sparse", "OR-Tools"),
    "sparse, a million rows": (r"sparse, a million rows", "OR-Tools"),
    "capacities": (r"Capacities", "POT, OR-Tools"),
    "ordered": (r"ordered", "NumPy, row by row"),
    "a filler that the answer needs": (r"needed fillers", "2 plain solves by allotter"),
    "the 200 best": (r"k best", "200 SciPy solves"),
    "bottleneck": (r"Bottleneck", "5 plain solves by allotter"),
    "side rules, 240 to 600 pupils": (r"side rules: school", "the plain program in HiGHS"),
    "sizes, OR-Library": (r"side rules: sizes.*", "the same"),
    "4 periods": (r"periods", "the same solve, not coloured"),
    "points, 100,000 a side": (r"points", "20 searches for neighbours"),
    "points, a million a side": (r"points, a million", "25 times 100,000"),
    "points, where the matrix fits": (r"points beside the matrix", "the matrix and `assign`"),
    "transport, dense": (r"masses", "POT"),
    "transport, sparse": (r"whole amounts, sparse", "OR-Tools"),
    "transport, amounts of 10^12": (r"amounts of .*", "amounts of 1,000"),
    "set cover, OR-Library 4 to 6 and A to E": (r"set cover: OR-Library.*", "HiGHS"),
    "set cover, siting": (r"set cover: siting", "HiGHS"),
    "set cover, test suites": (r"test suites", "HiGHS"),
    "the most coverage for a budget": (r"the most for a budget", "the plain program in HiGHS"),
    "contest input, large": (r"judge, large input", "Python only reading it"),
    "contest input, small": (r"judge, small input", "Python only importing NumPy"),
    "CSV, read and solved": (r"tables", "pandas only reading it"),
}
_WITH_A_SOLVING_PEER = (
    r"(?!all threads|sparse, other|Bottleneck|judge|tables|periods|hunt|needed"
    r"|points$|points, a|amounts of).*"
)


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
        return rows[0].group
    return f"{rows[0].group}: mean {times(geometric_mean(ratios))}, worst {times(min(ratios))}"


def record(section: str, rows: list[Row]) -> None:
    """Replaces the section's rows in the data, and sums all of it up again in the page."""
    sections = _load() | {section: rows}
    with DATA.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(_COLUMNS)
        writer.writerows(_line(name, row) for name, some in sections.items() for row in some)
    compared = [row for some in sections.values() for row in some if row.peers]
    text = PAGE.read_text(encoding="utf-8")
    for marker, table in (("kinds", _kinds(compared)), ("losses", _losses(compared))):
        head, _, rest = text.partition(f"<!-- {marker} -->\n")
        text = f"{head}<!-- {marker} -->\n{table}{rest[rest.index('<!-- end -->') :]}"
    PAGE.write_text(text, encoding="utf-8")


def _line(section: str, row: Row) -> list[str]:
    peer = ["", "", ""]
    if row.peers:
        peer = [row.fastest_peer, f"{row.peers[row.fastest_peer]:.4g}", f"{row.ratio:.3g}"]
    return [section, row.group, row.name, f"{row.ours:.4g}", *peer, row.note]


def _load() -> dict[str, list[Row]]:
    sections: dict[str, list[Row]] = {}
    lines = DATA.read_text(encoding="utf-8").splitlines() if DATA.exists() else []
    for line in csv.DictReader(lines):
        peers = {line["peer"]: float(line["peer_seconds"])} if line["peer"] else {}
        row = Row(line["group"], line["input"], float(line["seconds"]), peers, line["note"])
        sections.setdefault(line["section"], []).append(row)
    return sections


def _kinds(rows: list[Row]) -> str:
    lines = [["work", "beside", "mean", "worst"], ["---", "---", "--:", "--:"]]
    for kind, (groups, peers) in _KINDS.items():
        if ratios := [row.ratio for row in rows if re.fullmatch(groups, row.group)]:
            lines.append([kind, peers, times(geometric_mean(ratios)), times(min(ratios))])
    return _table(lines)


def _losses(rows: list[Row]) -> str:
    lost = [row for row in rows if row.ratio < 1 and re.fullmatch(_WITH_A_SOLVING_PEER, row.group)]
    lines = [["work", "input", "allotter", "fastest peer", "ratio"], ["---"] * 2 + ["--:"] * 3]
    lines += [[row.group, *cells(row)[:4]] for row in sorted(lost, key=lambda row: row.ratio)]
    return _table(lines)


def _table(lines: list[list[str]]) -> str:
    return "".join("| " + " | ".join(line) + " |\n" for line in lines)
