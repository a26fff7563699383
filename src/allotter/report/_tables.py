"""A result as tables and summary lines, which the terminal, CSV and xlsx all show."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from allotter.report._left_out import rows_left_out
from allotter.report._views import Allocation, Positions, Result, Selection, Solution, period_title
from allotter.report._words import describe_gap, in_a_row, number, ordinal


@dataclass(frozen=True)
class Column:
    title: str
    cells: Sequence[Any]  # names, or Python numbers if `numeric`
    numeric: bool = False


Table = list[Column]


def named(names: Sequence[Hashable], positions: Positions | Sequence[int]) -> list[Hashable]:
    return [names[position] for position in np.asarray(positions).tolist()]


def pairs_table(allocation: Allocation, solution: Solution) -> Table:
    titles, periods = list(map(period_title, allocation.periods)), solution.periods
    return [
        Column(allocation.rows.title, named(allocation.rows.names, solution.rows)),
        *([] if periods is None else [Column("Period", named(titles, periods))]),
        Column(allocation.cols.title, named(allocation.cols.names, solution.cols)),
        *([] if solution.amounts is None else [Column("Amount", solution.amounts.tolist(), True)]),
        Column(allocation.cost_title, solution.costs.tolist(), numeric=True),
    ]


def ranked_pairs_table(allocation: Allocation) -> Table:
    """The pairs of the best solution, numbered 1, and of each alternative."""
    solutions = [allocation.best, *(allocation.alternatives or ())]
    tables = [pairs_table(allocation, solution) for solution in solutions]
    ranks = [rank for rank, solution in enumerate(solutions, 1) for _ in solution.rows]
    return [
        Column("Solution", ranks, numeric=True),
        *(
            Column(same[0].title, [cell for part in same for cell in part.cells], same[0].numeric)
            for same in zip(*tables, strict=True)
        ),
    ]


def changes_table(allocation: Allocation, alternative: Solution) -> Table:
    """The rows that an alternative treats differently from the best. Both are one to one."""
    before, after = np.full((2, len(allocation.rows.names)), -1)
    before[allocation.best.rows] = allocation.best.cols
    after[alternative.rows] = alternative.cols
    moved = np.flatnonzero(before != after)

    def places(cols: Positions) -> list[Hashable]:
        return ["(nothing)" if col < 0 else allocation.cols.names[col] for col in cols.tolist()]

    return [
        Column(allocation.rows.title, named(allocation.rows.names, moved)),
        Column("Gets", places(after[moved])),
        Column("Instead of", places(before[moved])),
    ]


def chosen_table(selection: Selection, most_names: int | None = None) -> Table:
    held, _ = selection.supplies()
    lists = [in_a_row(named(selection.element_names, elements), most_names) for elements in held]
    return [
        Column(selection.set_title, named(selection.set_names, selection.chosen)),
        Column(selection.cost_title, selection.costs, numeric=True),
        Column("Covers", lists),
    ]


def worst_cost(allocation: Allocation) -> Any:
    return (min if allocation.goal.maximize else max)(allocation.best.costs.tolist())


def summary_lines(result: Result, most_names: int | None = None) -> list[tuple[str, str]]:
    """Labels and their texts: the total first, and any warnings right under it."""
    if isinstance(result, Allocation):
        total, *others = _allocation_summary(result, most_names)
    else:
        total, *others = _selection_summary(result, most_names)
    return [total, *(("Warning", text) for text in result.origin.warnings), *others]


def _selection_summary(result: Selection, most_names: int | None) -> list[tuple[str, str]]:
    status = "optimal" if result.optimal else "the best found, without proof"
    lines = [("Total", f"{number(result.total)} ({status})")]
    if budget := result.budget:
        whole = number(budget.weights.sum().item())
        lines = [("Total", f"{number(result.total)} of a budget of {number(budget.amount)}")]
        lines.append(("Covered", f"{number(budget.covered)} of {whole} ({status})"))
        if not result.optimal:
            gap = describe_gap(budget.covered, budget.upper_bound)
            lines.append(("Upper bound", f"{number(budget.upper_bound)} (gap {gap})"))
        lines.append(("Uncovered", in_a_row(budget.uncovered, most_names) or "nothing"))
    elif not result.optimal:
        gap = describe_gap(result.total, result.lower_bound)
        lines.append(("Lower bound", f"{number(result.lower_bound)} (gap {gap})"))
    return [*lines, ("Chosen", f"{len(result.chosen):,} of {len(result.set_names):,}")]


def _allocation_summary(allocation: Allocation, most_names: int | None) -> list[tuple[str, str]]:
    best = allocation.best
    status = "optimal" if allocation.bound is None else "the best found, without proof"
    lines = [("Total", f"{number(best.total)} ({status})"), ("Pairs", f"{len(best.rows):,}")]
    if allocation.bound is not None:
        gap = describe_gap(best.total, allocation.bound)
        lines.insert(1, ("Bound", f"{number(allocation.bound)} (gap {gap})"))
    if allocation.goal.seed is not None:
        lines.append(("Lottery", f"ties were drawn with the seed {allocation.goal.seed}"))
    if direction := allocation.direction():
        lines.append(("Numbers", direction))
    if len(best.rows):
        if allocation.goal.bottleneck:
            lines.append(("Worst pair", number(worst_cost(allocation))))
        if allocation.layout == "choices":
            lines.append(("Choices", _rank_counts(allocation.ranks())))
        if allocation.layout == "ticks":
            maybes = np.count_nonzero(best.costs)
            lines.append(("Answers", f"{len(best.rows) - maybes:,} yes, {maybes:,} maybe"))
    for reason, rows in rows_left_out(allocation).items():
        names = in_a_row(named(allocation.rows.names, rows), most_names)
        lines.append(("Left out", f"{names} ({reason})"))
    if best.amounts is not None:
        lines.append(("Sent", number(best.amounts.sum().item())))
        for heading, side, members, left in allocation.remainders():
            parts = zip(named(side.names, members), map(number, left.tolist()), strict=True)
            lines.append((heading, in_a_row([f"{who} {much}" for who, much in parts], most_names)))
        return lines
    is_empty = allocation.col_loads() == 0
    if closed := closed_options(allocation):
        lines.append(("Closed", in_a_row(closed, most_names)))
    if allocation.rules:
        is_empty &= ~allocation.rules.is_closed.all(axis=1)
    if (empty := np.flatnonzero(is_empty)).size:
        lines.append(("Not taken", in_a_row(named(allocation.cols.names, empty), most_names)))
    return lines


def slot_name(allocation: Allocation, col: int, period: int) -> Hashable:
    name = allocation.cols.names[col]
    return f"{name} in {period_title(allocation.periods[period])}" if allocation.periods else name


def closed_options(allocation: Allocation) -> list[Hashable]:
    closed = np.argwhere(allocation.rules.is_closed).tolist() if allocation.rules else []
    return [slot_name(allocation, col, period) for col, period in closed]


def _rank_counts(ranks: list[int]) -> str:
    counts = Counter(ranks)
    parts = [f"{counts[rank]:,} their {ordinal(rank)}" for rank in sorted(counts) if rank]
    parts += [f"{counts[0]:,} one that they did not choose"] * bool(counts[0])
    return ", ".join(parts).replace(" ", " got ", 1)
