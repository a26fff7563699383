"""`verify`: checks a result in plain NumPy, and takes nothing in it on trust."""

from dataclasses import replace
from functools import singledispatch
from typing import Any

import numpy as np

from allotter._shared._errors import VerificationError
from allotter._shared._wording import counted
from allotter.assignment.checking import _points as points
from allotter.assignment.checking._evenness import check_even
from allotter.assignment.checking._optimality import check_prices, check_total, potentials_of
from allotter.assignment.checking._residual import Residual
from allotter.assignment.checking._rounding import ROUNDING
from allotter.assignment.checking._side_rules import check_conditions, check_periods
from allotter.assignment.explaining._members import node_name
from allotter.assignment.model._conditions import Sizing, sizing_of
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._limits import Counts, Limits
from allotter.assignment.model._pattern import Positions
from allotter.assignment.model._points import PointCosts
from allotter.assignment.model._problem import Problem
from allotter.assignment.model._result import Assignment, make_assignment
from allotter.assignment.reading._costs import read_costs
from allotter.assignment.reading._goal import read_goal
from allotter.assignment.reading._limits import GivenLimits, read_limits
from allotter.assignment.reading._problem import GivenExtras, read_problem


def verify(
    costs: Any,
    result: Any,
    *,
    maximize: bool = False,
    row_min: Any = None,
    row_max: Any = 1,
    col_min: Any = None,
    col_max: Any = 1,
    col_group: Any = None,
    group_max: Any = None,
    partial: bool = False,
    fill: bool = True,
    cost_limit: float | None = None,
    forced: Any = (),
    objective: str = "sum",
    threads: int | None = None,
    rules: Any = (),
    group_min: Any = None,
    periods: int = 1,
    even: str | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    progress: Any = None,
    optimality: bool = True,
    supply: Any = None,
    demand: Any = None,
) -> None:
    """Checks that `result` is a right answer to `assign(costs, **options)`.

    Integers are checked exactly, and floats up to their rounding. With `optimality=False`, it only
    checks that the limits and rules hold. That is all that it can do where there are `rules`.
    A result of `transport` is checked against `supply`, `demand` and `maximize` alone.

    Raises:
        VerificationError: The result breaks a limit, is not the best, or has false costs or prices.
    """
    if not isinstance(result, Assignment):
        return verify_amounts(result, costs, supply, demand, bool(maximize))
    if supply is not None or demand is not None:
        raise TypeError("supply and demand are for a result of transport, not an Assignment")
    problem = read_costs(costs, bool(maximize))
    goal = read_goal(maximize, partial, fill, cost_limit, objective, problem.time_unit)
    given = GivenLimits(row_min, row_max, col_min, col_max, col_group, group_max, forced, group_min)
    asked = read_problem(problem, goal, given, GivenExtras(rules, periods, even, seed))
    rows, cols = _checked_pairs(problem, result)
    sizing = sizing_of(asked.conditions)
    loads = _checked_loads(problem, asked.limits, rows, cols, sizing)
    check_conditions(problem, asked.conditions, rows, cols, loads)
    if asked.periods > 1 or result.periods is not None:
        each = read_limits(problem, given, default_minimums=False)
        check_periods(problem, each, asked.periods, result)
    if optimality and asked.conditions:
        raise VerificationError(
            "the rules hold, but no price can prove that an answer under rules is the best: pass "
            "optimality=False to check the rules alone"
        )
    if optimality and isinstance(problem, PointCosts):
        _check_best_points(problem, asked, result, (rows, cols), loads)
    elif optimality:
        _check_best(asked, result, (rows, cols), loads)


@singledispatch
def verify_amounts(result: Any, costs: Any, supply: Any, demand: Any, maximize: bool) -> None:
    """Each kind of result with amounts registers its check."""
    raise TypeError(f"result must be an Assignment or a Transport, not {type(result).__name__}")


