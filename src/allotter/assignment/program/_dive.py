"""A first answer from flows alone: what the last flow broke is settled, and it is solved again."""

import time
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from allotter.assignment.model._pattern import Array, Floats, Mask, Positions
from allotter.assignment.program._model import Model
from allotter.assignment.program._pairs import Demands, Pairs
from allotter.assignment.program._relaxation import relax

_MOST_FLOWS = 40


class _Moves(NamedTuple):
    """Variables, and the value to give each. The surest come first."""

    variables: Positions
    values: Mask


def dive(
    demands: Demands, model: Model, objectives: Sequence[Array], core: Mask, deadline: float
) -> Mask | None:
    """Uses the variables of the `core` alone, and may find nothing."""
    if (model.must > model.may).any():
        return None
    may, must = model.may & (core | model.must), model.must.copy()
    moves = _Moves(np.zeros(0, np.int64), np.zeros(0, bool))
    for _ in range(_MOST_FLOWS):
        if time.monotonic() >= deadline:
            break
        trial = may.copy(), must.copy()
        for settled in trial:
            settled[moves.variables] = moves.values
        if (flow := _flow(demands, model, objectives, *trial)) is None:
            if len(moves.values) == 0:
                break
            half = len(moves.values) // 2
            if half == 0:  # that move is wrong, so its opposite is right
                may[moves.variables] = must[moves.variables] = ~moves.values
            moves = _Moves(moves.variables[:half], moves.values[:half])
            continue
        if (answer := model.answer_of(flow[0])) is not None:
            return answer
        may, must = trial
        moves = _next_moves(demands, model, *flow, may & ~must)
        if len(moves.values) == 0:
            break
    return None


def _flow(
    demands: Demands, model: Model, objectives: Sequence[Array], may: Mask, must: Mask
) -> tuple[Mask, Floats] | None:
    """The chosen pairs, and each variable's regret."""
    pairs, limits, kept = demands.pairs, demands.limits, may[model.of_pair]
    low, high, nodes = limits.low.copy(), limits.high.copy(), pairs.shape[0] + model.closable
    low[nodes], high[nodes] = must[model.openings], high[nodes] * may[model.openings]
    rows, cols = (side[must[model.of_pair]] for side in (pairs.rows, pairs.cols))
    limits = replace(limits, low=low, high=high, forced_rows=rows, forced_cols=cols)
    narrow = Demands(Pairs(pairs.costs.keeping(kept)), limits, demands.conditions)
    if (relaxed := relax(narrow, [weights[kept] for weights in objectives])) is None:
        return None
    chosen = np.zeros(len(pairs), bool)
    chosen[kept] = relaxed.chosen
    return chosen, np.bincount(model.of_pair[kept], relaxed.regrets, model.size).astype(float)


def _next_moves(
    demands: Demands, model: Model, chosen: Mask, regrets: Floats, is_open: Mask
) -> _Moves:
    pairs, used = demands.pairs, model.over_variables(chosen)
    loads = np.bincount(pairs.cols[chosen], demands.sizes[chosen], pairs.shape[1])[model.closable]
    used[model.openings], fill = loads > 0, loads / demands.least[model.closable]
    short = np.flatnonzero((fill > 0) & (fill < 1) & is_open[model.openings])
    if len(short):
        short = short[np.argsort(-np.abs(fill[short] - 0.5), kind="stable")][: len(short) // 2 + 1]
        return _Moves(model.openings[short], fill[short] > 0.5)
    if len(split := np.unique(model.of_pair[used[model.of_pair] & ~chosen])):
        split = split[np.argsort(regrets[split], kind="stable")]
        firsts = np.unique(pairs.rows[model.firsts[split]], return_index=True)[1]
        return _Moves(split[np.sort(firsts)], np.ones(len(firsts), bool))
    menders = model.menders(used, np.where(is_open, np.abs(regrets), np.inf))
    # An open column that misses a quota is held open, which brings the quota into the flow.
    is_opening = menders >= len(model.firsts)
    return _Moves(menders, ~used[menders] | is_opening)
