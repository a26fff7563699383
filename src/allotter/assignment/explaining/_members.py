"""Members and counts, as errors put them."""

from collections.abc import Hashable, Sequence

import numpy as np

from allotter.assignment.model._costs import Costs, Positions
from allotter.assignment.reading._limits import Limits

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
    return joined(names, len(members), conjunction, "" if speak_for_themselves else kind)


def joined(names: Sequence[Hashable], count: int, conjunction: str, kind: str) -> str:
    words = [str(name) for name in names[:NAMES_SHOWN]]
    if count > NAMES_SHOWN:
        words[-1] = f"{count - NAMES_SHOWN + 1:,} others"
    text = f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if count > 1 else words[0]
    return f"{kind}{'s' * (count > 1)} {text}" if kind else text


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (int(count) != 1)}"
