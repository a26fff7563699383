"""The flow kernels at sizes where their shortlists, heaps and scaling come into play."""

import math
import signal
import time

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from allotter import InfeasibleError, _core, assign, verify
from allotter._core import flow
from benchmarks import workloads

pytestmark = pytest.mark.kernel


def choices(people, places, seed=0):
    """Five ranked choices each: four among the popular places, and one that makes room for all."""
    rng = np.random.default_rng(seed)
    cols = (places * rng.random((people, 5)) ** 2).astype(int)
    cols[:, -1] = np.arange(people) % places
    keys, first = np.unique(np.arange(people)[:, None] * places + cols, return_index=True)
    return coo_array((first % 5 + 1, np.divmod(keys, places)), (people, places))


@pytest.mark.parametrize("family", workloads.DENSE)
@pytest.mark.parametrize(("shape", "capacity"), [((390, 130), 3), ((300, 7), 50), ((300, 70), 3)])
@pytest.mark.usefixtures("flow_method")
def test_capacities_agree_with_copied_columns(family, shape, capacity, instruction_set):
    costs = workloads.dense(family, *shape)
    copies = np.repeat(costs, capacity, axis=1)
    best = pytest.approx(copies[linear_sum_assignment(copies)].sum(), rel=1e-13)
    assert assign(costs, col_max=capacity).total == best
    assert assign(costs.T, row_max=capacity).total == best


@pytest.mark.parametrize("family", ["ties", "plane"])
@pytest.mark.parametrize("objective", ["sum", "bottleneck"])
@pytest.mark.usefixtures("flow_method")
def test_every_instruction_set_gives_the_same_pairs(family, objective, instruction_set):
    costs, options = workloads.dense(family, 300, 210), {"row_max": 2, "col_max": 3}
    result = assign(costs, objective=objective, **options)
    _core.use_instruction_set("baseline")
    assert assign(costs, objective=objective, **options) == result


@pytest.mark.parametrize("family", workloads.DENSE)
def test_no_full_matching_beats_the_bottleneck(family, instruction_set):
    costs = workloads.dense(family, 150, 150)
    result = assign(costs, objective="bottleneck")
    worst = result.costs.max()
    assert maximum_bipartite_matching(csr_array(costs < worst)).min() == -1
    within = linear_sum_assignment(np.where(costs <= worst, costs, np.inf))
    assert result.total == pytest.approx(costs[within].sum(), rel=1e-13)
    verify(costs, result, objective="bottleneck")


@pytest.mark.parametrize(
    ("places", "options"),
    [
        (20, {"col_max": 1000}),
        (4000, {"col_max": 5}),
        (4000, {"col_max": 8, "col_min": 4, "objective": "bottleneck"}),
        (4000, {"col_max": 6, "col_group": np.arange(4000) % 1000, "group_max": 21}),
        (4000, {"col_max": 4, "partial": True, "maximize": True}),
        (4000, {"col_max": 5, "cost_limit": 2.5}),
        (400, {"row_min": 2, "row_max": 3, "col_min": 40, "col_max": math.inf, "fill": False}),
    ],
)
@pytest.mark.usefixtures("flow_method")
def test_many_people_with_ranked_choices(places, options):
    costs = choices(20_000, places)
    verify(costs, assign(costs, **options), **options)


def test_a_large_infeasible_problem_has_a_small_explanation():
    costs = choices(20_000, 20_000).tolil()
    costs[[7, 9]] = 0
    with pytest.raises(InfeasibleError, match="row 7 can take nothing: 0 places for 1"):
        assign(costs)
    with pytest.raises(InfeasibleError, match="column 7 can go to nobody: 0 places for 1"):
        assign(costs.T, row_min=0)
    costs[[7, 9], 3] = 1
    with pytest.raises(InfeasibleError, match="rows 7 and 9 can only take column 3: 1 place for 2"):
        assign(costs)
    with pytest.raises(InfeasibleError, match="columns 7 and 9 can only go to row 3: 1 place"):
        assign(costs.T, row_min=0)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs an interval timer")
def test_a_signal_stops_the_kernel():
    # Two rows for one place: these limits break the kernel's contract, so it would bid for ever.
    nodes = np.full(3, 3, np.int32), np.array([1, 1, 0]), np.array([1, 1, 1])
    network = flow.Network(2, 1, np.ones(2), None, None, *nodes, False)
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    start = time.process_time()
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
        with pytest.raises(KeyboardInterrupt):
            network.cheapest_flow((0, 0), (1, 1), False, None)
    finally:
        signal.signal(signal.SIGVTALRM, before)
    assert time.process_time() - start < 0.5


@pytest.mark.parametrize(
    "change",
    [
        {"starts": np.array([0, 3, 2])},
        {"columns": np.array([0, 2], np.int32)},
        {"columns": None},
        {"costs": np.ones(3)},
        {"parent": np.array([4, 4, 4, 1], np.int32)},
        {"low": np.full(4, 2)},
        {"high": np.ones(3, np.int64)},
        {"rows": 3},
    ],
)
def test_the_binding_refuses_a_malformed_network(change):
    sound = {
        "rows": 2,
        "cols": 2,
        "costs": np.ones(2),
        "starts": np.arange(3),
        "columns": np.arange(2, dtype=np.int32),
        "parent": np.full(4, 4, np.int32),
        "low": np.zeros(4, np.int64),
        "high": np.ones(4, np.int64),
        "groups_hold_rows": False,
    }
    assert flow.Network(**sound).max_flow(False)[0].tolist() == [1, 1, 1, 1]
    with pytest.raises(ValueError):
        flow.Network(**sound | change)
