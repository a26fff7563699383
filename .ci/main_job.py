"""What a new user does first, run against an installed allotter in a folder with examples/."""

import json
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import numpy as np

import allotter
from allotter.compat import linear_sum_assignment

assert files("allotter").joinpath("py.typed").is_file()
assert files("allotter").joinpath("_core/__init__.pyi").is_file()


def run(*arguments):
    command = [Path(sys.executable).with_name("allotter"), *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


costs = np.outer(np.arange(300), np.arange(300))
result = allotter.assign(costs)
allotter.verify(costs, result)
assert result.cols.tolist() == linear_sum_assignment(costs)[1].tolist() == list(range(300))[::-1]

assert run("judge", "chef", "examples/chef.in") == "40\n\n8\n"
assert json.loads(run("cover", "examples/crew.csv", "--json"))["total"] == 1550

allocate = ["assign", "examples/class.csv", "--limits", "examples/workshops.csv"]
assert json.loads(run(*allocate, "--json", "--report", "report.html"))["total"] == 31
assert "</html>" in Path("report.html").read_text(encoding="utf-8")

table = "Name,Task,Cost\nZoë,Desk,1\nZoë,Phone,5\nBo,Desk,2\nBo,Phone,3\n"
Path("pairs.csv").write_bytes(table.encode("cp1252"))
run("assign", "pairs.csv", "-o", "pairs.xlsx")
assert json.loads(run("assign", "pairs.xlsx", "--sheet", "Pairs", "--json"))["total"] == 4

# Sites and homes in a plane: a cover on which the search hands over to HiGHS.
homes, sites = np.random.default_rng(1).random((2, 600, 2))
distance = np.linalg.norm(homes[:, None] - sites, axis=2)
assert allotter.cover(distance <= np.maximum(0.1, distance.min(1, keepdims=True))).optimal
print("The main job runs.")
