"""Assignment problems: reading costs and limits, choosing a kernel, results, and their check."""

from allotter.assignment._assign import assign
from allotter.assignment._result import Assignment

__all__ = ["Assignment", "assign"]
