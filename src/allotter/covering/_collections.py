"""Sets as collections of their elements."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence, Set
from itertools import chain
from typing import Any

import numpy as np

from allotter._shared._arrays import as_list, by_label, is_collection, is_missing, labels
from allotter._shared._errors import InputError
from allotter._shared._numbers import real
from allotter._shared._recognising import is_mapping
from allotter.covering._inputs import Incidence
from allotter.covering._matrices import is_flag


def read_collections(sets: Any) -> Incidence:
    """Numbers the elements by the sets that hold them, whatever order hashing gave them."""
    if is_mapping(sets):
        names, given = labels(list(sets.keys())), [members for _, members in sets.items()]
    elif is_collection(sets):
        names, given = None, as_list(sets)
    else:
        raise TypeError(
            "sets must be {name: elements}, a list of element collections or a 0/1 matrix, "
            f"not {type(sets).__name__}"
        )
    shown: Sequence[Hashable] = range(len(given)) if names is None else names
    collections = [_collection(members, name) for members, name in zip(given, shown, strict=True)]
    _refuse_lists_of_flags(collections, is_named=names is not None)
    collections = _without_unflagged(collections, shown)

    holders: defaultdict[Hashable, list[int]] = defaultdict(list)
    for position, members in enumerate(collections):
        try:
            for element in members:
                holders[element].append(position)
        except TypeError as error:
            raise TypeError(
                f"cannot read the elements of set {shown[position]!r}: {error}"
            ) from error
    holders = _by_value(holders, shown)
    elements = sorted(holders, key=holders.__getitem__)
    lists = [holders[element] for element in elements]
    counts = np.fromiter(map(len, lists), np.int64, len(lists))
    return Incidence(
        (len(elements), len(collections)),
        np.repeat(np.arange(len(elements)), counts),
        np.fromiter(chain.from_iterable(lists), np.int64),
        elements,
        names,
    )


def _collection(members: Any, name: Hashable) -> Any:
    """A list, tuple, set, mapping or iterator of Python's own."""
    if type(members) in (list, tuple, set, frozenset) or isinstance(members, Mapping | Set):
        return members
    if not is_collection(members):
        raise TypeError(
            f"set {name!r} must be a collection of elements, such as [{members!r}], "
            f"not {type(members).__name__}"
        )
    members = by_label(members)
    if is_mapping(members) and members.index.dtype.kind not in "iu" and all(map(is_flag, members)):
        return dict(members.items())  # a Series of flags, by element
    return iter(members) if isinstance(members, range) else as_list(members)


def _refuse_lists_of_flags(collections: list[Any], is_named: bool) -> None:
    """Equally long lists of 0 and 1 may be either. Named ones with no repeat are elements."""
    if not (
        collections
        and all(isinstance(members, list | tuple) for members in collections)
        and all(len(members) == len(collections[0]) > 0 for members in collections)
        and all(is_flag(value) for members in collections for value in members)
    ):
        return
    if not is_named:
        raise InputError(
            "sets could be a 0/1 matrix or lists of the elements 0 and 1: write "
            "numpy.array(sets) for a matrix with a row per element and a column per set, "
            "or [set(s) for s in sets] for collections of elements"
        )
    repeats = any(len(set(map(real, members))) < len(members) for members in collections)
    are_truths = all(isinstance(v, bool | np.bool_) for members in collections for v in members)
    if repeats or are_truths:
        found = "0 and 1, with repeats" if repeats else "True and False"
        raise InputError(
            f"sets is ambiguous, as its lists are only {found}: for a flag for each element write "
            "pandas.DataFrame(sets) or {name: {element: flag}}, and for the elements 0 and 1 "
            "write {name: set(elements)}"
        )


def _without_unflagged(collections: list[Any], names: Sequence[Hashable]) -> list[Any]:
    """`{element: flag}` holds those flagged 1. With other values, a mapping holds its keys."""
    mappings = {at: each for at, each in enumerate(collections) if isinstance(each, Mapping)}
    entries = [(at, key, value) for at, each in mappings.items() for key, value in each.items()]
    if all(is_flag(value) for _, _, value in entries):
        return [
            [key for key, flag in each.items() if real(flag)] if at in mappings else each
            for at, each in enumerate(collections)
        ]
    for at, key, value in entries:
        if real(value) == 0 or is_missing(value):
            raise InputError(
                f"set {names[at]!r} is ambiguous: it gives {key!r} the value {value!r}, which may "
                "mean that it lacks that element. Give only 0 and 1, or list the elements"
            )
    return collections


def _by_value(
    holders: defaultdict[Hashable, list[int]], names: Sequence[Hashable]
) -> defaultdict[Hashable, list[int]]:
    """Merges the elements that a dict told apart by identity alone, and refuses NaN."""
    keys = list(holders)
    if set(map(type, keys)) <= {int, str}:
        return holders
    merged: defaultdict[Hashable, list[int]] = defaultdict(list)
    for element, sets in zip(labels(keys), holders.values(), strict=True):
        if any(map(is_missing, element if type(element) is tuple else [element])):
            raise InputError(
                f"set {names[sets[0]]!r} holds {element!r}, which equals nothing, as NaN does: "
                "drop the blanks"
            )
        merged[element] = sorted(merged[element] + sets)
    return merged
