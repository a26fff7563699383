"""HiGHS starts from anywhere, and never outlives its use."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import numpy as np
import psutil
import pytest

from allotter._mip import Status, solve
from tests.mip.children import easy, endless, program_of, record_children

PATIENCE = 30  # seconds; what is waited for would otherwise take days

PRELUDE = f"""
import os, signal, sys, threading, time
sys.path.append({str(Path(__file__).parents[2])!r})
from allotter._mip import solve
from tests.mip.children import easy, endless

def until_at_work():
    steps = solve(endless())
    next(step for step in steps if step.bound > 0)
    return steps

def pause():
    print(flush=True)
    sys.stdin.readline()
"""


@contextmanager
def caller(code):
    """A script in a process group of its own, once it has paused, and the HiGHS that it started."""
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    command = [sys.executable, "-c", PRELUDE + code]
    with subprocess.Popen(command, text=True, start_new_session=True, **pipes) as script:
        try:
            assert script.stdout.readline() == "\n"
            children = psutil.Process(script.pid).children()
            [highs] = [child for child in children if "-S" in child.cmdline()]
            yield script, highs
        finally:
            with suppress(ProcessLookupError):
                os.killpg(script.pid, signal.SIGKILL)


def assert_ends(process):
    deadline = time.monotonic() + PATIENCE
    with suppress(psutil.NoSuchProcess):
        while process.status() != psutil.STATUS_ZOMBIE:
            assert time.monotonic() < deadline
            time.sleep(0.01)


def least(_=None):
    return list(solve(easy()))[-1].objective


def test_the_deadline_kills_it_before_the_last_step(monkeypatch):
    children = record_children(monkeypatch)
    steps = solve(endless(), deadline=time.monotonic() + 0.4)
    assert (
        next(step for step in steps if step.status is not Status.RUNNING).status.name == "STOPPED"
    )
    assert [child.returncode for child in children] == [-signal.SIGKILL]


def test_the_deadline_holds_while_a_large_request_is_unread(monkeypatch, tmp_path):
    (tmp_path / "highspy.py").write_text("import time; time.sleep(10**6)")
    monkeypatch.syspath_prepend(tmp_path)
    program = program_of(np.ones(10**5), np.ones((1, 10**5)), [1], [1])
    assert list(solve(program, deadline=time.monotonic() + 0.2))[-1].status is Status.STOPPED


def test_nothing_starts_after_the_deadline(monkeypatch):
    children = record_children(monkeypatch)
    assert [step.status for step in solve(easy(), deadline=0)] == [Status.STOPPED]
    assert not children


def test_closing_kills_it_and_leaves_nothing_open(monkeypatch):
    children, before = record_children(monkeypatch), psutil.Process().num_fds()
    with closing(solve(endless())) as steps:
        next(step for step in steps if step.bound > 0)
    assert [child.returncode for child in children] == [-signal.SIGKILL]
    assert psutil.Process().num_fds() <= before
    assert signal.SIGINT not in signal.pthread_sigmask(signal.SIG_BLOCK, [])


def test_from_several_threads_at_once():
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(least, range(3))) == [3, 3, 3]


def test_from_a_daemonic_worker_after_fork():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(least).get(PATIENCE) == 3


def test_a_script_needs_no_guard_and_never_loads_highs(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        PRELUDE + "print(list(solve(easy()))[-1].objective, 'highspy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, script], text=True) == "3.0 False\n"


def test_ctrl_c_at_a_terminal_is_quiet():
    code = """
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    steps = until_at_work()
    print(flush=True)
    list(steps)
except KeyboardInterrupt:
    print("interrupted")
"""
    with caller(code) as (script, highs):
        os.killpg(script.pid, signal.SIGINT)
        assert script.communicate(timeout=PATIENCE) == ("interrupted\n", "")
        assert_ends(highs)


def test_a_caller_that_handles_ctrl_c_keeps_its_solve():
    code = """
signal.signal(signal.SIGINT, lambda *_: None)
for step in solve(easy()):
    if "paused" not in globals():
        paused = True
        os.killpg(0, signal.SIGINT)
print(step.objective)
"""
    command = [sys.executable, "-c", PRELUDE + code]
    assert subprocess.check_output(command, text=True, start_new_session=True) == "3.0\n"


def test_it_ends_when_python_exits_under_a_daemon_thread():
    code = """
threading.Thread(target=list, args=[until_at_work()], daemon=True).start()
pause()
"""
    with caller(code) as (script, highs):
        assert script.communicate("\n", timeout=PATIENCE) == ("", "")
        assert script.returncode == 0
        assert_ends(highs)


@pytest.mark.parametrize("also", ["", "if not os.fork(): time.sleep(600)"])
def test_it_ends_when_the_caller_is_killed(also):
    with caller(f"steps = until_at_work()\n{also}\npause()") as (script, highs):
        script.kill()
        assert_ends(highs)


def test_a_fork_that_exits_leaves_it_running():
    code = """
steps = until_at_work()
if not (fork := os.fork()):
    steps.close()
    os._exit(0)
os.waitpid(fork, 0)
for _ in range(4):
    next(steps)
pause()
"""
    with caller(code) as (_, highs):
        assert highs.status() != psutil.STATUS_ZOMBIE
