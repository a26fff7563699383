"""Python exits cleanly while a daemon thread is in the compiled module."""

import subprocess
import sys

import pytest

pytestmark = pytest.mark.kernel

# The thread repeats its call. The exit is drawn out, so that the thread asks for the GIL during it.
PROGRAM = """
import itertools, sys, threading, time
import numpy as np
from allotter import *
from allotter import _core
from allotter.compat import *

rng = np.random.default_rng(0)
products = np.outer(rng.random(1000), rng.random(1000))
small = products[:200, :200].copy()
sets = [rng.choice(200, 12, replace=False).tolist() for _ in range(1000)]
size = 3000
starts, cols = np.arange(size + 1) * 2, np.sort((np.arange(size)[:, None] + [0, 1]) % size).ravel()
text = b"1,2.5,3\\n" * 100_000
inside = threading.Event()

def linger(*_, sleep=time.sleep, **__):
    inside.set()
    while True:
        sleep(0.001)

class Slow:
    __array__ = __bool__ = __float__ = linger

class SlowToGo(np.ndarray):
    __del__ = linger

class SlowExit:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)

def repeat():
    while True:
        if {ready_at_once}:
            inside.set()
        {call}

threading.Thread(target=repeat, daemon=True).start()
assert inside.wait(60)
time.sleep(0.1)
sys.modules["slow exit"] = SlowExit()
"""

KERNELS = {
    "dense": "assign(small)",
    "dense on threads": "assign(products, threads=2)",
    "linear_sum_assignment": "linear_sum_assignment(small)",
    "lapjv": "lapjv(small)",
    "lapmod": "lapmod(size, np.ones(2 * size), starts, cols)",
    "cast costs": "linear_sum_assignment(np.ones((900, 900), np.float16))",
    "cast vector": "_core.lapmod.solve_usual(np.broadcast_to(np.float16(1), 10**7), cols, cols, 1)",
    "fallback": "lapjv(np.where(small < 0.01, np.nan, small))",
    "flow": "assign(small, row_max=3, col_max=3)",
    "bottleneck": "assign(products, objective='bottleneck')",
    "ordered": "assign_ordered(products[:500])",
    "k best": "assign_k_best(small[:60, :60], 10**5)",
    "batch": "list(assign_many([small] * 50, threads=2))",
    "cover": "cover(sets, threads=2, time_limit=60, progress=lambda best: None)",
    "tables": "_core.tables.split(text, ',', 10**6, 10, 10**7, 10)",
    "text": "_core.text.read_reals(text)",
}
CALLBACKS = {
    "progress": "cover(sets, progress=linger)",
    "iterator": "list(assign_many(map(linger, itertools.count())))",
    "other problem": "_core.batch.draw(iter([None]), 1, 1, False, linger)",
    "finaliser": "_core.batch.draw((small.view(SlowToGo) for _ in [0]), 1, 1, False,"
    " lambda *_: (0, 1))",
    "array": "linear_sum_assignment(Slow())",
    "flag": "linear_sum_assignment(small, Slow())",
    "cost limit": "lapjv(small, cost_limit=Slow())",
}


@pytest.mark.parametrize("name", KERNELS | CALLBACKS)
def test_exit_during_a_call(name):
    program = PROGRAM.format(call=(KERNELS | CALLBACKS)[name], ready_at_once=name in KERNELS)
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, b"")
