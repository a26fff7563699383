"""Time limits, progress, Ctrl-C, threads and processes."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np
import pytest
from scipy.sparse import csr_array

from allotter import cover
from tests.covering.references import affine_lines, assert_lean_cover, random_matrix, shifts
from tests.mip.children import record_children

# Far above the promised half second, so that a busy machine fails no test: these problems would
# run for hours.
PATIENCE = 5


@pytest.fixture(scope="module")
def hard():
    return affine_lines(4)


@pytest.mark.parametrize("limit", [0, 0.01, 0.3])
@pytest.mark.parametrize("threads", [1, 2])
def test_a_time_limit_gives_a_cover_and_a_true_bound(hard, limit, threads):
    start = time.monotonic()
    result = cover(hard, time_limit=limit, threads=threads)
    assert limit <= time.monotonic() - start < PATIENCE
    assert_lean_cover(result, hard)
    assert not result.optimal
    assert 0 < result.lower_bound <= 61 <= result.total
    assert result.gap == (result.total - result.lower_bound) / result.total


def test_progress_comes_on_the_calling_thread_and_only_when_a_bound_moves(hard):
    steps, callers = [], set()

    def watch(step):
        steps.append(step)
        callers.add(threading.get_ident())

    result = cover(hard, time_limit=0.3, threads=3, progress=watch)
    assert callers == {threading.get_ident()}
    assert len(steps) > 1
    assert steps[-1] == result
    for before, after in pairwise(steps):
        assert before.lower_bound <= after.lower_bound <= after.total <= before.total
        assert after.gap < before.gap


def test_an_exception_from_progress_stops_the_search(hard):
    def give_up(step):
        if step.lower_bound > 30:
            raise LookupError("enough")

    with pytest.raises(LookupError, match="enough"):
        cover(hard, threads=2, progress=give_up)


def assert_interrupted(call, ready):
    sent = []

    def interrupt():
        while not ready():
            time.sleep(0.01)
        time.sleep(0.2)
        sent.append(time.monotonic())
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Thread(target=interrupt, daemon=True).start()
        with pytest.raises(KeyboardInterrupt):
            call()
    finally:
        signal.signal(signal.SIGINT, previous)
    assert time.monotonic() - sent[0] < PATIENCE


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_the_search(hard, threads):
    assert_interrupted(lambda: cover(hard, threads=threads), lambda: True)


def test_ctrl_c_stops_highs(monkeypatch):
    children = record_children(monkeypatch)
    matrix, costs, demand = shifts(np.random.default_rng(0), 700)
    assert_interrupted(lambda: cover(matrix, costs, demand=demand), lambda: children)
    assert [child.returncode for child in children] == [-signal.SIGKILL]


def test_an_exception_from_progress_stops_highs(monkeypatch):
    def give_up(_):
        if children:
            raise LookupError("enough")

    children = record_children(monkeypatch)
    matrix, costs, demand = shifts(np.random.default_rng(0), 700)
    with pytest.raises(LookupError, match="enough"):
        cover(matrix, costs, demand=demand, progress=give_up)
    assert [child.returncode for child in children] == [-signal.SIGKILL]


def solve_some(seed):
    rng = np.random.default_rng(seed)
    return cover(random_matrix(rng, 90, 110, 0.08), threads=2)


def test_calls_from_several_threads_at_once():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solve_some, range(4))) == [solve_some(seed) for seed in range(4)]


def solve_with_both_engines():
    matrix, costs, demand = shifts(np.random.default_rng(0), 144)
    return cover(matrix, costs, demand=demand, forced=[5], threads=2)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_child_after_fork():
    expected = solve_with_both_engines()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(solve_with_both_engines).get(120) == expected


def run_python(code, **variables):
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, env=os.environ | variables, text=True, timeout=120)


def test_the_cover_does_not_depend_on_string_hashing():
    code = """
import random, allotter
rng = random.Random(0)
sets = [{f"{kind}{k}" for k in rng.sample(range(50), 5) for kind in "ab"} for _ in range(90)]
print(allotter.cover(sets, demand={f"a{k}": 2 for k in range(0, 50, 3)}).chosen)
"""
    assert len({run_python(code, PYTHONHASHSEED=seed) for seed in "123"}) == 1


@pytest.mark.skipif(
    sys.platform != "linux" or "asan" in os.environ.get("LD_PRELOAD", ""),
    reason="needs a limit on the address space",
)
def test_running_out_of_memory_is_a_memory_error():
    code = """
import resource, numpy as np, allotter
matrix = np.random.default_rng(0).random((1000, 4000)) < 0.5
def limit_memory(step):
    resource.setrlimit(resource.RLIMIT_AS, (0, resource.RLIM_INFINITY))
try:
    allotter.cover(matrix, time_limit=60, progress=limit_memory)
except MemoryError:
    resource.setrlimit(resource.RLIMIT_AS, (resource.RLIM_INFINITY,) * 2)
    print("MemoryError", allotter.cover([{1}, {1, 2}]).chosen)
"""
    assert run_python(code) == "MemoryError [1]\n"


def test_a_huge_problem_gets_a_cover_with_no_time_at_all():
    size = 200_000
    rng = np.random.default_rng(0)
    holders = (np.arange(size)[:, None] + rng.choice(size, 4, replace=False)) % size
    matrix = csr_array((np.ones(4 * size), holders.ravel(), np.arange(0, 4 * size + 1, 4)))
    result = cover(matrix, rng.integers(1, 100, size), demand=2, time_limit=0)
    assert np.isin(holders, result.indices).sum(axis=1).min() == 2
    assert len(set(result.chosen)) == len(result.chosen)
