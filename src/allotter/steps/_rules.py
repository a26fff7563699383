"""The side rules that a file's marks and a request state."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from typing import Any

from allotter._shared._errors import InputError
from allotter._shared._wording import listing
from allotter.assignment.model._rules import Apart, Clash, MinIfOpen, Quota, Rule, Sizes, Together
from allotter.formats import AssignProblem
from allotter.steps._limits import sides_of
from allotter.steps._reading import with_default
from allotter.steps._requests import AssignRequest
from allotter.steps._watching import Watcher

# The columns that stand for one of the file's options: itself, or one in each period.
ColsOf = Callable[[Hashable], list[Hashable]]


def rules_of(
    request: AssignRequest, problem: AssignProblem, cols_of: ColsOf, watcher: Watcher
) -> list[Rule]:
    rules: list[Rule] = []
    for rule, key in ((Together, "together"), (Apart, "apart")):
        rules += [rule(rows) for _, rows in _alike(problem, key) if len(rows) > 1]
    for _, options in _alike(problem, "clash"):
        rules += [Clash([col for each in options for col in cols_of(each)])] * (len(options) > 1)
    rules += [Quota(rows, min=low, max=high) for _, rows, low, high in quotas_of(request, problem)]
    if least := least_to_open(request, problem, watcher):
        rules.append(MinIfOpen({col: least[each] for each in least for col in cols_of(each)}))
    if sizes := marked(problem, "size"):
        rules.append(Sizes(sizes))
    return rules


def marked(problem: AssignProblem, key: str) -> dict[Hashable, Any]:
    return {who: v for each in problem.marks if each.key == key for who, v in each.said.items()}


def least_to_open(
    request: AssignRequest, problem: AssignProblem, watcher: Watcher
) -> dict[Hashable, int]:
    options = sides_of(problem)[1]
    least = with_default(marked(problem, "open-min") or None, "open_min", request, options, watcher)
    return dict.fromkeys(options, least) if isinstance(least, int) else dict(least or {})


def quotas_of(
    request: AssignRequest, problem: AssignProblem
) -> Iterator[tuple[str, list[Hashable], int, float]]:
    """Each one's kind as the file spells it, its rows, and its limits."""
    kinds = list(_alike(problem, "kind"))
    if request.quotas and not any(each.key == "kind" for each in problem.marks):
        raise InputError("a quota needs to know each row's kind: give that column the role kind")
    for wanted, low, high in request.quotas:
        found = [each for each in kinds if each[0].casefold() == wanted.strip().casefold()]
        if len(found) != 1:
            known = listing([f'"{kind}"' for kind, _ in kinds], 20) or "none"
            how_often = "stands in several columns" if found else "is nobody's"
            raise InputError(f'the kind "{wanted}" of a quota {how_often}: the kinds are {known}')
        yield *found[0], low, high


def _alike(problem: AssignProblem, key: str) -> Iterator[tuple[str, list[Hashable]]]:
    """Each text in a line of that role, and the members that have it."""
    for each in problem.marks:
        members = defaultdict(list)
        for member, text in each.said.items() if each.key == key else ():
            members[text].append(member)
        yield from members.items()
