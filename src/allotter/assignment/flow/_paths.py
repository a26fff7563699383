"""The first try at a flow: shortest paths, which finish a small or easy problem in one call."""

import numpy as np

from allotter._core import flow
from allotter.assignment.flow._network import parents
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._limits import Limits
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.numeric._thresholds import fits_float64

_MOST_CELLS = 2**15  # of a matrix; in a larger one the auction's short lists gain more


def by_paths(costs: Costs, limits: Limits, goal: Goal) -> Pairing | None:
    """None where the auction must solve the problem, or the maximum flows explain it."""
    if costs.values.ndim == 2 and costs.values.size > _MOST_CELLS:
        return None
    if len(limits.forced_rows) or not fits_float64(goal.cost_limit):
        return None
    costs = costs.unmasked()
    if not np.can_cast(costs.values.dtype, np.int64 if costs.is_integer else np.float64):
        return None
    starts, columns = costs.pattern.compressed()
    found = (flow.by_paths_integers if costs.is_integer else flow.by_paths_floats)(
        *costs.shape,
        costs.values.ravel(),
        starts,
        columns,
        parents(costs.shape, limits),
        limits.low,
        limits.high,
        goal.maximize,
        goal.cost_limit,
    )
    return None if found is None else Pairing._make(found)
