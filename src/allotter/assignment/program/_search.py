"""Minimises one objective over a model, and gives HiGHS only what the prices leave open.

1. The linear relaxation is solved on a core of promising variables, to which pricing adds.
2. Any duals give a bound, and a least extra cost for each variable that goes against them.
3. HiGHS searches the variables whose extra cost is within a reach. That grows until an answer beats
   all that lies outside.
"""

import math
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from typing import Any

import numpy as np

from allotter import _mip
from allotter.assignment.model._pattern import Array, Floats, Mask
from allotter.assignment.numeric import _thresholds as thresholds
from allotter.assignment.program._model import Model, Part
from allotter.assignment.program._objectives import too_wide

_SUM_ERROR = 2.0**-48  # of the sizes that a sum of floats went through
_DEAREST = 2.0**36  # in HiGHS's scale: a dearer weight is lowered to this, which keeps bounds true
_PRICED = 1e-7  # in HiGHS's scale: a smaller reduced cost is its rounding
_CLOSE_ENOUGH = 0.5  # of a whole unit: further pricing would hardly lift the bound
_TRIAL_NODES = 200  # of a search that cannot end the solve, and is only for a good answer
_MOST_RETRIES = 50  # of a last search whose answer did not stand the exact check
_RELAXED = {"presolve": "off"}


