"""The error for side rules that cannot all hold."""

from collections.abc import Sequence

import numpy as np

from allotter._shared._errors import InfeasibleError
from allotter._shared._wording import listing
from allotter.assignment.explaining._members import listed
from allotter.assignment.model._conditions import Condition, OneOf, Opening, Party, Share
from allotter.assignment.model._costs import Costs, names
from allotter.assignment.model._pattern import Positions
from allotter.assignment.model._rules import Quota

_RULES_SHOWN = 12
_NO_CAP = 2**60


def rule_name(costs: Costs, condition: Condition) -> str:
    """Its class and its members: "Apart(Ana and Bo)"."""
    rows, cols = _members(condition)
    who = listed(costs, "row", rows, "and") if len(rows) else "no row"
    where = listed(costs, "column", cols, "and") if len(cols) else "no column"
    match condition:
        case OneOf():
            details = where
        case Share(rule=Quota(), low=low, high=high):
            bounds = [f"at least {low}"] * (low > 0) + [f"at most {high}"] * (high < _NO_CAP)
            place = "each column" if condition.cols is None else where
            details = f"{' and '.join(bounds)} of {who}, in {place}"
        case Share() | Party():
            details = who
        case Opening():
            details = f"{listing(np.unique(condition.least[cols]).tolist())} for {where}"
        case _:
            return "Sizes"
    return f"{type(condition.rule).__name__}({details})"


def conflict_error(
    costs: Costs, conditions: Sequence[Condition], is_least: bool
) -> InfeasibleError:
    """`is_least` says that none of them can be spared."""
    shown = [rule_name(costs, each) for each in conditions[:_RULES_SHOWN]]
    rules = listing(shown, _RULES_SHOWN, rest="other rules", count=len(conditions))
    verb = "hold" if len(shown) == 1 else "both hold" if len(shown) == 2 else "all hold"
    message = f"{rules} cannot {verb}, given the allowed pairs and the limits"
    if not is_least:
        message += ". The search for the conflict was cut short, so some may play no part"
    rows, cols = (
        np.unique(np.concatenate(side)) for side in zip(*map(_members, conditions), strict=True)
    )
    return InfeasibleError(
        message,
        names(rows, costs.row_labels),
        names(cols, costs.col_labels),
        [each.rule for each in conditions],
    )


def _members(condition: Condition) -> tuple[Positions, Positions]:
    nobody = np.zeros(0, np.int64)
    match condition:
        case OneOf():
            return nobody, condition.cols
        case Party():
            return condition.rows, nobody
        case Share():
            return condition.rows, nobody if condition.cols is None else condition.cols
        case Opening():
            return nobody, np.flatnonzero(condition.least > 1)
    return nobody, nobody
