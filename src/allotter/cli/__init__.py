"""The `allotter` command."""

from allotter.cli._run import run

__all__ = ["run"]
