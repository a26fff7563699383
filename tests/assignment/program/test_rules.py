"""Side rules as callers meet them: labels, errors, time limits and progress."""

import math
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from scipy.sparse import csr_array

import allotter
from allotter import InfeasibleError, InputError, VerificationError, assign, verify
from allotter.assignment.program import _conflict
from allotter.rules import Apart, Clash, MinIfOpen, Quota, Sizes, Together
from benchmarks.workloads import school
from tests.mip.children import record_children

COSTS = pd.DataFrame(
    [[1, 2, 3], [2, 1, 3], [1, 3, 2], [3, 2, 1]],
    index=["Ana", "Bo", "Cy", "Di"],
    columns=["Art", "Chess", "Judo"],
)


def school_of(pupils, kinds):
    costs, options, listed = school(pupils, kinds)
    rules = [getattr(allotter.rules, name)(first, **more) for name, first, more in listed]
    return costs, options | {"rules": rules}


def market_split():
    """Two columns that must take just half of some sizes: branch and bound takes days."""
    rng = np.random.default_rng(0)
    sizes = 2 * rng.integers(10**6, 10**7, 60)
    return rng.integers(1, 9, (60, 2)), Sizes(sizes), int(sizes.sum()) // 4 * 2 + 1


def test_a_rule_is_a_frozen_value():
    rows = ["Ana", "Bo"]
    rules = [Together(rows), Quota(rows, max=1), Sizes({"Ana": 2}), Sizes(COSTS), MinIfOpen([1, 2])]
    rows.append("Cy")
    assert rules[0] == Together(("Ana", "Bo")) != Apart(("Ana", "Bo"))
    assert len({*rules, *pickle.loads(pickle.dumps(rules))}) == len(rules)
    assert b"assignment" not in pickle.dumps(rules)
    with pytest.raises(AttributeError):
        rules[0].rows = ()


def test_rules_name_members_by_label():
    rules = [Together(["Ana", "Bo"]), Apart(["Bo", "Cy"]), MinIfOpen({"Judo": 2})]
    result = assign(COSTS, col_max=2, rules=iter(rules))
    assert (result.total, dict(result.pairs)["Cy"], result.periods) == (6, "Judo", None)
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(VerificationError, match="optimality=False"):
        verify(COSTS, result, col_max=2, rules=rules)


@pytest.mark.parametrize(
    "sizes",
    [
        COSTS,
        COSTS.iloc[::-1, ::-1],
        COSTS.to_numpy(),
        COSTS.to_numpy(float).tolist(),
        COSTS.stack().to_dict(),
        COSTS.T.to_dict(),
    ],
)
def test_sizes_of_pairs_in_any_form(sizes):
    assert assign(COSTS, maximize=True, col_max=3, rules=[Sizes(sizes)]).total == 8


def test_a_forbidden_pair_needs_no_size():
    costs = csr_array([[1, 0], [2, 5]])
    for sizes in (csr_array([[2, 0], [1, 1]]), [[2, math.nan], [1, 1]]):
        assert assign(costs, col_max=2, rules=[Sizes(sizes)]).total == 6


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"rules": [Apart(["Ana", "Zed"])]}, r"Apart \(rules\[0\]\) names the unknown row 'Zed'"),
        ({"rules": [Apart([]), Clash(["Ana"])]}, r"Clash \(rules\[1\]\) .* unknown column 'Ana'"),
        ({"rules": [Quota(["Ana"], min=2, max=1)]}, "Quota .* min of 2, which is above its max"),
        ({"rules": [Quota(["Ana"], min=0.5)]}, "Quota .*: min must be a whole number"),
        ({"rules": [Sizes({"Bo": 1.5})]}, "Sizes .* the size of row 'Bo' must be a whole number"),
        ({"rules": [Sizes([1, 0, 1, 1])]}, "the size of row 'Bo' must be a whole number from 1"),
        ({"rules": [Sizes(COSTS - 1)]}, "the size at row 'Ana', column 'Art'"),
        ({"rules": [Sizes({("Ana", "Art"): 1})]}, "no size for .* row 'Ana', column 'Chess'"),
        ({"rules": [Sizes(1), Sizes(2)]}, "Sizes twice"),
        ({"rules": [MinIfOpen([1, 2])]}, "MinIfOpen .* has 2 entries for 3 columns"),
        ({"rules": [Sizes(1)], "objective": "bottleneck"}, "rules cannot be used with objective"),
        ({"rules": [Sizes(1)], "even": "cols"}, "rules cannot be used with even"),
        ({"rules": [Sizes(1)], "periods": 2}, "periods cannot be used with rules"),
        ({"periods": 2, "row_max": 2}, "periods cannot be used with row_max"),
        ({"periods": 2, "col_group": [0, 0, 1]}, "periods cannot be used with col_group"),
        ({"periods": 0}, "periods must be a whole number from 1"),
        ({"even": "both"}, "even must be"),
        ({"seed": 1.5}, "seed must be a whole number"),
        ({"time_limit": -1}, "time_limit must be"),
        ({"group_min": 1}, "group_min needs col_group"),
        ({"col_group": [0, 0, 1], "group_min": 2, "group_max": 1}, "group_min is above group_max"),
    ],
)
def test_bad_options_are_named(options, cause):
    with pytest.raises(InputError, match=cause):
        assign(COSTS, **options)


