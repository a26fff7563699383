import os
import pickle
import signal
import sys
import threading
import time
import tracemalloc
from collections.abc import Sequence

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from numpy import inf, nan
from scipy.optimize import linear_sum_assignment

from allotter import InfeasibleError, assign, assign_many, verify
from tests.assignment.calls.batches import assert_same, mixed_problems

pytestmark = pytest.mark.kernel

OPTIONS = [
    {},
    {"maximize": True},
    {"partial": True},
    {"partial": True, "maximize": True},
    {"fill": False},
    {"partial": True, "fill": False, "maximize": True},
    {"cost_limit": 3.5},
    {"cost_limit": 4, "maximize": True},
    {"cost_limit": inf},
    {"cost_limit": -inf},
    {"cost_limit": 2**53 + 1},
    {"row_max": 1, "forced": []},
    {"col_max": 2},
    {"forced": [(0, 0)]},
    {"objective": "bottleneck"},
]


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_mixed_shapes_and_forms_give_the_results_of_assign(options):
    problems = mixed_problems(48)
    results = assign_many(problems, **options)
    assert_same(results, [assign(costs, **options) for costs in problems])
    for costs, result in zip(problems, results, strict=True):
        verify(costs, result, **options)


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("shape", [(400, 12, 12), (300, 5, 20), (300, 20, 5), (3, 150, 160)])
def test_a_stack_gives_the_optima(shape, threads, instruction_set):
    stack = np.random.default_rng(0).random(shape)
    results = assign_many(stack, threads=threads)
    assert_same(results, [assign(costs) for costs in stack])
    for costs, result in zip(stack, results, strict=True):
        assert result.cols.tolist() == linear_sum_assignment(costs)[1].tolist()


@pytest.mark.parametrize("dtype", ["f8", ">f8", "f4", "f2", "g", "i8", "i2", "u4", "u8", "?", "O"])
def test_stacks_of_any_dtype_and_memory_order(dtype):
    stack = np.random.default_rng(0).integers(0, 6, (7, 4, 5)).astype(dtype)
    for view in (stack, stack.T, stack[::-2, ::-1], np.broadcast_to(stack[0], (3, 4, 5))):
        assert_same(assign_many(view), [assign(costs) for costs in view])


def test_a_masked_stack_keeps_its_mask():
    stack = np.ma.masked_equal([[[0, 5], [5, 1]], [[1, 5], [5, 1]]], 0)
    assert [result.total for result in assign_many(stack)] == [10, 2]


@pytest.mark.parametrize("options", [{}, {"partial": True}, {"cost_limit": 2}], ids=str)
def test_empty_problems_and_extreme_numbers(options):
    problems = [
        *(np.empty(shape) for shape in [(0, 0), (0, 3), (3, 0)]),
        np.array([[2**53 + 1, 2**53], [2**53, 2**53 + 1]]),
        np.array([[5, 1e20], [1, 1e20]]),
        np.array([[3e-320, 1e-320], [1e-320, 3e-320]]),
        np.array([[5, inf], [inf, 4], [1, 2]]),
    ]
    assert_same(assign_many(problems, **options), [assign(c, **options) for c in problems])
    assert len(assign_many(np.empty((4, 0, 3)), **options)) == 4
    assert assign_many([], **options) == assign_many(np.empty((0, 3, 3))) == []


def test_results_are_a_sequence_that_pickles():
    problems = mixed_problems(20)
    results, expected = assign_many(problems), [assign(costs) for costs in problems]
    assert isinstance(results, Sequence) and results == expected and results != expected[::-1]
    assert_same(pickle.loads(pickle.dumps(results)), expected)
    for part in (slice(3, 9), slice(None, None, -3), slice(50, None)):
        assert_same(results[part], expected[part])
    assert_same([results[-1], results[np.int64(2)]], [expected[-1], expected[2]])
    assert repr(results).endswith(f"{expected[2]!r}, ... 17 more])")
    for index in (20, -21):
        with pytest.raises(IndexError):
            results[index]


def test_results_share_no_memory_with_the_costs_or_each_other():
    stack = np.random.default_rng(0).random((5, 4, 4))
    before = stack.copy()
    results = assign_many(stack)
    assert np.array_equal(stack, before)
    stack[:] = 0
    results[0].costs[:] = results[0].row_prices[:] = 0
    assert_same(results, [assign(costs) for costs in before])


