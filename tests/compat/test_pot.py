import numpy as np
import ot
import pytest
from scipy import sparse

from allotter import compat

RNG = np.random.default_rng(0)
COSTS = RNG.random((7, 9))
A, B = RNG.dirichlet(np.ones(7)), RNG.dirichlet(np.ones(9), 3).T


def assert_alike(ours, theirs):
    if isinstance(theirs, dict):
        assert ours.keys() == theirs.keys()
        ours, theirs = [ours[key] for key in theirs], list(theirs.values())
    if isinstance(theirs, list | tuple):
        assert type(ours) is type(theirs)
        for own, other in zip(ours, theirs, strict=True):
            assert_alike(own, other)
    elif isinstance(theirs, np.ndarray):
        np.testing.assert_allclose(ours, theirs, atol=1e-6, strict=True)
    else:
        assert ours == pytest.approx(theirs)


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize(
    ("name", "a", "b", "options"),
    [
        ("emd", A, B[:, 0], {}),
        ("emd", [], [], {}),
        ("emd", A.astype(np.float32), [], {}),
        ("emd", A.tolist(), 2 * B[:, 0], {"check_marginals": False}),
        ("emd2", A, [], {}),
        ("emd2", A, B, {}),
        ("emd2", [], B, {"return_matrix": True}),
    ],
)
def test_the_answers_are_pots(name, a, b, options, log):
    ours, theirs = (getattr(each, name)(a, b, COSTS, log=log, **options) for each in (compat, ot))
    assert_alike(ours, theirs)


def test_a_limit_on_iterations_spoils_nothing():
    assert compat.emd2(A, [], COSTS, numItermax=1) == pytest.approx(ot.emd2(A, [], COSTS))


def test_integer_histograms_give_an_integer_plan_and_a_warning():
    with pytest.warns(UserWarning, match="integers"):
        plan = compat.emd(np.array([1, 3]), np.array([2, 2]), [[0, 1], [2, 0.5]])
    assert plan.tolist() == [[1, 0], [1, 2]]


def test_what_pot_asserts_is_an_assertion_error_too():
    with pytest.raises(AssertionError, match="same sum"):
        compat.emd(2 * A, [], COSTS)
    with pytest.raises(AssertionError, match="shape"):
        compat.emd2(A, A, COSTS)


def test_other_back_ends_are_refused_or_passed_on_to_pot():
    costs, theirs = sparse.coo_array(COSTS), ot.emd2
    with pytest.raises(TypeError, match="M must be a NumPy array or a list, not a scipy"):
        compat.emd2(A, B[:, 0], costs)
    expected = theirs(A, B[:, 0], COSTS)
    with compat.patch():
        assert ot.emd2(A, B[:, 0], costs) == pytest.approx(expected)
        assert ot.emd2(A, B[:, 0], COSTS, numItermax=1) == pytest.approx(expected)
        assert ot.solve(COSTS, A, B[:, 0]).value == pytest.approx(expected)
    assert ot.emd2 is theirs
