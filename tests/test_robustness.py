"""The assignment solvers under Ctrl-C, threads, fork, CPU affinity and a shortage of memory."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from scipy.sparse import csr_array

from allotter import assign, assign_k_best, assign_many, assign_ordered, verify
from allotter.compat import lapjv, linear_sum_assignment

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's process controls")

PATIENCE = 3  # seconds of CPU time


def products(rows, cols):
    rng = np.random.default_rng(0)
    return np.outer(rng.random(rows), rng.random(cols))


def scattered(size):
    rng, stripe = np.random.default_rng(0), size // 8
    cols = rng.integers(0, stripe, (size, 8)) + np.arange(8) * stripe
    return csr_array((rng.random(cols.size), cols.ravel(), np.arange(size + 1) * 8), (size, size))


LONG_CALLS = {
    "dense": lambda n: partial(assign, products(n, n), threads=1),
    "dense on threads": lambda n: partial(assign, products(n, n), threads=2),
    "sparse": lambda n: partial(assign, scattered(80 * n), partial=True),
    "capacities": lambda n: partial(assign, products(n // 2, n // 2), row_max=3, col_max=3),
    "bottleneck": lambda n: partial(assign, products(n, n), objective="bottleneck"),
    "ordered": lambda n: partial(assign_ordered, np.broadcast_to(products(1, 40 * n), (n, 40 * n))),
    "k best": lambda n: partial(assign_k_best, products(100, 100), 50 * n),
    "many": lambda n: partial(assign_many, [products(n, n)] * 2, threads=2),
    "drop-in": lambda n: partial(linear_sum_assignment, products(n, n)),
}


def run_with_signals(call, handler):
    """Sends a signal for each 10 ms of CPU time."""
    previous = signal.signal(signal.SIGPROF, handler)
    try:
        signal.setitimer(signal.ITIMER_PROF, 0.01, 0.01)
        call()
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_stops_a_kernel_midway(name):
    places, stopped_at = [], []

    def stop_inside_a_kernel(number, frame):
        # Only a kernel that looks for signals runs their handler twice within one instruction.
        places.append((frame, frame.f_lasti))
        if places[-2:-1] == places[-1:] and not stopped_at:
            stopped_at.append(time.process_time())
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        for size in (2500, 5000, 10_000):  # until a kernel runs long enough on this machine
            run_with_signals(LONG_CALLS[name](size), stop_inside_a_kernel)
            places.clear()
    assert time.process_time() - stopped_at[0] < PATIENCE


def test_ctrl_c_stops_verify():
    costs = products(1000, 1000)
    result = replace(assign(costs), row_prices=None, col_prices=None)
    start = time.process_time()
    with pytest.raises(KeyboardInterrupt):
        run_with_signals(partial(verify, costs, result), signal.default_int_handler)
    assert time.process_time() - start < PATIENCE


def short_calls():
    costs, sparse = products(1000, 1000), scattered(2000)  # threads start at 800,000 cells
    stack = np.random.default_rng(0).random((300, 20, 20))
    return [
        partial(assign, costs, threads=2),
        partial(assign, sparse, partial=True, threads=2),
        partial(assign, costs[:600, :40], col_max=15),
        partial(assign, costs[:200, :200], objective="bottleneck"),
        partial(assign_ordered, costs[:300]),
        partial(assign_k_best, costs[:40, :40], 30),
        partial(verify, costs, assign(costs)),
        lambda: list(assign_many(stack, threads=2)),
        lambda: lapjv(costs)[1].tolist(),
    ]


def solve_all():
    return [call() for call in short_calls()]


def test_calls_from_several_threads_at_once():
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(lambda call: call(), short_calls() * 3)) == solve_all() * 3


def test_a_child_after_fork():
    expected = solve_all()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(solve_all).get(120) == expected


def starve_each_call():
    """Gives each call more and more room, until it has enough for the right answer."""
    import resource

    limits, page, refusals = resource.getrlimit(resource.RLIMIT_AS), resource.getpagesize(), 0
    for call in short_calls():
        for room in (2**power for power in range(14, 32)):
            used = int(Path("/proc/self/statm").read_text().split()[0]) * page
            resource.setrlimit(resource.RLIMIT_AS, (used + room, limits[1]))
            try:
                result = call()
                break
            except MemoryError:
                refusals += 1
            finally:
                resource.setrlimit(resource.RLIMIT_AS, limits)
        assert result == call()
    assert refusals


@pytest.mark.skipif("asan" in os.environ.get("LD_PRELOAD", ""), reason="limits the address space")
def test_running_out_of_memory_is_a_memory_error():
    code = "from tests.test_robustness import starve_each_call; starve_each_call()"
    # The allocator then asks the system for every block of some size, and keeps none in reserve.
    variables = os.environ | {"MALLOC_MMAP_THRESHOLD_": "16384", "MALLOC_ARENA_MAX": "1"}
    root = Path(__file__).parents[1]
    subprocess.run([sys.executable, "-c", code], cwd=root, env=variables, check=True, timeout=120)
