"""A pytest plugin that puts our functions in their owners' places before their tests import them.

It writes each test's outcome, and how often it called us, to the file that OWNERS_REPORT names.
"""

import json
import os
from pathlib import Path

import lap
import scipy.optimize
import scipy.sparse.csgraph

from allotter import compat

OWNERS = {
    "linear_sum_assignment": scipy.optimize,
    "min_weight_full_bipartite_matching": scipy.sparse.csgraph,
    "lapjv": lap,
    "lapmod": lap,
}
originals = [getattr(owner, name) for name, owner in OWNERS.items()]
calls = []
outcomes = {}


def counted(function):
    def call(*args, **kwargs):
        calls.append(function)
        return function(*args, **kwargs)

    return call


for name, owner in OWNERS.items():
    setattr(owner, name, counted(getattr(compat, name)))


def pytest_runtest_setup(item):
    calls.clear()
    for value in vars(item.module).values():
        assert not any(value is original for original in originals), f"{value} is not patched"


def pytest_runtest_logreport(report):
    if report.when == "call" or not report.passed:
        name = f"{Path(report.location[0]).name}::{report.location[2]}"
        outcomes[name] = {
            "outcome": report.outcome,
            "calls": len(calls),
            "why": report.longreprtext,
        }


def pytest_sessionfinish():
    Path(os.environ["OWNERS_REPORT"]).write_text(json.dumps(outcomes))
