"""Timing, and the rows of a results table."""

import math
import multiprocessing
import subprocess
import sys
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


def race(
    name: str,
    total: float,
    peers: dict[str, Callable[[], Callable[[], float]]],
    patience: float = 600,
) -> tuple[dict[str, float], str]:
    """Each peer's time, and a note on those that were stopped. Checks their totals.

    `peers[name]()` prepares the input and gives the call to time, which returns the total. Each
    runs in a child process, and is stopped once it has lost to another peer by a wide margin.
    """
    times: dict[str, float] = {}
    limit = min(2.0, patience)
    while True:
        for peer, prepare in peers.items():
            allowed = min(limit, max(2.0, 1.3 * min(times.values(), default=limit)))
            if outcome := _time_in_child(prepare, allowed):
                times[peer] = outcome[0]
                check_totals(name, total, {peer: outcome[1]})
        if times or limit >= patience:
            stopped = [peer for peer in peers if peer not in times]
            return times, f"stopped: {', '.join(stopped)}" if stopped else ""
        limit = patience


def _time_in_child(prepare: Callable[[], Callable[[], float]], limit: float) -> Any:
    def work() -> None:
        call = prepare()
        sender.send(None)
        first = best_time(call, most=1)
        sender.send(None)
        sender.send(min(first, best_time(call, most=6)) if first[0] < 1 else first)

    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=work)
    child.start()
    sender.close()
    try:
        receiver.recv()
        if not receiver.poll(limit):
            return None
        receiver.recv()
        return receiver.recv()
    finally:
        child.kill()
        child.join()


def peak_growth(setup: str, call: str) -> int:
    """How far, in bytes, `call` lifts the peak memory of a new process above what `setup` holds."""
    script = f"""
import re
{setup}
def held(key):
    return 1024 * int(re.search(key + r":\\s*(\\d+)", open("/proc/self/status").read())[1])
open("/proc/self/clear_refs", "w").write("5")  # resets the peak
before = held("VmRSS")
{call}
print(held("VmHWM") - before)
"""
    return int(
        subprocess.run([sys.executable, "-c", script], stdout=subprocess.PIPE, check=True).stdout
    )
