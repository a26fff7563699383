"""The results of `assign_many`, kept in the kernel's arrays until one is asked for."""

import operator
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import NDArray

from allotter._shared._wording import abridged
from allotter.assignment.model._result import Assignment

# As Entry and Outcome in cpp/assignment/batch.
_ENTRY_SIZE = 6
_DECLINED, _FLOATS = 0, 1

_RESULTS_IN_REPR = 3


class Packed(NamedTuple):
    """The batch kernel's answers."""

    entries: NDArray[np.int64]
    rows: NDArray[np.int32]
    cols: NDArray[np.int32]
    costs: NDArray[np.int64]
    prices: NDArray[np.float64]

    def declined(self) -> list[int]:
        indices: list[int] = np.flatnonzero(self.entries[::_ENTRY_SIZE] == _DECLINED).tolist()
        return indices

    def unpack(self, index: int) -> Assignment:
        """The result shares no memory with these arrays, so it does not keep them alive."""
        entry = self.entries[index * _ENTRY_SIZE : (index + 1) * _ENTRY_SIZE].tolist()
        outcome, height, width, first_pair, pair_count, first_price = entry
        pairs = slice(first_pair, first_pair + pair_count)
        costs = self.costs.view(np.float64) if outcome == _FLOATS else self.costs
        middle = first_price + height
        return Assignment(
            self.rows[pairs].astype(np.int64),
            self.cols[pairs].astype(np.int64),
            costs[pairs].copy(),
            self.prices[first_price:middle].copy(),
            self.prices[middle : middle + width].copy(),
            (height, width),
            None,
            None,
        )


class Block(NamedTuple):
    """The results of one chunk."""

    size: int
    packed: Packed | None
    solved_alone: dict[int, Assignment]

    def result(self, index: int) -> Assignment:
        if self.packed is None or index in self.solved_alone:
            return self.solved_alone[index]
        return self.packed.unpack(index)


class Assignments(Sequence[Assignment]):
    """A read-only sequence of results. It equals a list of the same results; a slice is a list."""

    __module__ = "allotter"

    def __init__(self, blocks: Iterable[tuple[Any, ...]]) -> None:
        """For `assign_many` and for pickles, which hold each `Block` as plain tuples."""
        self._blocks = [Block(size, kept and Packed(*kept), alone) for size, kept, alone in blocks]
        self._starts = list(accumulate((block.size for block in self._blocks), initial=0))

    def __len__(self) -> int:
        return self._starts[-1]

    @overload
    def __getitem__(self, index: int) -> Assignment: ...
    @overload
    def __getitem__(self, index: slice) -> list[Assignment]: ...
    def __getitem__(self, index: int | slice) -> Assignment | list[Assignment]:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        position = operator.index(index)
        if not -len(self) <= position < len(self):
            raise IndexError(f"index {position} is out of range for {len(self)} results")
        position %= len(self)
        block = bisect_right(self._starts, position) - 1
        return self._blocks[block].result(position - self._starts[block])

    def __iter__(self) -> Iterator[Assignment]:
        for block in self._blocks:
            yield from map(block.result, range(block.size))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Assignments | list | tuple):
            return NotImplemented
        return len(self) == len(other) and all(map(operator.eq, self, other))

    def __repr__(self) -> str:
        return f"Assignments({abridged(self[:_RESULTS_IN_REPR], len(self))})"

    def __reduce__(self) -> tuple[Any, ...]:
        blocks = [(size, kept and tuple(kept), alone) for size, kept, alone in self._blocks]
        return Assignments, (blocks,)
