"""`python -m benchmarks [NAME...]` measures, and rewrites those tables of docs/performance.md."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle BLAS threads would spin beside ours

import importlib
import sys
from pathlib import Path

from benchmarks import page
from benchmarks.chart import draw_dense


def main(names: list[str]) -> None:
    if unknown := set(names) - set(page.sections()):
        sys.exit(f"no benchmark {', '.join(unknown)}: there are {', '.join(page.sections())}")
    folder = os.environ.get("ALLOTTER_DATA")
    if not folder:
        print("ALLOTTER_DATA is not set, so the public instances are left out.", file=sys.stderr)
    for name in names or page.sections():
        print(f"== {name}", flush=True)
        rows = []
        for row in importlib.import_module(f"benchmarks.{name}").rows(
            Path(folder) if folder else None
        ):
            print(f"{row.group}:", *page.cells(row), sep="  ", flush=True)
            rows.append(row)
        for group in page.grouped(rows).values():
            print(page.summary(group))
        if rows:
            page.rewrite(name, rows)
        if name == "dense":
            draw_dense(rows, page.PATH.with_name("dense.png"))


main(sys.argv[1:])
