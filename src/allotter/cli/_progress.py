"""What standard error shows while the steps run: how the file was read, and long work."""

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager

from allotter.cli._requests import flag_of
from allotter.cli._streams import say
from allotter.formats import AssignProblem, CoverProblem
from allotter.steps import Watcher


class QuietWatcher(Watcher):
    def working(self, activity: str) -> AbstractContextManager[Callable[[str], None]]:
        return working(activity)


class TerminalWatcher(QuietWatcher):
    warnings: tuple[str, ...] = ()  # for a run that ends with no result to carry them

    def has_read(self, problem: AssignProblem | CoverProblem) -> None:
        self.warnings = problem.warnings
        say(problem.summary)
        for note in problem.notes:
            say(note if note.lower().startswith(("note:", "warning:")) else f"note: {note}")

    def overridden(self, argument: str, value: float) -> None:
        cause = "because the file sets that limit for each one"
        say(f"note: {flag_of(argument)} {value} changes nothing, {cause}")


@contextmanager
def working(activity: str) -> Iterator[Callable[[str], None]]:
    """On a terminal, shows the activity and its time until the block ends. It can be reworded."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    console = Console(stderr=True)
    with Progress(
        SpinnerColumn("line" if console.options.ascii_only else "dots"),
        TextColumn("{task.description}", markup=False),
        TimeElapsedColumn(),
        console=console,
        transient=True,
        redirect_stdout=False,
        disable=not console.is_interactive,
    ) as progress:
        task = progress.add_task(activity)
        yield lambda text: progress.update(task, description=text)
