"""Takes the problems of `assign_many` from the caller, a given amount of work at a time."""

import copy
import math
from collections.abc import Iterable, Mapping, Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core import batch as _kernel
from allotter._shared._arrays import as_array, is_array
from allotter._shared._errors import InputError
from allotter._shared._frames import read_frame

Problems = tuple[Any, ...] | NDArray[Any]

# What a problem takes besides its cells, counted in cells.
_OVERHEAD_IN_BATCH = 256
_OVERHEAD_ALONE = 8192


class Feed:
    """`batched` says whether plain matrices will go to the batch kernel."""

    def __init__(self, problems: Iterable[Any], batched: bool) -> None:
        if is_array(problems) and getattr(problems, "ndim", 3) == 3 and _is_bare(problems):
            problems = as_array(problems)
        _check_is_many(problems)
        self.taken = 0
        self._overhead = _OVERHEAD_IN_BATCH if batched else _OVERHEAD_ALONE
        self._stack: NDArray[Any] | None = None
        if type(problems) in (np.ndarray, np.memmap) and np.ndim(problems) == 3:  # type: ignore[arg-type]
            self._stack = np.asarray(problems)
        self._rest = iter(problems)
        # A generator may fill one buffer again and again.
        self.copies = not isinstance(problems, list | tuple | np.ndarray)
        if self._stack is not None:
            self.copies = _kernel_dtype(self._stack) != self._stack.dtype

    def take(self, work: int) -> Problems:
        """At least one problem, unless none is left."""
        problems: Problems
        if self._stack is None:
            problems = _kernel.draw(self._rest, work, self._overhead, self.copies, _hold)
        else:
            count = max(work // (math.prod(self._stack.shape[1:]) + self._overhead), 1)
            layers = self._stack[self.taken : self.taken + count]
            problems = layers.astype(_kernel_dtype(layers), copy=False)
        self.taken += len(problems)
        return problems


def _is_bare(array: Any) -> bool:
    """An xarray's layers keep their labels, and a frame or a series is no stack."""
    return not any(hasattr(array, name) for name in ("dims", "to_pylist", "to_list", "columns"))


def _check_is_many(problems: Any) -> None:
    wanted = "problems must be a 3-D array or an iterable of cost matrices"
    holds_objects = isinstance(problems, np.ndarray) and problems.dtype == object
    axes = 2 if read_frame(problems) else getattr(problems, "ndim", 3)
    if axes == 2:
        raise InputError(f"{wanted}, not one matrix: use assign for that")
    if isinstance(problems, np.ndarray) and axes != 3 and not (axes == 1 and holds_objects):
        raise InputError(f"{wanted}, not an array of shape {problems.shape}")
    if isinstance(problems, Mapping):
        raise TypeError(
            f"{wanted}, not a mapping: pass its values(), or use assign for one problem"
        )
    is_iterable = isinstance(problems, Iterable) or hasattr(problems, "__getitem__")
    if isinstance(problems, str | bytes) or not is_iterable:
        raise TypeError(f"{wanted}, not {type(problems).__name__}")


def _kernel_dtype(stack: NDArray[Any]) -> np.dtype[Any]:
    """A dtype that the kernel reads and that holds the same numbers, if there is one."""
    kind, size = stack.dtype.kind, stack.dtype.itemsize
    if kind in "biu" and size < 4:
        return np.dtype(np.int32)
    if (kind, size) in (("u", 4), ("f", 2)):
        return np.dtype(np.int64 if kind == "u" else np.float64)
    return stack.dtype.newbyteorder("=") if kind in "if" else stack.dtype


def _hold(problem: Any, copies: bool) -> tuple[Any, int]:
    """What to keep of a problem that is no plain matrix, and its work."""
    return _snapshot(problem) if copies else problem, _cell_count(problem) + _OVERHEAD_ALONE


def _snapshot(problem: Any) -> Any:
    """Copies the costs, but not the labels, which may be equal by identity alone."""
    if isinstance(problem, list | tuple):
        return [_snapshot(row) if is_array(row) else copy.copy(row) for row in problem]
    if isinstance(problem, Mapping) and not hasattr(problem, "nnz"):  # SciPy's DOK is a dict
        return {
            key: dict(entry) if isinstance(entry, Mapping) else copy.copy(entry)
            for key, entry in problem.items()
        }
    if hasattr(problem, "copy") or read_frame(problem):  # arrays, sparse matrices and frames
        return copy.deepcopy(problem)
    return as_array(problem).copy() if is_array(problem) else problem


def _cell_count(problem: Any) -> int:
    """An estimate, which must not fail on what `assign` will refuse."""
    if isinstance(size := getattr(problem, "size", None), int | np.integer):
        return int(size)
    if not isinstance(problem, list | tuple | Mapping):
        return 0
    first = next(iter(problem.values() if isinstance(problem, Mapping) else problem), None)
    is_row = isinstance(first, Sized) and getattr(first, "ndim", 1) > 0
    return len(problem) * (len(first) if is_row else 1)  # type: ignore[arg-type]
