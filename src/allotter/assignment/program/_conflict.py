"""Finds a few rules that cannot all hold, by QuickXplain (Junker, 2004).

Leaving a rule out must only allow more. So without `MinIfOpen` a column may still close, and
without `Sizes` a column's minimum asks for one pair.
"""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

import numpy as np

from allotter._shared._errors import InfeasibleError
from allotter.assignment.explaining._conflict import conflict_error
from allotter.assignment.flow._feasibility import check_minimums
from allotter.assignment.flow._network import Network
from allotter.assignment.model._conditions import Condition, Opening, Share, sizing_of
from allotter.assignment.model._limits import Limits
from allotter.assignment.model._rules import Quota
from allotter.assignment.program._cores import growing_cores
from allotter.assignment.program._dive import dive
from allotter.assignment.program._model import Model
from allotter.assignment.program._pairs import Demands
from allotter.assignment.program._relaxation import relax
from allotter.assignment.program._search import Search

_MOST_SECONDS = 10.0
_LEAST_SECONDS = 0.5  # even past the caller's time limit
_SHARE_FOR_ONE_TEST = 0.25  # of the time that is left
_Item = TypeVar("_Item")


def explain(demands: Demands, deadline: float) -> InfeasibleError:
    """The demands must have no answer. Raises the usual error if the limits alone have none."""
    costs, limits = demands.pairs.costs, _limits_under(demands, [])
    network = Network.of(costs, limits)
    check_minimums(costs, limits, network, np.zeros(len(demands.pairs)), None)
    now = time.monotonic()
    tester = _Tester(demands, now + min(max(deadline - now, _LEAST_SECONDS), _MOST_SECONDS))
    conflict = list(demands.conditions)
    if tester.plainly_conflicts(conflict):  # which spares showing that large sets of rules do hold
        conflict = _fewest(tester.plainly_conflicts, [], conflict)
    conflict = _fewest(tester.conflicts, [], conflict)
    is_least = tester.was_sure
    for at in range(len(conflict)):
        conflict[at] = _for_fewest_cols(tester, conflict[at], conflict[:at] + conflict[at + 1 :])
    return conflict_error(costs, conflict, is_least)


class _Tester:
    def __init__(self, demands: Demands, deadline: float) -> None:
        self.demands, self._deadline, self.was_sure = demands, deadline, True
        self._weights = np.zeros(len(demands.pairs), np.int64)

    def plainly_conflicts(self, conditions: Sequence[Condition]) -> bool:
        if time.monotonic() >= self._deadline:
            return False
        demands = self._under(conditions)
        return Model(demands).is_plainly_infeasible() or not relax(demands, [self._weights])

    def conflicts(self, conditions: Sequence[Condition]) -> bool:
        """False also where the time does not suffice to tell."""
        if (now := time.monotonic()) >= self._deadline:
            self.was_sure = False
            return False
        demands = self._under(conditions)
        if (relaxed := relax(demands, [self._weights])) is None:
            return True
        model, end = Model(demands), now + (self._deadline - now) * _SHARE_FOR_ONE_TEST
        if dive(demands, model, [self._weights], model.may, end) is not None:
            return False
        search = Search(model, self._weights, None, lambda: end)
        search.start(model.must, growing_cores(demands, model, relaxed))
        search.run()
        self.was_sure &= search.is_proved
        return search.is_proved and search.best is None

    def _under(self, conditions: Sequence[Condition]) -> Demands:
        whole = self.demands
        closable = Opening(whole.conditions[0].rule, -1, np.minimum(whole.least, 1))
        return Demands(whole.pairs, _limits_under(whole, conditions), [*conditions, closable])


def _limits_under(whole: Demands, conditions: Sequence[Condition]) -> Limits:
    limits, height = whole.limits, whole.pairs.shape[0]
    if sizing_of(conditions) or not sizing_of(whole.conditions):
        return limits
    low = np.append(limits.low[:height], np.minimum(limits.low[height:], 1))
    return replace(limits, low=low, high=np.minimum(limits.high, len(whole.pairs)))


def _fewest(
    conflicts: Callable[[list[_Item]], bool], kept: list[_Item], items: list[_Item]
) -> list[_Item]:
    """Some of `items` that conflict, together with `kept`. All of them do, and `kept` alone not."""
    if len(items) < 2:
        return items
    first, second = items[: len(items) // 2], items[len(items) // 2 :]
    if conflicts(kept + first):
        return _fewest(conflicts, kept, first)
    second = _fewest(conflicts, kept + first, second)
    return second if conflicts(kept + second) else _fewest(conflicts, kept + second, first) + second


def _for_fewest_cols(tester: _Tester, condition: Condition, others: list[Condition]) -> Condition:
    """A rule that speaks of many columns is seldom at fault in all of them."""
    width = tester.demands.pairs.shape[1]
    if isinstance(condition, Opening):
        cols = np.flatnonzero(condition.least > 1)
    elif isinstance(condition, Share) and isinstance(condition.rule, Quota):
        cols = np.arange(width) if condition.cols is None else condition.cols
    else:
        return condition
    only = partial(_only_for, condition)
    fewest = _fewest(lambda some: tester.conflicts([*others, only(some)]), [], cols.tolist())
    return only(fewest) if len(fewest) < len(cols) else condition


def _only_for(condition: Opening | Share, cols: list[int]) -> Condition:
    if isinstance(condition, Share):
        return replace(condition, cols=np.sort(cols))
    least = np.zeros_like(condition.least)
    least[cols] = condition.least[cols]
    return replace(condition, least=least)
