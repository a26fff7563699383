"""Collections that may be flags, or hold what is no element."""

from collections import Counter
from math import nan

import numpy as np
import pandas as pd
import pytest

from allotter import assign, cover

FLAGS = {"a": {"x": 1, "y": 1, "z": 0}, "b": {"x": 0, "y": 1, "z": 1}}


@pytest.mark.parametrize("form", [list, tuple, np.array, pd.Series])
@pytest.mark.parametrize("rows", [([1, 1, 0], [0, 1, 1]), ([True, False], [False, True])])
def test_named_lists_of_flags_are_ambiguous(form, rows):
    with pytest.raises(ValueError, match="ambiguous"):
        cover({"a": form(rows[0]), "b": form(rows[1])})


def test_zero_and_one_can_be_elements():
    assert cover({"a": [0], "b": [1]}).total == 2
    assert cover({"a": [0, 1], "b": [1, 0]}).total == 1


def test_flags_by_element():
    frame = pd.DataFrame(FLAGS)
    for sets in (FLAGS, list(FLAGS.values()), dict(frame.items()), frame.astype(bool).to_dict()):
        assert cover(sets).total == 2


def test_a_mapping_with_other_values_holds_its_keys():
    assert cover({"a": Counter("xxy"), "b": dict.fromkeys("xyz")}).chosen == ["b"]
    for blank in (0, nan):
        with pytest.raises(ValueError, match="set 'b' is ambiguous: it gives 'z'"):
            cover({"a": {"z": 3}, "b": {"x": 2, "z": blank}})


@pytest.mark.parametrize("blank", [nan, np.float32("nan"), pd.NA, pd.NaT, (1, nan)])
def test_nan_is_no_element(blank):
    with pytest.raises(ValueError, match="set 's' holds"):
        cover({"t": [1.0, 2.0], "s": [blank], "u": [float("nan")]})


def test_nan_is_no_name_either():
    with pytest.raises(ValueError, match="elements holds NaN"):
        cover([[1, 2]], elements=[1, nan])
    with pytest.raises(ValueError, match="several column labels are NaN"):
        assign({("a", float("nan")): 1, ("b", float("nan")): 1})


def test_equal_covers_hash_alike():
    assert len({cover([{0}, {0, 1}]), cover([{0}, {0, 1}]), cover([{0}, {1}])}) == 2
