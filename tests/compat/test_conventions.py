"""Each call is made on us and on the owner: values, types, errors and warnings must be alike."""

import copy
import inspect
import pickle
import sys
import warnings
from decimal import Decimal

import lap
import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse as sp
from numpy import inf, nan

from allotter import compat

pytestmark = pytest.mark.kernel

C = np.array([[4, 1, 3], [2, 0.5, 5], [3, 2, 2]])
CC, II, KK = np.array([1.0, 2, 3, 1]), np.array([0, 2, 4]), np.array([0, 1, 0, 1])
NAMES = ["linear_sum_assignment", "min_weight_full_bipartite_matching", "lapjv", "lapmod"]
DTYPES = ["f8", ">f8", "f4", "f2", "i8", "i4", "i1", "u1", "u8", "g", "c16", "O", "U4"]


def call(*args, **kwargs):
    return args, kwargs


def behaviour(function, args, kwargs):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = function(*args, **kwargs)
            parts = [(type(x), np.asarray(x).dtype, np.asarray(x).tolist()) for x in result]
            outcome = type(result), parts
        except Exception as error:
            outcome = type(error), str(error)
    return outcome, [(warning.category, str(warning.message)) for warning in caught]


def assert_alike(owner, given):
    copied = copy.deepcopy(given)  # SciPy removes zeros in place
    assert behaviour(getattr(compat, owner.__name__), *given) == behaviour(owner, *copied)


def unaligned(matrix):
    return np.frombuffer(b"\0" + matrix.tobytes(), offset=1).reshape(matrix.shape)


ARRAYS = [
    *(np.rint(2 * C).astype(int).astype(dtype) for dtype in DTYPES),
    *(C.T, C[::-1, ::-1], C[:2], C[:, :2], C[0], C[None], np.array(3.0), unaligned(C)),
    *(~np.eye(3, dtype=bool), np.ma.masked_less(C, 2), C.view(np.matrix), C * 1e-310),
    *(np.empty(shape) for shape in [(0, 3), (3, 0)]),
]
NOT_ARRAYS = [None, 3, [], [[]], C.tolist(), pd.DataFrame(C), sp.csr_array(C), {1: 2}]


@pytest.mark.parametrize(
    "given",
    [
        *map(call, ARRAYS + NOT_ARRAYS),
        *map(call, [[[1, 2], [3]], [["1", "2"]], [["a"]], [[1j]], [[None, 1]], [[2**70, 1]]]),
        *map(call, [[[Decimal(2), 1]], [[nan, 1]], [[-inf, 1]], [[inf, inf]], np.ones((5, 5))]),
        *(call(C, flag) for flag in (True, 1, None, "a", np.True_, np.array([1, 2]))),
        *(call(costs, True) for costs in ([[inf, 1]], [[-inf, 1]], [[-inf]], C * 1e300)),
        call(np.empty((0, 0))),
        call(maximize=True, cost_matrix=C),
        call(C, **{"".join(["maxi", "mize"]): True}),
        call([[1e308, 1.7e308], [-1e308, 1.7e308]]),
        call([[1e308, inf], [1e-308, inf]]),
    ],
)
def test_linear_sum_assignment(given):
    assert_alike(scipy.optimize.linear_sum_assignment, given)


@pytest.mark.parametrize(
    "given",
    [
        *map(call, ARRAYS + NOT_ARRAYS),
        *(call(costs, True) for costs in ARRAYS),
        *(call(costs, extend_cost=True, cost_limit=2.75) for costs in ARRAYS),
        *(call(C, cost_limit=limit) for limit in (1, -1, inf, -inf, nan, None, "3", np.float32(1))),
        *(call(C, return_cost=flag) for flag in (False, 0, 1, None, "a")),
        *(call(C[:2], flag) for flag in (None, "a", 2, np.True_, 1.0)),
        call(C[:2], cost_limit=2.5),
        call(-C, False, -3.5, False),
        call(cost=np.array([[nan, 1], [2, 3]])),
        call(np.array([[nan, 1], [2, 3]]), return_cost=False),
        call(np.array([[nan, nan], [2, 3]]), True, 5),
        call(np.array([[-inf, 1], [2, 3]])),
        call(np.array([[-inf, 1], [2, 3]]), True, 5),
        call(np.array([[inf, inf], [2, 3]]), True, 5),
    ],
)
def test_lapjv(given):
    assert_alike(lap.lapjv, given)


@pytest.mark.parametrize("options", [(), (True,), (True, 1)])
def test_lapjv_with_no_rows_and_no_columns(options):
    # lap gives this answer, but also damages the heap, so it is not called.
    parts = [(float, np.float64, 0), (np.ndarray, np.int32, []), (np.ndarray, np.int32, [])]
    assert behaviour(compat.lapjv, (np.empty((0, 0)), *options), {}) == ((tuple, parts), [])


