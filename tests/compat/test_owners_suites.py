"""Runs the tests that SciPy and lap ship in their wheels on our functions."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

# The two SciPy modules share an iterator of cases, so each needs a process of its own.
SUITES = {
    "linear_sum_assignment": (["scipy.optimize.tests.test_linear_assignment"], 20),
    "min_weight": (
        ["scipy.sparse.csgraph.tests.test_matching", "-k", "min_weight or explicit_zero_causes"],
        20,
    ),
    "lap": (["lap.tests.test_lapjv", "lap.tests.test_arr_loop", "lap.tests.test_lapmod"], 55),
}


@pytest.mark.parametrize("suite", SUITES)
def test_the_owners_tests_pass_on_our_functions(suite, tmp_path):
    selection, fewest = SUITES[suite]
    report, settings = tmp_path / "report.json", tmp_path / "pytest.ini"
    settings.write_text("[pytest]\nmarkers = timeout\n")
    command = [sys.executable, "-m", "pytest", "-q", "--tb=short", "--noconftest", "-c", settings]
    plugins = ["-p", "tests.compat.patch_owners", "-p", "no:cacheprovider"]
    run = subprocess.run(
        [*command, *plugins, "--pyargs", *selection],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"OWNERS_REPORT": str(report), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
        timeout=900,
    )
    assert run.returncode in (0, 1), run.stdout + run.stderr
    tests = json.loads(report.read_text())
    assert len(tests) >= fewest
    for name, test in tests.items():
        assert test["outcome"] == "passed", f"{name}: {test['why']}"
    assert [name for name, test in tests.items() if not test["calls"]] == []
