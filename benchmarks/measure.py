"""Timing, and the rows of a results table."""

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any


@dataclass
class Row:
    """One input: our time and each peer's, in seconds."""

    group: str  # rows of one group share a table and a geometric mean
    name: str
    ours: float
    peers: dict[str, float] = field(default_factory=dict)
    note: str = ""

    @property
    def fastest_peer(self) -> str:
        return min(self.peers, key=self.peers.__getitem__)

    @property
    def ratio(self) -> float:
        return self.peers[self.fastest_peer] / self.ours


def best_time(call: Callable[[], Any], budget: float = 0.5, most: int = 7) -> tuple[float, Any]:
    """The least time of up to `most` calls, none started past `budget` seconds, and a result."""
    times: list[float] = []
    while len(times) < most and sum(times) < budget:
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return min(times), result


def check_totals(name: str, ours: float, peers: dict[str, float]) -> None:
    for peer, total in peers.items():
        if not math.isclose(ours, total, rel_tol=1e-9):
            raise AssertionError(f"{name}: our total is {ours!r}, and that of {peer} {total!r}")


def geometric_mean(values: Iterable[float]) -> float:
    logs = [math.log(value) for value in values]
    return math.exp(sum(logs) / len(logs))
