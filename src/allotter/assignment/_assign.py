"""`assign`: reads the problem and chooses the solver."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Literal

from allotter._threads import thread_count
from allotter.assignment._bottleneck import within_bottleneck
from allotter.assignment._engine import solve_flow
from allotter.assignment._reading import read_costs
from allotter.assignment._result import Assignment
from allotter.assignment._rules import read_goal, read_limits


def assign(
    costs: Any,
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
    forced: Iterable[Any] = (),
    objective: Literal["sum", "bottleneck"] = "sum",
    threads: int | None = None,
) -> Assignment:
    """Pairs rows with columns: the most pairs that the limits allow, at the least total cost.

    Args:
        costs: A 2-D array-like, a masked array, a SciPy sparse matrix, a DataFrame,
            `{(row, col): cost}` or `{row: {col: cost}}`. `inf` forbids a pair (`-inf` with
            `maximize`). Where the costs have labels, all other arguments name members by label.
        maximize: Look for the greatest total.
        row_min, row_max, col_min, col_max: How many pairs each member has: a number, a sequence
            or a mapping. A maximum may be `math.inf`. A minimum that is not given is 1 on the side
            with fewer places (on both, if they have as many), and else 0.
        col_group, group_max: Each column's group, and the most pairs that a group may have.
        partial: A minimum that is not given is 0 on both sides.
        fill: If False, the total alone counts, and not the number of pairs.
        cost_limit: Find the least sum of `cost - cost_limit`, so that a pair is made only where
            that pays. Implies `partial`.
        forced: (row, column) pairs that must be in the answer.
        objective: With "bottleneck", the worst pair counts before the total.
        threads: The most threads to use. By default, as many as the CPU affinity allows.

    Raises:
        InfeasibleError: Nothing satisfies the limits. It names members that cannot all be served.
        ValueError: A cost is NaN, or the limits contradict each other or name an unknown member.
    """
    thread_count(threads)
    goal = read_goal(maximize, partial, fill, cost_limit, objective)
    problem = read_costs(costs, goal.maximize)
    limits = read_limits(
        problem,
        goal.default_minimums,
        row_min=row_min,
        row_max=row_max,
        col_min=col_min,
        col_max=col_max,
        col_group=col_group,
        group_max=group_max,
        forced=forced,
    )
    problem.check_cells(goal.maximize)
    if not goal.bottleneck:
        return solve_flow(problem, limits, goal)
    result = solve_flow(within_bottleneck(problem, limits, goal), limits, goal)
    return replace(result, row_prices=None, col_prices=None)
