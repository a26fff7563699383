"""Side rules as callers state them. `assign` checks what they say against the costs."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

from allotter._shared._arrays import as_list, by_label, is_collection, label, scalar
from allotter._shared._frames import read_frame
from allotter._shared._recognising import is_mapping, is_sparse


class _FrozenMapping(Mapping[Any, Any]):
    __module__ = "allotter.rules"

    def __init__(self, entries: Any) -> None:
        self._entries = dict(entries)

    def __getitem__(self, key: Any) -> Any:
        return self._entries[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __hash__(self) -> int:
        return hash(frozenset(self._entries.items()))

    def __repr__(self) -> str:
        return repr(self._entries)


def _members(given: Any, what: str) -> tuple[Any, ...]:
    if not is_collection(given):
        raise TypeError(f"{what} must be a collection of members, not {given!r}")
    members = as_list(given)
    # A set's order may differ from run to run, and the answer must not.
    return tuple(sorted(members, key=repr) if isinstance(given, set | frozenset) else members)


def _frozen(given: Any) -> Any:
    """Numbers, in tuples and mappings that nobody else holds."""
    if type(given) in (int, float):
        return given
    if is_sparse(given):
        cells = given.tocoo()
        pairs = zip(cells.row.tolist(), cells.col.tolist(), strict=True)
        return _FrozenMapping(zip(pairs, cells.data.tolist(), strict=True))
    if frame := read_frame(given):
        rows = [tuple(row) for row in as_list(frame.cells)]
        if frame.col_labels is not None:
            rows = [_FrozenMapping(zip(frame.col_labels, row, strict=True)) for row in rows]  # type: ignore[misc]
        labels = frame.row_labels
        return tuple(rows) if labels is None else _FrozenMapping(zip(labels, rows, strict=True))
    if is_mapping(given := by_label(given)):
        return _FrozenMapping((label(key), _frozen(entry)) for key, entry in given.items())
    if is_collection(given) and not isinstance(given, set | frozenset):
        return tuple(map(_frozen, as_list(given)))
    return scalar(given)


@dataclass(frozen=True)
class Clash:
    """No row has more than one of these columns."""

    __module__ = "allotter.rules"

    cols: Any

    def __post_init__(self) -> None:
        object.__setattr__(self, "cols", _members(self.cols, "the columns of a Clash"))


@dataclass(frozen=True)
class Quota:
    """Each of `cols`, by default every column, has between `min` and `max` of these rows."""

    __module__ = "allotter.rules"

    rows: Any
    _: KW_ONLY
    min: int = 0
    max: float = math.inf
    cols: Any = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "rows", _members(self.rows, "the rows of a Quota"))
        if self.cols is not None:
            object.__setattr__(self, "cols", _members(self.cols, "the columns of a Quota"))


@dataclass(frozen=True)
class Apart:
    """No column has two of these rows."""

    __module__ = "allotter.rules"

    rows: Any

    def __post_init__(self) -> None:
        object.__setattr__(self, "rows", _members(self.rows, "the rows of an Apart"))


@dataclass(frozen=True)
class Together:
    """These rows have the same columns, which may be none."""

    __module__ = "allotter.rules"

    rows: Any

    def __post_init__(self) -> None:
        object.__setattr__(self, "rows", _members(self.rows, "the rows of a Together"))


@dataclass(frozen=True)
class MinIfOpen:
    """A column has no row, or at least `least`: a number, a sequence or a mapping.

    An empty column with a `least` above 0 is closed, and no `Quota` asks anything of it. With this
    rule the default `col_min` is 0.
    """

    __module__ = "allotter.rules"

    least: Any

    def __post_init__(self) -> None:
        object.__setattr__(self, "least", _frozen(self.least))


@dataclass(frozen=True)
class Sizes:
    """Whole numbers of 1 or more: one for each row, or one for each pair in the form of costs.

    The limits of columns and groups, and `MinIfOpen`, then count sizes, and `Quota` still counts
    rows. The default minimums are 0 for columns and, without `partial` or `cost_limit`, 1 for rows.
    """

    __module__ = "allotter.rules"

    sizes: Any

    def __post_init__(self) -> None:
        object.__setattr__(self, "sizes", _frozen(self.sizes))


Rule = Clash | Quota | Apart | Together | MinIfOpen | Sizes
