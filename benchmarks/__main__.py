"""`python -m benchmarks [NAME...]` measures, and rewrites those rows of docs/performance.csv."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle BLAS threads would spin beside ours

import importlib
import sys
from pathlib import Path

from benchmarks import figures
from benchmarks.chart import draw_dense

SECTIONS = (
    *("dense", "tracking", "many", "sparse", "capacities", "ordered", "k_best", "bottleneck"),
    *(
        "rules",
        "points",
        "transport",
        "cover",
        "coverage",
        "judge",
        "tables",
        "fillers",
        "odd",
        "real",
        "hunt",
    ),
)


def main(names: list[str]) -> None:
    if unknown := set(names) - set(SECTIONS):
        sys.exit(f"no benchmark {', '.join(unknown)}: there are {', '.join(SECTIONS)}")
    folder = os.environ.get("ALLOTTER_DATA")
    if not folder:
        print("ALLOTTER_DATA is not set, so the public instances are left out.", file=sys.stderr)
    for name in names or SECTIONS:
        print(f"== {name}", flush=True)
        rows = []
        for row in importlib.import_module(f"benchmarks.{name}").rows(
            Path(folder) if folder else None
        ):
            print(f"{row.group}:", *figures.cells(row), sep="  ", flush=True)
            rows.append(row)
        for group in figures.grouped(rows).values():
            print(figures.summary(group))
        if rows:
            figures.record(name, rows)
        if name == "dense":
            draw_dense(rows, figures.PAGE.with_name("dense.png"))


main(sys.argv[1:])
