"""Members and groups, as errors put them."""

from collections.abc import Sequence

import numpy as np

from allotter._shared._wording import listing
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Limits
from allotter.assignment.model._pattern import Positions

NAMES_SHOWN = 8


def node_name(costs: Costs, limits: Limits, node: int) -> str:
    height, width = costs.shape
    if node >= height + width:
        return f"group {limits.group_labels[node - height - width]}"
    kind, member = ("row", node) if node < height else ("column", node - height)
    return listed(costs, kind, np.array([member]), "and")


def listed(costs: Costs, kind: str, members: Positions, conjunction: str) -> str:
    name = costs.row_name if kind == "row" else costs.col_name
    names = [name(member) for member in members[:NAMES_SHOWN]]
    speak_for_themselves = all(isinstance(each, str) for each in names)
    return of_kind("" if speak_for_themselves else kind, names, len(members), conjunction)


def of_kind(kind: str, names: Sequence[object], count: int, conjunction: str) -> str:
    text = listing(names, NAMES_SHOWN, conjunction=conjunction, rest="others", count=count)
    return f"{kind}{'s' * (count > 1)} {text}" if kind else text
