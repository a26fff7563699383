"""Checks the arguments of `cover`, and turns labels into positions."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Sequence, Set
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from allotter._core import covering as kernels
from allotter._shared._arrays import as_list, by_label, is_collection, is_missing
from allotter._shared._errors import InfeasibleError, InputError
from allotter._shared._numbers import counting_durations, real
from allotter._shared._recognising import is_mapping
from allotter.covering._collections import read_collections
from allotter.covering._matrices import read_matrix

_MOST_MEMBERS = 100_000_000
_MOST_DEMAND = 2**31 - 1
_MOST_NAMED = 8

_Number = TypeVar("_Number", bound=float)


@dataclass(frozen=True)
class Model:
    """Set j holds `members[starts[j]:starts[j + 1]]`. Its demands can be met."""

    starts: NDArray[np.int32]
    members: NDArray[np.int32]
    costs: NDArray[Any]  # int64, float64, or Python integers where int64 is too narrow
    demands: NDArray[np.int32]
    forced: NDArray[np.int32]
    names: Sequence[Hashable]


def read_model(sets: Any, costs: Any, elements: Any, demand: Any, forced: Any) -> Model:
    given, labels, has_order = read_sets(sets, costs, forced)
    demands, unheld = _read_demands(demand, elements, labels, has_order)
    starts, members = given.starts, given.members
    if not has_order and (demands[1:] != demands[:-1]).any():
        # Hashing decided the order of elements with the same holders: let their demands decide.
        order = np.argsort(demands, kind="stable")
        demands, labels = demands[order], [labels[row] for row in order]
        rows, cols = (
            np.argsort(order)[members],
            np.repeat(np.arange(len(given.names)), np.diff(starts)),
        )
        starts, members = kernels.group_by_set(rows, cols, len(labels), len(given.names))
    model = Model(starts, members, given.costs, demands, given.forced, given.names)
    _check_feasible(model, labels, unheld)
    return model


def read_sets(sets: Any, costs: Any, forced: Any) -> tuple[Model, Sequence[Hashable], bool]:
    """A model that demands nothing, its elements, and whether the caller gave those an order."""
    matrix = read_matrix(sets)
    incidence = read_collections(sets) if matrix is None else matrix
    height, width = map(int, incidence.shape)
    if max(height, width) > _MOST_MEMBERS:
        raise InputError(
            f"{height:,} elements and {width:,} sets are too many: "
            f"the limit is {_MOST_MEMBERS:,} of each"
        )
    labels = _labels(incidence.element_labels, height, "element")
    names = _labels(incidence.set_labels, width, "set")
    values, banned = _read_costs(costs, names)
    required = _read_forced(forced, names, banned)
    rows, cols = incidence.elements, incidence.sets
    if banned:
        allowed = ~np.isin(cols, banned)
        rows, cols = rows[allowed], cols[allowed]
    starts, members = kernels.group_by_set(
        np.ascontiguousarray(rows, np.int64), np.ascontiguousarray(cols, np.int64), height, width
    )
    model = Model(starts, members, values, np.zeros(height, np.int32), required, names)
    return model, labels, matrix is not None


def _labels(given: Sequence[Hashable] | None, count: int, kind: str) -> Sequence[Hashable]:
    if given is None:
        return range(count)
    if not isinstance(given, range) and len(set(given)) < len(given):
        raise InputError(f"more than one {kind} is named {Counter(given).most_common(1)[0][0]!r}")
    return given


def _positions(labels: Sequence[Hashable]) -> dict[Hashable, int]:
    return {label: position for position, label in enumerate(labels)}


def _as_list(values: Any, argument: str) -> list[Any]:
    if not is_collection(values):
        raise TypeError(f"{argument} must be a collection, such as [{values!r}]")
    return as_list(values)


def _as_dict(mapping: Any, argument: str) -> dict[Hashable, Any]:
    keys = _labels(as_list(iter(mapping.keys())), len(mapping), f"entry of {argument}")
    return dict(zip(keys, (value for _, value in mapping.items()), strict=True))


def _read_costs(costs: Any, names: Sequence[Hashable]) -> tuple[NDArray[Any], list[int]]:
    """The costs, and the sets that an infinite cost rules out, whose costs become 0."""
    if costs is None:
        return np.ones(len(names), np.int64), []
    if is_mapping(costs := by_label(costs)):
        by_name = _as_dict(costs, "costs")
        for name in names:
            if name not in by_name:
                raise InputError(f"costs has no cost for set {name!r}")
        costs = [by_name[name] for name in names]
    elif not is_collection(costs) or isinstance(costs, Set):
        raise TypeError(f"costs must be a sequence or a mapping, not {type(costs).__name__}")
    elif type(costs) is np.ndarray and costs.shape == (len(names),) and costs.dtype.kind in "bif":
        array = costs.astype(np.float64 if costs.dtype.kind == "f" else np.int64)
        if array.min(initial=0) >= 0 and array.max(initial=0) < math.inf:
            return array, []

    values, _ = counting_durations(_as_list(costs, "costs"))
    if len(values) != len(names):
        raise InputError(f"there are {len(names)} sets but {len(values)} costs")
    banned, whole = [], True
    for position, value in enumerate(values):
        if type(value) is not int or value < 0:
            values[position] = value = _read_cost(value, names[position])
            if value == math.inf:
                banned.append(position)
                values[position] = 0
            elif isinstance(value, float):
                whole = False
    if not whole:
        return np.array(values, np.float64), banned
    return np.array(values, np.int64 if max(values, default=0) < 2**63 else object), banned


def _read_cost(value: Any, name: Hashable) -> int | float:
    if (cost := real(value)) is None:
        raise TypeError(f"the cost of set {name!r} must be a number, not {value!r}")
    if cost != cost:
        raise InputError(f"the cost of set {name!r} is NaN: use inf to rule a set out")
    if cost < 0:
        raise InputError(f"the cost of set {name!r} is {cost}: costs cannot be negative")
    return cost


def _read_demand(value: Any, what: str) -> int:
    number = real(value)
    if number is None or not 0 <= number < math.inf or number % 1:
        raise InputError(f"{what} must be a whole number from 0 up, not {value!r}")
    return min(int(number), _MOST_DEMAND)


def _read_demands(
    demand: Any, elements: Any, labels: Sequence[Hashable], has_order: bool
) -> tuple[NDArray[np.int32], dict[Hashable, int]]:
    """The demand of each of `labels`, and of the wanted elements that are not among them."""
    if elements is None and not is_collection(demand):
        return np.full(len(labels), _read_demand(demand, "demand"), np.int32), {}
    unheld = per_element(demand, elements, labels, has_order, "demand", _read_demand)
    demands = np.array([unheld.pop(label, 0) for label in labels], np.int32)
    return demands, {label: count for label, count in unheld.items() if count}


def per_element(
    given: Any,
    elements: Any,
    labels: Sequence[Hashable],
    has_order: bool,
    argument: str,
    read: Callable[[Any, str], _Number],
) -> dict[Hashable, _Number]:
    """What `argument` says of each wanted element: 1 where a mapping is silent."""
    noun = argument.removesuffix("s")
    wanted = list(labels) if elements is None else _as_list(elements, "elements")
    if elements is not None and any(map(is_missing, wanted)):
        raise InputError("elements holds NaN, which equals nothing: drop the blanks")
    if is_mapping(given := by_label(given)):
        said, known = _as_dict(given, argument), {*labels, *wanted}
        strangers = [label for label in said if label not in known]
        if strangers and (has_order or elements is not None):
            raise InputError(f"{argument} names {strangers[0]!r}, which is not an element")
        wanted += strangers
        amounts = [said.get(label, 1) for label in wanted]
    elif is_collection(given):
        if isinstance(elements, Set) or (elements is None and not has_order):
            raise InputError(
                f"a sequence of {noun}s needs an order: list the elements in `elements`, "
                f"or write {argument} as {{element: number}}"
            )
        amounts = _as_list(given, argument)
        if len(amounts) != len(wanted):
            raise InputError(f"there are {len(wanted)} elements but {len(amounts)} {noun}s")
    else:
        return dict.fromkeys(wanted, read(given, argument))
    found: dict[Hashable, _Number] = {}
    for label, amount in zip(wanted, amounts, strict=True):
        number = read(amount, f"the {noun} of element {label!r}")
        found[label] = max(number, found.get(label, number))
    return found


def _read_forced(forced: Any, names: Sequence[Hashable], banned: list[int]) -> NDArray[np.int32]:
    wanted = [] if forced is None else _as_list(forced, "forced")
    positions = _positions(names) if wanted else {}
    for name in wanted:
        if isinstance(name, bool) and not any(isinstance(known, bool) for known in names):
            raise TypeError("forced lists the sets themselves, not True or False for each")
        if name not in positions:
            raise InputError(f"forced names {name!r}, which is not a set")
    required = {positions[name] for name in wanted}
    if clashes := required.intersection(banned):
        raise InputError(f"set {names[min(clashes)]!r} is forced, but its cost of inf rules it out")
    return np.array(sorted(required), np.int32)


def _check_feasible(model: Model, labels: Sequence[Hashable], unheld: dict[Hashable, int]) -> None:
    counts = np.bincount(model.members, minlength=len(labels))
    short = counts < model.demands
    if not unheld and not short.any():
        return
    lacking = [(label, 0, count) for label, count in unheld.items()]
    lacking += [(labels[i], counts[i], model.demands[i]) for i in np.flatnonzero(short).tolist()]
    reasons = [
        f"no set holds {label!r}"
        if held == 0
        else f"{label!r} needs {needed} sets but is in only {held}"
        for label, held, needed in lacking[:_MOST_NAMED]
    ]
    if len(lacking) > _MOST_NAMED:
        reasons.append(f"and too few sets hold {len(lacking) - _MOST_NAMED} more elements")
    holders = np.searchsorted(model.starts, np.flatnonzero(short[model.members]), "right") - 1
    raise InfeasibleError(
        "there is no cover: " + "; ".join(reasons),
        [label for label, _, _ in lacking],
        [model.names[position] for position in np.unique(holders).tolist()],
    )
