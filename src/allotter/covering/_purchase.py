"""Reads the arguments of `cover_most` into whole units, and turns a choice back into a result."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core import covering as kernels
from allotter._shared._errors import InfeasibleError, InputError
from allotter._shared._numbers import real
from allotter.covering._model import Model, per_element, read_sets
from allotter.covering._result import Coverage

_MOST_UNITS = 2**59
_ROUNDED_BITS = 40  # for floats that are no short decimals, of the budget or of all the weights
_ROUNDED_STEP = 2**4  # the least gain in those units that counts
_MOST_DECIMALS = 9


@dataclass(frozen=True)
class Purchase:
    """The sets that are still to decide, and the elements that those could add, in units."""

    starts: NDArray[np.int32]
    members: NDArray[np.int32]
    costs: NDArray[np.int64]
    weights: NDArray[np.int64]
    budget: int
    step: int
    unit: Fraction  # of weight
    sets: NDArray[np.int64]  # their positions in the model
    settled: NDArray[np.int64]  # the forced sets, and the free ones
    model: Model
    labels: Sequence[Hashable]
    given_weights: NDArray[Any]  # by label
    is_wanted: NDArray[np.bool_]

    def members_of(self, sets: Any) -> NDArray[np.int32]:
        return _members_of(self.starts, self.members, sets)

    def covered_by(self, sets: NDArray[np.int32]) -> int:
        return int(self.weights[np.unique(self.members_of(sets))].sum())

    def result(self, chosen: NDArray[np.int32], bound: int) -> Coverage:
        model, weights = self.model, self.given_weights
        sets = np.union1d(self.settled, self.sets[chosen])
        holders = np.bincount(_members_of(model.starts, model.members, sets), None, len(weights))
        kept = []
        for each in sets[np.argsort(model.costs[sets], kind="stable")[::-1]].tolist():
            own = model.members[model.starts[each] : model.starts[each + 1]]
            if each in model.forced or ((holders[own] == 1) & (weights[own] > 0)).any():
                kept.append(each)
            else:
                holders[own] -= 1
        indices = np.sort(np.array(kept, np.int64))
        indices.flags.writeable = False
        covered, ahead = _sum(weights[holders > 0]), (bound - self.covered_by(chosen)) * self.unit
        return Coverage(
            chosen=[model.names[index] for index in indices.tolist()],
            indices=indices,
            total=_sum(model.costs[indices]),
            covered=covered,
            uncovered=[
                self.labels[at] for at in np.flatnonzero(self.is_wanted & (holders == 0)).tolist()
            ],
            upper_bound=covered + type(covered)(ahead),
            optimal=not ahead,
        )


def read_purchase(
    sets: Any, costs: Any, budget: Any, weights: Any, elements: Any, forced: Any
) -> Purchase:
    if (limit := real(budget)) is None or not limit >= 0:
        raise InputError(f"budget must be a number from 0 up, not {budget!r}")
    model, labels, has_order = read_sets(sets, costs, forced)
    given = per_element(
        1 if weights is None else weights, elements, labels, has_order, "weights", _read_weight
    )
    everyone = list(dict.fromkeys([*labels, *given]))
    numbers = [given.get(label, 0) for label in everyone]
    worth = np.array(numbers, float if float in set(map(type, numbers)) else object)
    prices, room = _priced(model.costs, limit)
    if (room := room - sum(prices[model.forced].tolist())) < 0:
        names = [model.names[each] for each in model.forced.tolist()]
        spent = _sum(model.costs[model.forced])
        raise InfeasibleError(f"the forced sets cost {spent}, and the budget is {limit}", (), names)
    settled = np.union1d(model.forced, np.flatnonzero(prices == 0))
    is_open = prices <= room
    is_open[settled] = False
    holders = np.repeat(np.arange(len(prices)), np.diff(model.starts))
    is_sought = worth > 0
    is_sought[_members_of(model.starts, model.members, settled)] = False
    kept = is_open[holders] & is_sought[model.members]
    open_sets, cols = np.unique(holders[kept], return_inverse=True)
    sought, rows = np.unique(model.members[kept], return_inverse=True)
    units, unit, step = _weighed(worth[sought])
    divisor = math.gcd(*prices[open_sets].tolist()) or 1
    room = min(room, sum(prices[open_sets].tolist())) // divisor
    if room >= _MOST_UNITS:
        raise InputError("the integer costs are too large to compare exactly: pass floats")
    starts, members = kernels.group_by_set(rows, cols, len(sought), len(open_sets))
    return Purchase(
        starts=starts,
        members=members,
        costs=(prices[open_sets] // divisor).astype(np.int64),
        weights=units,
        budget=room,
        step=step,
        unit=unit,
        sets=open_sets,
        settled=settled,
        model=model,
        labels=everyone,
        given_weights=worth,
        is_wanted=np.array([label in given for label in everyone], bool),
    )


def _read_weight(value: Any, what: str) -> int | float:
    if (weight := real(value)) is None or not 0 <= weight < math.inf:
        raise InputError(f"{what} must be a finite number from 0 up, not {value!r}")
    return weight


def _priced(costs: NDArray[Any], budget: float) -> tuple[NDArray[Any], int]:
    """As Python integers. Decimals add up as on paper: 0.1 and 0.2 fit a budget of 0.3."""
    if budget == math.inf:
        return np.ones(len(costs), object), len(costs)
    if costs.dtype.kind != "f":
        return costs.astype(object), math.floor(budget)
    fits = costs <= budget
    scale = _decimal_scale(costs[fits])
    if scale is None:
        scale = Fraction(2) ** (52 - math.frexp(budget)[1])
        units = [math.floor(Fraction(cost) * scale) for cost in costs[fits].tolist()]
    else:
        units = [round(Fraction(cost) * scale) for cost in costs[fits].tolist()]
    room = math.floor(Fraction(str(budget) if scale % 10 == 0 else budget) * scale)
    prices = np.full(len(costs), room + 1, object)
    prices[fits] = units
    return prices, room


def _weighed(weights: NDArray[Any]) -> tuple[NDArray[np.int64], Fraction, int]:
    """Whole units, their size, and the least gain that counts."""
    scale = _decimal_scale(weights) if weights.dtype.kind == "f" else Fraction(1)
    whole, step = sum(map(Fraction, weights.tolist()), Fraction(0)), 1
    if scale is None or (weights.dtype.kind == "f" and whole * scale >= _MOST_UNITS):
        scale, step = 2**_ROUNDED_BITS / whole / 2, _ROUNDED_STEP
    units = [max(round(Fraction(each) * scale), 1) for each in weights.tolist()]
    divisor = math.gcd(*units) if step == 1 and units else 1
    if sum(units) // divisor >= _MOST_UNITS:
        raise InputError("the integer weights are too large to compare exactly: pass floats")
    return np.array([each // divisor for each in units], np.int64), divisor / scale, step


def _decimal_scale(values: NDArray[Any]) -> Fraction | None:
    """A power of ten that makes them all whole, as they are written."""
    for scale in (10**places for places in range(_MOST_DECIMALS + 1)):
        if (
            values.max(initial=0) < 2**50 / scale
            and (np.rint(values * scale) / scale == values).all()
        ):
            return Fraction(scale)
    return None


def _members_of(starts: NDArray[Any], members: NDArray[np.int32], sets: Any) -> NDArray[np.int32]:
    return np.concatenate([members[:0], *(members[starts[at] : starts[at + 1]] for at in sets)])


def _sum(values: NDArray[Any]) -> int | float:
    """Floats add up as they are written, so that no total is a rounding above its budget."""
    if values.dtype.kind != "f":
        return int(sum(values.tolist()))
    return float(
        min(sum(Fraction(str(each)) for each in values.tolist()), np.finfo(float).max.item())
    )
