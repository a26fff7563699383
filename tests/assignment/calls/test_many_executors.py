import logging
import multiprocessing
import os
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from distributed import Client, LocalCluster, WorkerPlugin

from allotter import InfeasibleError, assign, assign_many
from tests.assignment.calls.batches import assert_same, mixed_problems

STACK = np.random.default_rng(0).random((1500, 30, 30))


@pytest.fixture(scope="module")
def client():
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            silence_logs=logging.CRITICAL,
        ) as cluster,
        Client(cluster) as connected,
    ):
        yield connected


@pytest.fixture(scope="module", params=["threads", "processes", "dask"])
def executor(request):
    if request.param == "dask":
        pool = request.getfixturevalue("client").get_executor()
    elif request.param == "processes":
        pool = ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))
    else:
        pool = ThreadPoolExecutor(2)
    with pool:
        yield pool


def test_results_are_the_same(executor):
    assert_same(assign_many(STACK, executor=executor), assign_many(STACK))
    assert assign_many(iter(STACK), executor=executor, threads=2) == assign_many(STACK)
    assert assign_many([], executor=executor) == []
    problems = mixed_problems(30)
    for options in ({"maximize": True}, {"col_max": 2, "forced": [(0, 0)]}):
        results = assign_many(iter(problems), executor=executor, **options)
        assert_same(results, [assign(costs, **options) for costs in problems])


def test_the_first_error_keeps_its_type_fields_and_position(executor):
    bad = {"Ana": {"Desk": 1}, "Bo": {"Desk": 2}, "Cy": {"Phone": 1, "Door": 2}}
    with pytest.raises(InfeasibleError) as alone:
        assign(bad)
    with pytest.raises(InfeasibleError) as caught:
        assign_many([*STACK[:200], bad, *STACK[:200], [[np.nan]]], executor=executor)
    assert str(caught.value) == f"problem 200: {alone.value}"
    assert vars(caught.value) == vars(alone.value) | {"position": 200}


def test_a_dask_worker_may_die_midway(client, tmp_path):
    claim = tmp_path / "died"

    class DieInThirdTask(WorkerPlugin):
        started = 0

        def transition(self, key, start, finish, **details):
            self.started += finish == "executing"
            if self.started == 3 and not claim.exists():
                claim.touch()
                os._exit(1)

    client.register_plugin(DieInThirdTask(), name="die")
    before = set(client.nthreads())
    results = assign_many(iter(STACK), executor=client.get_executor())
    assert claim.exists() and before - set(client.nthreads())
    assert_same(results, assign_many(STACK))


class Idle(Executor):
    """Works on a task only once its result is asked for: the worst case for memory."""

    _max_workers = 2

    def __init__(self):
        self.futures, self.sizes = [], []
        self.solved = 0

    def submit(self, function, chunk):
        future = Future()

        def result():
            future.set_running_or_notify_cancel()
            self.solved += len(chunk.problems)
            return function(chunk)

        future.result = result
        self.futures.append(future)
        self.sizes.append(len(chunk.problems))
        return future


def test_few_problems_are_in_flight():
    idle, ahead = Idle(), []

    def problems():
        for drawn in range(100_000):
            ahead.append(drawn - idle.solved)
            yield STACK[0, :2, :2]

    assert len(assign_many(problems(), executor=idle)) == 100_000
    assert max(ahead) < 11_000


def test_chunks_are_sized_by_work():
    small, large = Idle(), Idle()
    assign_many([np.ones((3, 3))] * 20_000, executor=small)
    assign_many([np.ones((800, 800))] * 4, executor=large)
    assert max(small.sizes) > 1000 and large.sizes == [1] * 4


def test_an_error_stops_the_drawing_and_cancels_what_waits():
    idle, rest = Idle(), iter([[[np.nan]], *STACK])
    with pytest.raises(ValueError, match="problem 0"):
        assign_many(rest, executor=idle)
    assert len(idle.futures) > 1 and all(future.cancelled() for future in idle.futures[1:])
    assert next(rest, None) is not None
