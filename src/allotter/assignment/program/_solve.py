"""From a problem with rules to its answer."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from allotter.assignment.explaining._shortage import check_forced
from allotter.assignment.model._pattern import Array, Mask
from allotter.assignment.model._problem import Problem
from allotter.assignment.model._result import Assignment, Progress, make_assignment
from allotter.assignment.program._conflict import explain
from allotter.assignment.program._cores import growing_cores
from allotter.assignment.program._dive import dive
from allotter.assignment.program._model import Model
from allotter.assignment.program._objectives import objectives_of
from allotter.assignment.program._packing import FIRST_WORK, MOST_WORK, can_pack, pack
from allotter.assignment.program._pairs import Demands, Pairs
from allotter.assignment.program._relaxation import Relaxed, relax
from allotter.assignment.program._search import Search

# Otherwise HiGHS has a first answer soon enough, and a dive only adds to the time.
_MANY_VARIABLES, _SHORT_TIME = 50_000, 5.0
_SPARES_IN_A_DIVE = 8


def solve_program(problem: Problem, deadline: float, progress: Progress | None) -> Assignment:
    check_forced(problem.costs, problem.limits)
    demands = Demands(Pairs(problem.costs), problem.limits, problem.conditions)
    solver = _Solver(problem, demands, deadline, progress)
    if not solver.run():
        raise explain(demands, deadline)
    return solver.result()


class _Solver:
    def __init__(
        self, problem: Problem, demands: Demands, deadline: float, progress: Progress | None
    ) -> None:
        self._problem, self._demands, self._pairs = problem, demands, demands.pairs
        self._deadline, self._progress = deadline, progress
        self._objectives = objectives_of(demands.pairs, problem.limits, problem.goal)
        self._model = Model(demands)
        self._searches: list[Search] = []
        self._flow: Mask = np.zeros(0, bool)
        self._best: Mask | None = None
        self._shown: object = None

    def run(self) -> bool:
        """False if there is no answer."""
        relaxed = relax(self._demands, [each.weights for each in self._objectives])
        if relaxed is None:
            return False
        self._flow = relaxed.chosen
        best = self._model.answer_of(relaxed.chosen)
        self._best = self._search(relaxed) if best is None else best
        self._report()
        return self._best is not None

    def _search(self, relaxed: Relaxed) -> Mask | None:
        model, best = self._model, None
        for at, objective in enumerate(self._objectives):
            is_last = at + 1 == len(self._objectives)
            halfway = self._deadline if is_last else (time.monotonic() + self._deadline) / 2

            def deadline(halfway: float = halfway) -> float:
                return self._deadline if self._searches[-1].best is None else halfway

            search = Search(model, objective.weights, best, deadline, self._report)
            self._searches.append(search)
            if self._follows_flow(at, best):
                search.raise_bound(_sum(objective.weights[self._flow]))
            self._run(search, objective.weights, relaxed)
            if (best := search.best) is None:
                if search.is_proved:
                    return None
                raise TimeoutError(
                    "the time ran out before an answer was found that meets the rules, or a proof "
                    "that there is none"
                )
            if not is_last:
                search.hold()
        return best

    def _run(self, search: Search, weights: Array, relaxed: Relaxed) -> None:
        """The kernel for sizes finds no answer but the best: HiGHS finds one between its turns."""
        demands, model = self._demands, self._model
        packs = len(self._objectives) == 1 and not search.is_proved and can_pack(demands, weights)
        if packs:
            pack(demands, weights, search, FIRST_WORK, (time.monotonic() + self._deadline) / 2)
        is_slow = model.size > _MANY_VARIABLES or self._deadline - time.monotonic() < _SHORT_TIME
        if is_slow and search.best is None and not search.is_proved:
            core = next(growing_cores(demands, model, relaxed, _SPARES_IN_A_DIVE))
            objectives = [each.weights for each in self._objectives]
            if (first := dive(demands, model, objectives, core, self._deadline)) is not None:
                search.offer(first)
        guide = model.over_variables(relaxed.chosen)
        search.start(guide, growing_cores(demands, model, relaxed))
        search.run(for_any_answer=packs)
        if packs and not search.is_proved:
            pack(demands, weights, search, MOST_WORK, (time.monotonic() + self._deadline) / 2)
            search.run()

    def _follows_flow(self, at: int, best: Mask | None) -> bool:
        """Whether the answer is as good as the flow in the objectives before this one."""
        return best is None or all(
            _sum(each.weights[best[self._model.of_pair]]) == _sum(each.weights[self._flow])
            for each in self._objectives[:at]
        )

    def _report(self) -> None:
        if self._searches:
            self._best = self._searches[-1].best
        if self._progress and self._best is not None:
            result = self.result()
            if (
                state := (len(result.rows), result.total, result.bound, result.optimal)
            ) != self._shown:
                self._shown = state
                self._progress(result)

    def result(self) -> Assignment:
        assert self._best is not None
        pairs, chosen = self._pairs, self._without_idle(self._best)[self._model.of_pair]
        result = make_assignment(self._problem.costs, pairs.rows[chosen], pairs.cols[chosen])
        searches = self._searches
        if not searches or (
            len(searches) == len(self._objectives) and all(each.is_proved for each in searches)
        ):
            return result
        short = sum(self._shortfalls(self._best[self._model.of_pair]), Fraction(0))
        sign = -1 if self._problem.goal.maximize else 1
        bound: float
        if isinstance(result.total, int):
            bound = result.total - sign * math.floor(short)
        else:
            bound = result.total - sign * float(min(short, Fraction(2**1023)))
        return replace(result, optimal=False, _bound=bound)

    def _shortfalls(self, chosen: Mask) -> Iterator[Fraction]:
        """By objective: how much better the total of an answer with as many pairs might be."""
        for at, (weights, unit) in enumerate(self._objectives):
            least = _sum(np.sort(weights)[: chosen.sum()])
            if at < len(self._searches):
                least = max(least, self._searches[at].bound)
            yield unit * max(Fraction(_sum(weights[chosen])) - Fraction(least), Fraction(0))

    def _without_idle(self, answer: Mask) -> Mask:
        """Drops the pairs that cost just the cost limit, where nothing asks for them."""
        limit, model = self._problem.goal.cost_limit, self._model
        if limit is None or not all(each.is_proved for each in self._searches):
            return answer
        used = np.flatnonzero(answer[model.of_pair])
        pays = self._pairs.costs.values[used].astype(object) != limit
        idle = np.setdiff1d(model.of_pair[used], model.of_pair[used[pays]])
        return model.without(answer, idle)


def _sum(weights: Array) -> float:
    return math.fsum(weights.tolist()) if weights.dtype.kind == "f" else sum(weights.tolist())