class Search:
    """`best` is an answer or None, and no answer has a value below `bound`."""

    def __init__(
        self,
        model: Model,
        weights: Array,
        best: Mask | None,
        deadline: Callable[[], float],
        on_change: Callable[[], None] = lambda: None,
    ) -> None:
        self._model, self._deadline = model, deadline
        self._is_whole, self._exact = weights.dtype.kind != "f", weights
        self._weights = model.over_variables(weights.astype(np.float64))
        self._smallest = float(np.abs(self._weights).min(where=self._weights != 0, initial=np.inf))
        self.best, self.value = None, math.inf
        self.bound: float = -math.inf
        self._links = np.ones(len(model.links), bool)
        self._extra, self._base = self._weights, -math.inf
        self._scale, self._reach = 1.0, 0.0
        self._on_change: Callable[[], None] = lambda: None
        self._use_duals(np.zeros(len(model.low)))
        self._on_change = on_change
        if model.is_plainly_infeasible():
            self.bound = math.inf
        if best is not None:
            self.best, self.value = best, self._value_of(best)

    @property
    def is_proved(self) -> bool:
        if self.best is None:
            return self.bound == math.inf
        return self.bound >= self.value - self._blur()

    def raise_bound(self, bound: float) -> None:
        if self._is_whole and abs(bound) < math.inf:
            bound = math.ceil(bound)
        if bound > self.bound:
            self.bound = bound
            self._on_change()

    def offer(self, answer: Mask) -> bool:
        if not self._model.allows(answer):
            return False
        if (value := self._value_of(answer)) < self.value:
            self.best, self.value = answer, value
            self._on_change()
        return True

    def start(self, guide: Mask, cores: Iterator[Mask]) -> None:
        """`guide` is near the best answer. The last of the growing `cores` has every variable."""
        if not self.is_proved:
            self._rescale(guide if self.best is None else self.best)
            self._relax(cores)
            self._reach = self._extra_in_reach(_PRICED / self._scale)

    def run(self, *, for_any_answer: bool = False) -> None:
        retries = 0
        while not self.is_proved and time.monotonic() < self._deadline():
            if for_any_answer and self.best is not None:
                return
            reach = self._reach
            is_last = reach >= self._extra_in_reach(self._gap())
            before = self.value, self.bound, self._scale, len(self._model.low)
            self._search(reach, is_last)
            if self.best is not None and not self.is_proved:
                self._rescale(self.best)
            if is_last and not self.is_proved and time.monotonic() < self._deadline():
                retries += 1
                is_stuck = before == (self.value, self.bound, self._scale, len(self._model.low))
                if is_stuck or retries > _MOST_RETRIES:
                    raise too_wide()
            self._reach = self._next_reach(reach)

    def hold(self) -> None:
        """Leaves the model only answers that are as good as the best. The weights must be whole."""
        model, is_out = self._model, np.abs(self._extra) > self.value - self._base
        model.may &= ~is_out | (self._extra < 0) | model.must
        model.must |= is_out & (self._extra < 0) & model.may
        weighed = np.flatnonzero(model.may & (self._weights != 0))
        if np.abs(self._weights[weighed]).max(initial=0) > thresholds.PROVABLE_TOTAL:
            raise too_wide()
        model.add_line(weighed, self._weights[weighed].astype(np.int64), int(self.value))

    def _value_of(self, answer: Mask) -> float:
        weights = self._exact[answer[self._model.of_pair]].tolist()
        return sum(weights) if self._is_whole else math.fsum(weights)

    def _size_of(self, answer: Mask) -> float:
        size = float(np.abs(self._weights[answer]).sum())
        return size or (self._smallest if self._smallest < math.inf else 1.0)

    def _blur(self) -> float:
        if self._is_whole or self.best is None:
            return 0
        return thresholds.FLOAT_GAP * self._size_of(self.best)

    def _gap(self) -> float:
        """The most that a better answer's variables may cost beyond the base."""
        return self.value - self._base - self._is_whole

    def _rescale(self, answer: Mask) -> None:
        exponent = thresholds.PROGRAM_BITS - math.frexp(self._size_of(answer))[1]
        self._scale = 2.0 ** min(exponent, 0 if self._is_whole else 900)

    def _scaled(self) -> Floats:
        with np.errstate(over="ignore"):
            return np.minimum(self._weights * self._scale, _DEAREST)

    def _use_duals(self, duals: Floats) -> Floats:
        """Keeps them if their bound is the best so far. Gives the reduced costs."""
        model = self._model
        reduced, base, summed = model.price(self._weights, duals)
        paid = reduced[model.must | (model.may & (reduced < 0))]
        base += paid.sum() - _SUM_ERROR * (summed + np.abs(paid).sum())
        if base >= self._base:
            self._base, self._extra = base, reduced * (1 - _SUM_ERROR)
            self.raise_bound(base)
        return reduced

    def _relax(self, cores: Iterator[Mask]) -> None:
        model, core = self._model, next(cores)
        if self.best is not None:
            core = core | self.best
        while not self.is_proved:
            free = core & model.may & ~model.must
            part = model.part(self._scaled(), free, model.must, np.ones_like(self._links))
            *_, step = self._steps(part, _RELAXED, relaxed=True)
            if step.status is _mip.Status.INFEASIBLE:
                if (core >= model.may).all():
                    return self.raise_bound(math.inf)
                core = core | next(cores)
                continue
            if step.fractions is None or step.solution is None or part is None:
                return None
            duals = np.zeros(len(model.low))
            duals[part.lines] = step.fractions[1] / self._scale
            reduced = self._use_duals(duals)
            self._links = duals[model.links] != 0
            self.offer(self._answer(part, model.must, step.solution))
            entering = model.may & ~core & (reduced * self._scale < -_PRICED)
            lacking = step.objective / self._scale + self._weights[model.must].sum() - self._base
            if not entering.any() or lacking < self._is_whole * _CLOSE_ENOUGH:
                return None
            core = core | _cheapest(reduced, entering, int(core.sum()))
        return None

    def _open_extras(self) -> Floats:
        return np.abs(self._extra[self._model.may & ~self._model.must])

    def _extra_in_reach(self, reach: float) -> float:
        extras = self._open_extras()
        return float(extras.max(where=extras <= reach, initial=0))

    def _next_reach(self, reach: float) -> float:
        """Twice as many variables, or all that a better answer may use if that is not far off."""
        extras = np.sort(self._open_extras())
        count, needed = np.searchsorted(extras, [reach, self._gap()], "right")
        if needed <= 4 * count or not count:
            return float(extras[needed - 1]) if needed else 0.0
        return float(extras[2 * count])

    def _search(self, reach: float, is_last: bool) -> None:
        model = self._model
        is_open = model.may & ~model.must
        free = is_open & (np.abs(self._extra) <= reach)
        taken = model.must | (is_open & ~free & (self._extra < 0))
        outside = self._base + np.abs(self._extra).min(where=is_open & ~free, initial=math.inf)
        part = model.part(self._scaled(), free, taken, self._links)
        spent = math.fsum(self._weights[taken].tolist())
        enough = 0.5 if self._is_whole else self._blur() / 2
        options, start = {"mip_abs_gap": enough * self._scale}, None
        options["objective_target"] = (self.bound + enough - spent) * self._scale
        if not is_last:
            options["mip_max_nodes"] = _TRIAL_NODES
        if self.best is not None and np.array_equal(self.best & ~free, taken):
            start = self.best[free]
        for step in self._steps(part, options, start=start):
            inside = math.inf if step.status is _mip.Status.INFEASIBLE else step.bound
            if part and step.solution is not None:
                answer = self._answer(part, taken, step.solution)
                if not self.offer(answer) and step.status is not _mip.Status.RUNNING:
                    self._rule_out(answer)
            if abs(inside) < math.inf:
                inside = spent + (inside - thresholds.PROGRAM_ERROR) / self._scale
                inside -= _SUM_ERROR * (abs(spent) + abs(inside))
            self.raise_bound(min(inside, outside, self.value))

    def _rule_out(self, answer: Mask) -> None:
        """HiGHS's tolerance let it break a line. No answer agrees with it on all of that line."""
        for line in self._model.broken(answer)[:1].tolist():
            variables = self._model.variables_in(line)
            is_set = answer[variables]
            self._model.add_line(variables, np.where(is_set, 1, -1), int(is_set.sum()) - 1)

    def _steps(
        self, part: Part | None, options: Mapping[str, Any], **more: Any
    ) -> Iterator[_mip.Step]:
        if part is None:
            yield _mip.Step(_mip.Status.INFEASIBLE)
            return
        with closing(_mip.solve(part.program, options=options, linger=True, **more)) as steps:
            for step in steps:
                yield step
                if time.monotonic() >= self._deadline():
                    return

    @staticmethod
    def _answer(part: Part, taken: Mask, solution: Mask) -> Mask:
        answer = taken.copy()
        answer[part.variables] = solution
        return answer


def _cheapest(reduced: Floats, among: Mask, most: int) -> Mask:
    places = np.flatnonzero(among)
    picked = np.zeros(len(among), bool)
    picked[places[np.argsort(reduced[places], kind="stable")[: most + 1]]] = True
    return picked
