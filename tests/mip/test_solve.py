"""What HiGHS answers, and how it fails."""

import math
import sys
from itertools import product

import numpy as np
import pytest

from allotter._mip import Status, solve
from tests.mip.children import easy, endless, program_of


@pytest.mark.parametrize("seed", range(4))
def test_against_brute_force(seed):
    rng = np.random.default_rng(seed)
    matrix, costs = rng.integers(-9, 10, (5, 13)), rng.integers(-20, 20, 13)
    sums = matrix @ rng.integers(0, 2, 13)
    low, high = sums - [0, 2, 5, math.inf, 1], sums + np.array([0, 3, math.inf, 4, 1])
    every = np.array(list(product([0, 1], repeat=13)))
    holds = ((low <= every @ matrix.T) & (every @ matrix.T <= high)).all(axis=1)
    least = (every[holds] @ costs).min()

    *running, last = solve(program_of(costs, matrix, low, high))
    assert {step.status for step in running} == {Status.RUNNING}
    assert (last.status, costs @ last.solution) == (Status.OPTIMAL, least)
    assert last.bound == pytest.approx(least)
    for step in [*running, last]:
        assert step.bound <= least + 1e-6
        if step.solution is not None:
            assert step.objective == pytest.approx(costs @ step.solution)
            assert ((low <= matrix @ step.solution) & (matrix @ step.solution <= high)).all()


def test_no_solution():
    *_, last = solve(program_of([1, 1], [[2, 2]], [1], [1]))
    assert (last.status, last.solution) == (Status.INFEASIBLE, None)


@pytest.mark.parametrize(("least", "status"), [(0, Status.OPTIMAL), (1, Status.INFEASIBLE)])
def test_no_variables(least, status):
    assert [step.status for step in solve(program_of([], [[]], [least], [1]))] == [status]


def test_no_rows_and_messages_larger_than_a_pipe():
    costs = np.tile([1, -1], 40_000)
    *_, last = solve(program_of(costs, np.zeros((0, len(costs))), [], []))
    assert (last.solution == (costs < 0)).all()


def test_a_start_is_kept_and_a_limit_among_the_options_stops():
    start = np.arange(70) % 2 == 0
    program = endless()
    sums = np.bincount(program.rows, program.coefficients * np.repeat(start, 8))
    program = program._replace(row_min=sums, row_max=sums)
    *_, last = solve(program, start=start, options={"mip_max_nodes": 0})
    assert last.status is Status.STOPPED
    assert (last.solution == start).all()


def test_what_highs_refuses_is_named():
    with pytest.raises(RuntimeError, match="HiGHS failed: it refused the option haste=1"):
        list(solve(easy(), options={"haste": 1}))
    with pytest.raises(RuntimeError, match="refused the program"):
        list(solve(easy()._replace(rows=np.array([0, 0, 7]))))


@pytest.mark.parametrize(
    ("code", "error", "message"),
    [
        ("bytearray(2**60)", MemoryError, "HiGHS ran out of memory"),
        ("os.kill(os.getpid(), 9)", MemoryError, "HiGHS was killed"),
        ("os.kill(os.getpid(), 15)", RuntimeError, "HiGHS died: Terminated"),
        ("print('noise' * 10**5, flush=True); 1 / 0", RuntimeError, "failed: ZeroDivisionError"),
        ("os._exit(0)", RuntimeError, "HiGHS failed"),
        ("import absent", ImportError, "cannot load HiGHS: No module named 'absent'"),
    ],
)
def test_a_child_that_dies_before_it_has_read_the_request(
    monkeypatch, tmp_path, capfd, code, error, message
):
    (tmp_path / "highspy.py").write_text(f"import os\n{code}")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(error, match=message):
        list(solve(program_of(np.ones(10**5), np.ones((1, 10**5)), [1], [1])))
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("status", "error"), [("kMemoryLimit", MemoryError), ("kSolveError", RuntimeError)]
)
def test_a_failure_is_no_status(monkeypatch, tmp_path, status, error):
    (tmp_path / "highspy.py").write_text(
        "import sys\n"
        "del sys.path[0], sys.modules['highspy']\n"
        "import highspy\n"
        f"highspy.Highs.getModelStatus = lambda _: highspy.HighsModelStatus.{status}"
    )
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(error, match="HiGHS"):
        list(solve(easy()))


@pytest.mark.parametrize("executable", ["", "/absent/python"])
def test_no_python_to_start(monkeypatch, executable):
    monkeypatch.setattr(sys, "executable", executable)
    with pytest.raises(RuntimeError, match="HiGHS"):
        list(solve(easy()))
