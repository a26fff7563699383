"""Ways to run the command, and to write its input."""

import csv
import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple

from allotter.cli import run

EXAMPLES = Path(__file__).parents[2] / "examples"
CLASS = [EXAMPLES / "class.csv", "--limits", EXAMPLES / "workshops.csv"]
CREW = EXAMPLES / "crew.csv"

COMMAND = [sys.executable, "-c", "import _allotter_command; _allotter_command.main()"]
ENVIRONMENT = os.environ | {
    "PYTHONIOENCODING": "utf-8",
    "PYTHONUNBUFFERED": "",
    "PYTHONPATH": os.pathsep.join(
        os.path.abspath(path) for path in os.environ.get("PYTHONPATH", "").split(os.pathsep) if path
    ),
}


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def allotter(*arguments):
    """Runs the command in this process."""
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = run([str(argument) for argument in arguments])
    assert "Traceback" not in err.getvalue(), err.getvalue()
    return Outcome(status, out.getvalue(), err.getvalue())


def solved(*arguments):
    """The JSON result of a run that must succeed."""
    outcome = allotter(*arguments, "--json")
    assert outcome.status == 0, outcome.err
    return json.loads(outcome.out)


def process(*arguments, env=None, **options):
    """Runs the command as a process of its own."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run(
        [*COMMAND, *map(str, arguments)], env=ENVIRONMENT | (env or {}), timeout=60, **options
    )


def table(path, rows):
    """Writes a CSV file from rows, or from lines of text with spaces between them."""
    if isinstance(rows, str):
        rows = [line.split(",") for line in rows.split()]
    with path.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(rows)
    return path


def pairs_of(result):
    return [(pair["row"], pair["col"]) for pair in result["pairs"]]