def _check_best_points(
    costs: PointCosts,
    asked: Problem,
    result: Assignment,
    pairs: tuple[Positions, Positions],
    loads: Counts,
) -> None:
    """Lists only the pairs that a bottleneck or an even answer could use."""
    goal, used, sign = asked.goal, pairs[0] * costs.shape[1] + pairs[1], 1 - 2 * asked.goal.maximize
    forced = _loads(costs, asked.limits, asked.limits.forced_rows, asked.limits.forced_cols)
    limits = replace(asked.limits, low=np.maximum(asked.limits.low, forced))
    graph = _residual(costs.listing(used), limits, goal, pairs, loads)
    if goal.cost_limit is None and points.can_grow(graph, *pairs):
        raise VerificationError(f"the limits allow more than {counted(len(used), 'pair')}")
    potentials: Any = np.zeros(sum(costs.shape))
    if goal.bottleneck:
        reach = (sign * graph.costs.values).max(initial=-np.inf)
        reach += ROUNDING * abs(reach) if len(used) else 0
    else:
        potentials = potentials_of(costs, (result.row_prices, result.col_prices), goal.maximize)
        reach = points.check_certificate(costs, graph, goal, potentials, used)
    if goal.bottleneck or asked.even:
        near = np.unique(
            np.concatenate([used, *points.pairs_under(costs, sign, potentials, reach)])
        )
        _check_best(asked._replace(costs=costs.listing(near)), result, pairs, loads)


def _check_best(
    asked: Problem, result: Assignment, pairs: tuple[Positions, Positions], loads: Counts
) -> None:
    problem, limits, goal, (rows, cols) = asked.costs, asked.limits, asked.goal, pairs
    graph = _residual(problem, limits, goal, (rows, cols), loads)
    if goal.cost_limit is None and graph.can_grow():
        raise VerificationError(f"the limits allow more than {counted(len(rows), 'pair')}")
    prices = result.row_prices, result.col_prices
    if goal.bottleneck:
        if not len(rows):
            return  # no worst pair is better than any
        worst = (np.min if goal.maximize else np.max)(problem.at(rows, cols))
        better = problem.values > worst if goal.maximize else problem.values < worst
        _check_worst_pair(problem.keeping(better), limits, goal, result)
        problem = problem.keeping(better | (problem.values == worst)).compact()
        graph = _residual(problem, limits, goal, (rows, cols), loads)
        prices = result._evidence[0] if result._evidence else (None, None)
    with np.errstate(over="ignore", under="ignore", invalid="ignore"):
        check_total(graph, goal, potentials_of(problem, prices, goal.maximize))
        if result.row_prices is not None and not goal.bottleneck:
            check_prices(graph, goal, potentials_of(problem, prices, goal.maximize))
        if asked.even:
            check_even(
                graph, goal, potentials_of(problem, prices, goal.maximize), loads, asked.even
            )


def check_positions(costs: Costs, rows: Any, cols: Any) -> tuple[Positions, Positions]:
    rows, cols = np.asarray(rows), np.asarray(cols)
    for positions, size in zip((rows, cols), costs.shape, strict=True):
        is_list = positions.ndim == 1 and positions.shape == rows.shape
        if not (is_list and positions.dtype.kind in "iu"):
            raise VerificationError("rows and cols must be integers, and as many of each")
        if ((positions < 0) | (positions >= size)).any():
            raise VerificationError("a pair lies outside the costs")
    rows, cols = rows.astype(np.int64), cols.astype(np.int64)
    if (np.diff(rows * costs.shape[1] + cols) <= 0).any():
        raise VerificationError("a pair is used twice, or the pairs are not in order")
    if not (allowed := costs.allows(rows, cols)).all():
        at = allowed.argmin()
        raise VerificationError(f"the pair at {costs.cell_name(rows[at], cols[at])} is forbidden")
    return rows, cols


def _checked_pairs(costs: Costs, result: Assignment) -> tuple[Positions, Positions]:
    if result._shape != costs.shape:
        raise VerificationError(
            f"the result is for costs of shape {result._shape}, not {costs.shape}"
        )
    rows, cols = check_positions(costs, result.rows, result.cols)
    true = make_assignment(costs, rows, cols)
    for field in ("costs", "total", "pairs", "unassigned_rows", "unassigned_cols"):
        claimed, expected = getattr(result, field), getattr(true, field)
        if field == "costs":
            claimed, expected = np.asarray(claimed).tolist(), expected.tolist()
        if claimed != expected and repr(claimed) != repr(expected):  # a label may be NaN
            raise VerificationError(f"the result's `{field}` does not agree with the given costs")
    return rows, cols


