import pickle
import subprocess
import sys
from types import ModuleType

import lap
import numpy as np
import scipy.optimize

from allotter import compat


def is_ours(function):
    return getattr(function, "func", None) in (compat.linear_sum_assignment, compat.lapjv)


def test_modules_already_imported_are_patched_and_restored(monkeypatch):
    theirs = scipy.optimize.linear_sum_assignment
    user = ModuleType("user")
    user.solve, user.chosen = theirs, compat.linear_sum_assignment
    monkeypatch.setitem(sys.modules, "user", user)
    with compat.patch():
        assert all(map(is_ours, (user.solve, scipy.optimize.linear_sum_assignment, lap.lapjv)))
        assert user.solve(np.array([[4, 1], [2, 8]]))[1].tolist() == [1, 0]
        assert pickle.loads(pickle.dumps(user.solve)) is user.solve
    assert user.solve is scipy.optimize.linear_sum_assignment is theirs
    assert user.chosen is compat.linear_sum_assignment
    assert not is_ours(lap.lapjv)


def test_an_inner_patch_leaves_the_outer_in_force():
    with compat.patch():
        with compat.patch():
            assert is_ours(lap.lapjv)
        assert is_ours(lap.lapjv)
    assert not is_ours(lap.lapjv)


def test_a_module_imported_later_is_patched_and_none_is_imported_for_it():
    program = """
import sys
from allotter import compat
patch = compat.patch()
assert "scipy.optimize" not in sys.modules and "lap" not in sys.modules
from scipy.optimize import linear_sum_assignment
assert linear_sum_assignment.func is compat.linear_sum_assignment
patch.undo()
assert not hasattr(linear_sum_assignment, "func")
"""
    subprocess.run([sys.executable, "-c", program], check=True)
