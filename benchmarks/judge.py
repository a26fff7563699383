"""`allotter judge` as a whole process, against Python processes that do next to nothing."""

import compileall
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import allotter
from benchmarks.measure import Row, best_time, check_totals
from benchmarks.ordered import numpy_total

EXAMPLES = Path(__file__).parents[1] / "examples"
READ_ONLY = "import sys; list(map(int, open(sys.argv[1], 'rb').read().split()))"


def python(*arguments):
    """The time of a process, and its output."""
    command = [sys.executable, *map(str, arguments)]
    return best_time(partial(subprocess.check_output, command), budget=2)


def large_input() -> Row:
    cases = np.random.default_rng(0).integers(-250, 251, (20, 500, 500))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "fashion.in")
        with path.open("w") as file:
            print(len(cases), file=file)
            for scores in cases:
                np.savetxt(file, scores, "%d", header="500 500", comments="")
        ours, output = python("-m", "allotter", "judge", "fashion", path)
        peer, _ = python("-c", READ_ONLY, path)
    name = "20 fashion cases of 500 x 500"
    for line, scores in zip(output.split(), cases, strict=True):
        check_totals(name, int(line), {"NumPy": -numpy_total(-scores)})
    return Row("judge, large input", name, ours, {"Python": peer}, "Python only reads the numbers")


def rows(data: Path | None) -> Iterator[Row]:
    # An installer does this, and NumPy has had it done, but a checkout may lack the bytecode.
    compileall.compile_dir(allotter.__path__[0], quiet=1)
    yield large_input()
    for name in ("shopping", "fashion", "orchestra", "chef"):
        ours, _ = python("-m", "allotter", "judge", name, EXAMPLES / f"{name}.in")
        peer, _ = python("-c", "import numpy")
        note = "Python only imports NumPy"
        yield Row("judge, small input", f"examples/{name}.in", ours, {"Python": peer}, note)
