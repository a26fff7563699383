"""`cover_most`: our own search first, then HiGHS on the sets that it leaves open."""

import math
import time
from collections.abc import Callable, Hashable, Iterable
from contextlib import closing
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core import covering as kernels
from allotter._shared._threads import thread_count
from allotter._shared._watching import check_progress, deadline_after
from allotter.covering._purchase import Purchase, read_purchase
from allotter.covering._result import Coverage

_OWN_WORK = 10**10  # some tens of seconds; past that, cuts are the better bet
_MOST_FOR_HIGHS = 2**40  # of a total in units; it cannot tell larger ones apart
_TOTAL_BITS = 26  # HiGHS's tolerances are absolute, so totals are scaled to under this
_BOUND_ERROR = 1e-6


def cover_most(
    sets: Any,
    costs: Any = None,
    *,
    budget: float,
    weights: Any = None,
    elements: Iterable[Hashable] | None = None,
    forced: Iterable[Hashable] = (),
    time_limit: float | None = None,
    threads: int | None = None,
    progress: Callable[[Coverage], object] | None = None,
) -> Coverage:
    """Chooses sets that cost at most `budget`, and cover the greatest weight of elements.

    Args:
        sets, costs, elements, forced, time_limit, threads, progress: As for `cover`.
        budget: The most that the chosen sets may cost in all. By default each costs 1.
        weights: What each element counts for: a number, a mapping, or a sequence in the order of
            `elements` or of the matrix's rows. By default, and where a mapping is silent, 1.

    Raises:
        InfeasibleError: The forced sets cost more than the budget.
    """
    deadline = deadline_after(time_limit)
    thread_count(threads)
    check_progress(progress)
    purchase = read_purchase(sets, costs, budget, weights, elements, forced)
    best = _Best(purchase, progress)
    problem = purchase.starts, purchase.members, purchase.costs, purchase.weights

    def search(most_work: int) -> NDArray[np.int32]:
        terms = purchase.budget, purchase.step, most_work, deadline - time.monotonic()
        report = best.update if progress else None
        chosen, bound, useful = kernels.buy_most(*problem, *terms, best.chosen, report)
        best.update(chosen, bound)
        return useful

    suits_highs = max(purchase.weights.sum(), purchase.budget) <= _MOST_FOR_HIGHS
    useful = search(_OWN_WORK if suits_highs else 2**62)
    if not best.is_proved and time.monotonic() < deadline:
        _hand_over(purchase, np.union1d(useful, best.chosen).astype(np.int32), best, deadline)
    if not best.is_proved and time.monotonic() < deadline:  # its answer did not stand up
        search(2**62)
    return purchase.result(best.chosen, best.bound)


class _Best:
    def __init__(self, purchase: Purchase, progress: Callable[[Coverage], object] | None) -> None:
        self._purchase, self._progress = purchase, progress
        self.chosen, self.covered, self.bound = np.empty(0, np.int32), -1, 2**62

    @property
    def is_proved(self) -> bool:
        return self.bound == self.covered

    def update(self, chosen: NDArray[np.int32], bound: int) -> None:
        before, purchase = (self.covered, self.bound), self._purchase
        covered = purchase.covered_by(chosen)
        if covered > self.covered and sum(purchase.costs[chosen].tolist()) <= purchase.budget:
            self.chosen, self.covered = chosen, covered
        self.bound = min(self.bound, bound)
        self.bound = self.covered if self.bound < self.covered + purchase.step else self.bound
        if self._progress and (self.covered, self.bound) != before:
            self._progress(purchase.result(self.chosen, self.bound))


def _hand_over(purchase: Purchase, sets: NDArray[np.int32], best: _Best, deadline: float) -> None:
    """Each element has a row, and a variable that is 1 where it stays uncovered."""
    from allotter import _mip  # here, as `subprocess` is slow to import

    height, whole = len(purchase.weights), int(purchase.weights.sum())
    lists = [np.append(purchase.members_of([each]), height) for each in sets.tolist()]
    ends = np.cumsum([0, *map(len, lists)])
    coefficients = np.ones(ends[-1] + height)
    price = 2.0 ** min(0, _TOTAL_BITS - purchase.budget.bit_length())
    coefficients[ends[1:] - 1] = purchase.costs[sets] * price
    scale = 2.0 ** min(0, _TOTAL_BITS - whole.bit_length())
    program = _mip.Program(
        costs=np.append(np.zeros(len(sets)), purchase.weights * scale),
        starts=np.append(ends, ends[-1] + 1 + np.arange(height)),
        rows=np.concatenate([*lists, np.arange(height)]),
        coefficients=coefficients,
        row_min=np.append(np.ones(height), -math.inf),
        row_max=np.append(np.full(height, math.inf), purchase.budget * price),
    )
    is_lost = ~np.isin(np.arange(height), purchase.members_of(best.chosen))
    start = np.append(np.isin(sets, best.chosen), is_lost)
    with closing(_mip.solve(program, start=start, deadline=deadline, linger=True)) as steps:
        for step in steps:
            chosen = best.chosen if step.solution is None else sets[step.solution[: len(sets)]]
            lost = (step.bound * (1 - _BOUND_ERROR) - _BOUND_ERROR) / scale
            if step.status is _mip.Status.OPTIMAL:
                lost = step.objective / scale - 0.5
            best.update(chosen, whole - math.ceil(max(lost, 0)))
