"""Reads supplies and demands, and counts them in whole units for the kernel."""

import math
from typing import Any, NamedTuple

import numpy as np

from allotter._shared._arrays import as_list
from allotter._shared._errors import InputError
from allotter._shared._numbers import real
from allotter._shared._recognising import is_mapping
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._pattern import Array
from allotter.assignment.reading._members import Members, is_sequence

SHORTFALL = 1e-9  # of the total: what float amounts may leave unsent
_TOTAL_BITS = 60  # the kernel's limit, with a bit for rounding


class Amounts(NamedTuple):
    """Both are int64, or both are float64."""

    supply: Array
    demand: Array

    @property
    def are_whole(self) -> bool:
        return self.supply.dtype.kind == "i"

    def in_units(self) -> tuple[Counts, Counts, int]:
        """Whole numbers of 2**exponent, which for floats is 2**-60 of the total."""
        if self.are_whole:
            return self.supply, self.demand, 0
        with np.errstate(over="ignore"):
            sent = min(self.supply.sum(), self.demand.sum())
        # More than twice all that is sent is as good as that, and would take the others' digits.
        supply, demand = (np.minimum(side, 2 * sent or math.inf) for side in self)
        peak = max(supply.max(initial=0), demand.max(initial=0)) or 1
        share = max((supply / peak).sum(), (demand / peak).sum())
        exponent = math.frexp(peak)[1] + math.frexp(share)[1] - _TOTAL_BITS
        units = (np.rint(np.ldexp(side, -exponent)).astype(np.int64) for side in (supply, demand))
        return next(units), next(units), exponent


def read_amounts(costs: Costs, supply: Any, demand: Any) -> Amounts:
    rows, cols = Members.sides(costs)
    sides = _read_side(rows, "supply", supply), _read_side(cols, "demand", demand)
    if any(side.dtype.kind == "f" and len(side) for side in sides):
        return Amounts(*(side.astype(np.float64) for side in sides))
    totals = [sum(side.tolist()) for side in sides]
    if max(totals) >= 2**_TOTAL_BITS:
        sides = tuple(np.minimum(side.astype(object), min(totals) + 1) for side in sides)
        if (total := max(sum(side.tolist()) for side in sides)) >= 2 ** (_TOTAL_BITS + 1):
            raise InputError(f"whole amounts must add up to under 2**61, not {total}: give floats")
    return Amounts(*(side.astype(np.int64) for side in sides))


def _read_side(members: Members, argument: str, given: Any) -> Array:
    if not (is_mapping(given) or is_sequence(given)):
        return np.full(members.size, _amount(given, argument))
    positions, entries = members.entries(given, argument)
    if len(positions) < members.size:
        absent = np.setdiff1d(np.arange(members.size), positions)[0]
        raise InputError(f"{argument} has no amount for {members.name(absent)}")
    is_plain = type(entries) is np.ndarray and entries.ndim == 1 and entries.dtype.kind in "iuf"
    if not (is_plain and ((entries >= 0) & (entries < math.inf)).all()):
        numbers = [
            _amount(entry, f"the {argument} of {members.name(at)}")
            for at, entry in zip(positions.tolist(), as_list(entries), strict=True)
        ]
        entries = np.array(numbers, float if float in set(map(type, numbers)) else object)
    amounts = np.empty_like(entries)
    amounts[positions] = entries
    return np.asarray(amounts)


def _amount(given: Any, place: str) -> int | float:
    value = real(given)
    if value is None or not 0 <= value < 2**1023:
        found = given if value is None else value
        raise InputError(f"{place} must be a finite number from 0 up, not {found!r}")
    return value