@pytest.mark.parametrize("form", ["array", "bytes", "lists", "dict", "frame", "sparse"])
def test_a_generator_may_reuse_its_buffer(form):
    array = np.ones((2, 2), np.uint8 if form == "bytes" else float)
    lists, mapping = [[1, 1], [1, 1]], {0: {0: 1}, 1: {1: 1}}
    frame, sparse = pd.DataFrame(np.ones((2, 2))), sp.csr_array(np.ones((2, 2)))
    buffer = {"lists": lists, "dict": mapping, "frame": frame, "sparse": sparse}.get(form, array)

    def refilled():
        for cost in (5, 6, 7):
            array[0, 0] = lists[0][0] = mapping[0][0] = frame.iloc[0, 0] = sparse.data[0] = cost
            yield buffer

    assert [result.total for result in assign_many(refilled(), maximize=True)] == [6, 7, 8]


def test_an_option_may_be_an_iterator():
    results = assign_many(np.ones((3, 2, 2)), forced=zip([0], [1], strict=True))
    assert [result.pairs for result in results] == [[(0, 1), (1, 0)]] * 3


def test_a_generator_is_never_held_whole():
    costs = np.random.default_rng(0).random((2, 200, 200))
    tracemalloc.start()
    try:
        results = assign_many((costs[turn % 2] + 0 for turn in range(200)), threads=1)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 200 * costs[0].nbytes / 4
    assert results[::37] == [assign(costs[turn % 2]) for turn in range(0, 200, 37)]


@pytest.mark.parametrize("form", [np.asarray, list, lambda stack: iter(list(stack))])
def test_no_python_runs_for_each_plain_problem(form):
    stack = np.random.default_rng(0).random((3000, 3, 3))
    assign_many(form(stack[:2]), cost_limit=0.5)  # fills the caches of abstract classes
    problems, calls = form(stack), []
    sys.setprofile(lambda frame, event, _: calls.append(event))
    try:
        results = assign_many(problems, cost_limit=0.5)
    finally:
        sys.setprofile(None)
    assert len(results) == 3000 and len(calls) < 500


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    "bad",
    [
        np.array([[4, inf, inf], [2, inf, inf], [inf, 3, 6]]),
        {"Ana": {"Desk": 1}, "Bo": {"Desk": 2}, "Cy": {"Phone": 1, "Door": 2}},
        np.array([[1, nan], [2, 3]]),
        [[1, 2], [3]],
        np.ones(3),
        None,
    ],
)
def test_the_first_error_is_that_of_assign_with_its_position(bad, threads):
    good = [np.ones((2, 2))] * 9000
    with pytest.raises((ValueError, TypeError)) as alone:
        assign(bad)
    with pytest.raises(alone.type) as caught:
        assign_many(iter([*good, bad, *good[:500], [[nan]]]), threads=threads)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert (type(error), str(error)) == (alone.type, f"problem 9000: {alone.value}")
        assert vars(error) == vars(alone.value) | {"position": 9000}


def test_an_infeasible_layer_names_its_members():
    stack = np.ones((4, 2, 2))
    stack[2, :, 1] = inf
    with pytest.raises(InfeasibleError, match=r"^problem 2: ") as caught:
        assign_many(stack)
    assert caught.value.rows or caught.value.cols


def test_a_generators_own_error_passes_unchanged():
    with pytest.raises(ZeroDivisionError, match=r"^division by zero$"):
        assign_many(np.full((2, 2), 1 / size) for size in (1, 0))


@pytest.mark.parametrize(
    ("problems", "options", "error", "message"),
    [
        (np.ones((2, 2)), {}, ValueError, "not one matrix"),
        (pd.DataFrame([[1]]), {}, ValueError, "not one matrix"),
        (np.ones((1, 1, 1, 1)), {}, ValueError, r"shape \(1, 1, 1, 1\)"),
        ({"a": [[1]]}, {}, TypeError, "not a mapping"),
        (3, {}, TypeError, "not int"),
        ([], {"maximise": True}, TypeError, "unexpected keyword argument 'maximise'"),
        ([], {"objective": "least"}, ValueError, "objective must be"),
        ([], {"threads": 0}, ValueError, "threads must be"),
        ([], {"executor": 4}, TypeError, "executor must be"),
    ],
)
def test_wrong_arguments(problems, options, error, message):
    with pytest.raises(error, match=message):
        assign_many(problems, **options)


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_a_chunk(threads):
    slow = np.outer(np.arange(1.0, 129), np.arange(1.0, 129))
    sent_at = []

    def interrupt():
        sent_at.append(time.process_time())
        os.kill(os.getpid(), signal.SIGINT)

    timer = threading.Timer(0.05, interrupt)
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        assign_many(np.broadcast_to(slow, (100_000, 128, 128)), threads=threads)
    timer.join()
    assert time.process_time() - sent_at[0] < 0.5
