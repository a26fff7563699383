from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

def solve(
    problems: tuple[Any, ...] | NDArray[Any],
    maximize: bool,
    partial: bool,
    toll: float,
    threads: int,
    /,
) -> tuple[
    NDArray[np.int64], NDArray[np.int32], NDArray[np.int32], NDArray[np.int64], NDArray[np.float64]
]:
    """The `Answers` of cpp/assignment/batch. `toll` is `cost_limit`, negated if `maximize`."""

def draw(
    source: Iterator[Any],
    work: int,
    overhead: int,
    copy: bool,
    other: Callable[[Any, bool], tuple[Any, int]],
    /,
) -> tuple[Any, ...]:
    """The next problems, until they add up to `work`.

    A plain matrix counts as its cells plus `overhead`. For any other problem,
    `other(problem, copy)` gives what to keep of it, and its work.
    """
