"""How the steps tell their caller what they are doing."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext

from allotter.formats import AssignProblem, CoverProblem


class Watcher:
    """This one ignores it all."""

    def working(self, activity: str) -> AbstractContextManager[Callable[[str], None]]:
        """A long step lasts as long as the block, and is given a way to reword its activity."""
        return nullcontext(lambda _: None)

    def has_read(self, problem: AssignProblem | CoverProblem) -> None:
        """Before any solving, which may be long or fail."""

    def overridden(self, argument: str, value: float) -> None:
        """A limit of the request changes nothing, as the file sets it for every member."""