def _loads(
    costs: Costs, limits: Limits, rows: Positions, cols: Positions, sizing: Sizing | None = None
) -> Counts:
    groups = limits.col_group[cols]
    nodes = np.concatenate([rows, costs.shape[0] + cols, sum(costs.shape) + groups[groups >= 0]])
    loads = np.bincount(nodes, minlength=len(limits.low))
    if sizing:
        extra = sizing.at(rows, cols) - 1
        np.add.at(loads, nodes[len(rows) :], np.append(extra, extra[groups >= 0]))
    return loads


def _checked_loads(
    costs: Costs, limits: Limits, rows: Positions, cols: Positions, sizing: Sizing | None
) -> Counts:
    loads = _loads(costs, limits, rows, cols, sizing)
    for broken, bounds, word in (
        (loads > limits.high, limits.high, "maximum"),
        (loads < limits.low, limits.low, "minimum"),
    ):
        if broken.any():
            node = int(broken.argmax())
            is_sized = sizing and node >= costs.shape[0]
            load = f"sizes of {loads[node]:,}" if is_sized else counted(loads[node], "pair")
            raise VerificationError(
                f"{node_name(costs, limits, node)} has {load}, but a {word} of {bounds[node]}"
            )
    width = costs.shape[1]
    missing = np.setdiff1d(limits.forced_rows * width + limits.forced_cols, rows * width + cols)
    if len(missing):
        pair = costs.cell_name(*divmod(missing[0], width))
        raise VerificationError(f"the forced pair at {pair} is missing")
    return loads


def _residual(
    costs: Costs, limits: Limits, goal: Goal, pairs: tuple[Positions, Positions], loads: Counts
) -> Residual:
    used, forced = costs.marking(*pairs), costs.marking(limits.forced_rows, limits.forced_cols)
    can_add = costs.is_allowed() & ~used
    return Residual.of(costs, limits, loads, can_add, used & ~forced, goal.cost_limit is None)


def _check_worst_pair(better: Costs, limits: Limits, goal: Goal, result: Assignment) -> None:
    """The evidence is a cut that too few of the `better` pairs can cross."""
    forced = limits.forced_rows, limits.forced_cols
    if not better.allows(*forced).all():
        return
    inside = result._evidence[1] if result._evidence else None
    if inside is not None and inside.shape == limits.low.shape:
        height, members = better.shape[0], sum(better.shape)
        rows, cols, _ = better.keeping(~better.marking(*forced)).pairs()
        crossing = np.count_nonzero(inside[rows] & ~inside[height + cols])
        cut_off = np.concatenate([~inside[:height], inside[height:]])
        cut_off[height:members] &= ~np.append(inside[members:], False)[limits.col_group]
        taken = _loads(better, limits, *forced)
        low, high = np.maximum(limits.low - taken, 0), limits.high - taken
        # A group's places for the minimums of columns beyond the cut are no use to those within.
        beyond = np.append(inside[members:], False)[limits.col_group] & ~inside[height:members]
        crossing -= int(low[height:members][beyond].sum())
        demands = [(high, len(result.rows) - len(forced[0]))] if goal.cost_limit is None else []
        demands.append((np.append(low[:height], high[height:]), low[:height].sum()))
        demands.append(_for_groups(limits, slice(height, members), low, high))
        if any(crossing + caps[cut_off].sum() < needed for caps, needed in demands):
            return
    raise VerificationError("nothing in the result shows that its worst pair is the best possible")


def _for_groups(limits: Limits, cols: slice, low: Counts, high: Counts) -> tuple[Counts, int]:
    """Maximums under which the columns' and the groups' minimums take every pair, and how many."""
    within = np.zeros(len(limits.group_labels) + 1, np.int64)
    np.add.at(within, limits.col_group, low[cols])
    beyond, caps = np.maximum(low[cols.stop :] - within[:-1], 0), high.copy()
    caps[cols] = np.where(np.append(beyond > 0, False)[limits.col_group], high[cols], low[cols])
    caps[cols.stop :] = np.where(beyond > 0, low[cols.stop :], high[cols.stop :])
    return caps, int(low[cols].sum() + beyond.sum())
