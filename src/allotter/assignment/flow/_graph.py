"""Networks of any shape, for the flows that `Network` cannot hold."""

from typing import Any, NamedTuple

import numpy as np

from allotter._core import network as kernel
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._pattern import Array, Floats, Positions

_SHARP_RANGE = 2.0**36  # a float this far above those in use leaves them all their bits


class Arcs(NamedTuple):
    tails: Positions
    heads: Positions
    low: Counts
    high: Counts

    @classmethod
    def joined(cls, *runs: tuple[Any, Any, Any, Any]) -> "Arcs":
        """In a run, a number stands for each of its arcs."""
        spread = [np.broadcast_arrays(*run) for run in runs]
        return cls(*(np.concatenate(parts).astype(np.int64) for parts in zip(*spread, strict=True)))


class Circulation(NamedTuple):
    flows: Counts
    reduced: Floats


def circulate(arcs: Arcs, costs: Array) -> Circulation | None:
    """The cheapest within the bounds, if any. Arcs past the end of `costs` are free."""
    if (arcs.low > arcs.high).any():
        return None
    costs = np.append(costs, np.zeros(len(arcs.tails) - len(costs), costs.dtype))
    nodes = 1 + int(max(arcs.tails.max(initial=0), arcs.heads.max(initial=0)))
    graph = nodes, arcs.tails.astype(np.int32), arcs.heads.astype(np.int32), arcs.low, arcs.high
    solve = kernel.circulate_floats if costs.dtype.kind == "f" else kernel.circulate_integers
    while found := solve(*graph, costs):
        if costs.dtype.kind != "f":
            break
        # Unused floats may have swamped the others. Lowered to this, they still never pay.
        sizes = np.abs(costs)
        in_play = sizes[found[0] > 0].max(initial=0) or sizes.min(where=sizes > 0, initial=np.inf)
        if (ceiling := _SHARP_RANGE * max(in_play, -costs.min(initial=0))) >= sizes.max(initial=0):
            break
        costs = np.minimum(costs, ceiling)
    return found and Circulation(*found)


def narrowed(arcs: Arcs, best: Circulation) -> Arcs:
    """Leaves the circulations that are as cheap."""
    is_held = best.reduced != 0
    return arcs._replace(
        low=np.where(is_held, best.flows, arcs.low), high=np.where(is_held, best.flows, arcs.high)
    )