@pytest.mark.parametrize(
    "given",
    [
        *(call(2, CC.astype(dtype), II, KK) for dtype in ("f8", "f4", "i8")),
        *(call(2, cc, II, KK) for cc in (-CC, CC * 1e6, CC * inf, CC * 333333)),
        *(call(2, CC, II, KK, return_cost=flag) for flag in (False, 1)),
        call(n=2, cc=CC, ii=II.astype("u4"), kk=KK.astype("u4"), fast=False, fp_version=lap.FP_1),
        call(2.0, CC, II, KK),
        call(0, CC[:0], II[:1], KK[:0]),
        call(2, CC[:0], II * 0, KK[:0]),
    ],
)
def test_lapmod(given):
    assert_alike(lap.lapmod, given)


FORMATS = [sp.csr_array, sp.csc_array, sp.coo_array, sp.csr_matrix, sp.lil_array, sp.dok_array]


@pytest.mark.parametrize(
    "given",
    [
        *(call(form(costs)) for form in FORMATS for costs in (C, C[:2], C[:, :2])),
        *(call(sp.csr_array((2 * C).astype(t)), True) for t in ("u1", "i8", "f4", "g", "c16")),
        *(call(sp.csr_array(shape)) for shape in [(0, 0), (0, 3), (3, 0), (2, 2)]),
        *(call(sp.csr_array([[bad, 1], [2, 3]])) for bad in (nan, inf)),
        *(call(sp.csr_array([[bad, 1], [2, 3]]), maximize=True) for bad in (inf, -inf)),
        *map(call, [C, None, sp.csr_array([[nan]]), sp.csr_array(np.eye(3, dtype=bool))]),
        call(biadjacency=sp.csr_array(([0.0, 1, 2, 3], KK, II))),
        call(sp.csr_array(([3, 3, 4, 1, 1], [0, 0, 1, 0, 1], [0, 3, 5]))),
        call(sp.coo_array(([1, -1], ([0, 0], [0, 0])))),
    ],
)
def test_min_weight_full_bipartite_matching(given):
    assert_alike(sp.csgraph.min_weight_full_bipartite_matching, given)


def test_the_zero_warning_points_at_the_caller_and_the_matrix_is_left_alone():
    matrix = sp.csr_array(([0.0, 1, 2, 3], [1, 0, 0, 1], II))
    with pytest.warns(UserWarning, match="explicit zero") as caught:
        compat.min_weight_full_bipartite_matching(matrix, True)
    assert caught[0].filename == __file__
    assert (matrix.data.tolist(), matrix.indices.tolist()) == ([0, 1, 2, 3], [1, 0, 0, 1])


@pytest.mark.parametrize("function", [compat.linear_sum_assignment, compat.lapjv])
def test_wrong_arguments_are_type_errors(function):
    first = next(iter(inspect.signature(function).parameters))
    for (args, kwargs), message in [
        (call(), f"missing required argument '{first}'"),
        (call(C, 1, 2, 3, 4), "takes at most"),
        (call(C, other=1), "unexpected keyword argument 'other'"),
        (call(C, **{first: C}), "multiple values"),
    ]:
        with pytest.raises(TypeError, match=message):
            function(*args, **kwargs)


def test_signatures_and_constants_are_the_owners():
    def parameters(function):
        return [
            (p.name, p.kind, p.default) for p in inspect.signature(function).parameters.values()
        ]

    assert str(inspect.signature(compat.linear_sum_assignment)) == "(cost_matrix, maximize=False)"
    for owner in (lap.lapjv, lap.lapmod, sp.csgraph.min_weight_full_bipartite_matching):
        assert parameters(getattr(compat, owner.__name__)) == parameters(owner)
    for name in ("LARGE", "FP_1", "FP_2", "FP_DYNAMIC"):
        assert getattr(compat, name) == getattr(lap, name)


@pytest.mark.parametrize("name", NAMES)
def test_functions_pickle_by_their_public_name_and_have_docs(name):
    function = getattr(compat, name)
    assert pickle.loads(pickle.dumps(function)) is function
    assert (function.__module__, function.__name__) == ("allotter.compat", name)
    assert function.__doc__.startswith("Matches")


def test_no_python_runs_for_an_array():
    entered = []
    arrays = [C, C.T, C.astype("f4"), C.astype("u1"), np.random.default_rng(0).random((200, 200))]
    sys.setprofile(lambda frame, event, _: event == "call" and entered.append(frame.f_code))
    try:
        for costs in arrays:
            compat.linear_sum_assignment(costs, maximize=True)
            compat.lapjv(costs, extend_cost=True, cost_limit=0.8)
    finally:
        sys.setprofile(None)
    assert entered == []


def test_no_reference_is_leaked():
    costs, bad = C.copy(), C * nan
    before = sys.getrefcount(costs), sys.getrefcount(bad)
    for _ in range(20):
        results = [*compat.linear_sum_assignment(costs), *compat.lapjv(costs)[1:]]
        compat.lapjv(bad)
        with pytest.raises(ValueError, match="invalid"):
            compat.linear_sum_assignment(bad)
    assert (sys.getrefcount(costs), sys.getrefcount(bad)) == before
    results.append(np.empty(1))
    assert len({sys.getrefcount(result) for result in results}) == 1


def test_trackers_find_a_version():
    import allotter.compat

    assert allotter.compat.__version__ == allotter.__version__