@pytest.mark.parametrize("rules", [Apart([0]), [("Ana", "Bo")], "Apart"])
def test_what_is_no_list_of_rules(rules):
    with pytest.raises(TypeError, match="rules"):
        assign(COSTS, rules=rules)


def test_a_conflict_names_the_few_rules_and_their_members():
    rules = [Clash(["Art"]), Together(["Ana", "Bo"]), Apart(["Di", "Cy"]), Together(["Bo", "Cy"])]
    with pytest.raises(InfeasibleError) as caught:
        assign(COSTS, col_max=4, rules=[*rules, Apart(["Ana", "Cy"])], seed=1)
    assert sorted(caught.value.rows) == ["Ana", "Bo", "Cy"]
    assert caught.value.rules == [rules[1], rules[3], Apart(["Ana", "Cy"])]
    assert "Di" not in str(caught.value) and "cut short" not in str(caught.value)


def test_a_conflict_names_the_column_at_fault():
    costs = {"Ana": {"Art": 1}, "Bo": {"Chess": 1, "Judo": 2}, "Cy": {"Chess": 1}}
    with pytest.raises(InfeasibleError, match=r"^MinIfOpen\(2 for Art\) cannot hold"):
        assign(costs, col_max=3, rules=[MinIfOpen(2)])


def test_limits_that_fail_alone_get_their_own_error():
    with pytest.raises(InfeasibleError, match="3 places for 4") as caught:
        assign(COSTS, row_min=1, rules=[Apart(["Ana", "Bo"])])
    assert caught.value.rules == []


def test_a_search_for_the_conflict_says_if_it_was_cut_short(monkeypatch):
    monkeypatch.setattr(_conflict, "_MOST_SECONDS", 0)
    rules = [Together(["Ana", "Bo"]), Clash(["Art"]), Apart(["Ana", "Bo"])]
    with pytest.raises(InfeasibleError, match="cut short"):
        assign(COSTS, col_max=4, rules=rules)


@pytest.mark.parametrize("kind", ["clash", "quota", "apart"])
def test_rules_that_do_not_overlap_are_a_flow(kind, monkeypatch):
    monkeypatch.setattr(allotter._mip, "solve", lambda *_, **__: pytest.fail("HiGHS ran"))
    costs, options = school_of(120, [kind])
    verify(costs, assign(costs, **options), optimality=False, **options)


def test_a_call_without_rules_loads_nothing_of_highs():
    code = "import allotter, sys; allotter.assign([[1, 2]], periods=2, seed=1); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert "highspy" not in loaded and "_mip" not in loaded


@pytest.mark.parametrize("maximize", [False, True])
def test_progress_has_true_answers_and_bounds(maximize):
    costs, options = school_of(240, ["open", "together", "apart", "quota"])
    costs, seen = costs * (-0.37 if maximize else 1), []
    best = assign(costs, maximize=maximize, progress=seen.append, seed=3, **options)
    assert seen[-1] == best and best.optimal and len(seen) > 1
    for result in seen:
        verify(costs, result, maximize=maximize, optimality=False, **options)
        assert abs(result.bound) <= abs(best.total) + 1e-9 <= abs(result.total) + 2e-9
        assert result.optimal == (result.gap == 0)


def test_a_time_limit_with_no_answer():
    costs, sizes, half = market_split()
    with pytest.raises(TimeoutError):
        assign(costs, col_min=half, col_max=half + 4, rules=[sizes], time_limit=0)


def test_an_exception_from_progress_ends_highs(monkeypatch):
    def stop(result):
        if not result.optimal:
            raise KeyboardInterrupt

    allotter._mip._solve._close_spares()
    children, (costs, sizes, half) = record_children(monkeypatch), market_split()
    with pytest.raises(KeyboardInterrupt):
        assign(costs, col_max=half + 10**5, rules=[sizes], progress=stop)
    assert children and all(child.returncode is not None for child in children)


def test_large_sizes_are_checked_exactly():
    sizes = [2 * 10**9, 1, 1]
    result = assign([[0, 5], [0, 4], [0, 3]], col_max=2 * 10**9 + 1, rules=[Sizes(sizes)])
    assert result.total == 3


def test_costs_too_wide_to_tell_apart():
    costs, options = school_of(60, ["open", "together"])
    wide = costs * 10**13 + np.random.default_rng(0).integers(10**13, size=costs.shape)
    with pytest.raises(InputError, match="too far apart"):
        assign(wide, **options)


@pytest.mark.parametrize("filler", [10**9, 10**18, 1e300])
def test_a_filler_that_the_answer_needs(filler):
    costs, options = school_of(120, ["open", "together"])
    costs = np.where(costs > 2, 1000, costs)
    plain = assign(costs, **options)
    result = assign(np.where(costs > 2, filler, costs), **options)
    assert result.optimal and costs[result.rows, result.cols].sum() == plain.total > 1000
