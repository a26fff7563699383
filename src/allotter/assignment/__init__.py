"""Assignment problems: reading costs and limits, choosing a kernel, results, and their check."""

from allotter.assignment.calls._assign import assign
from allotter.assignment.calls._k_best import assign_k_best
from allotter.assignment.calls._many import assign_many
from allotter.assignment.calls._ordered import assign_ordered
from allotter.assignment.checking._verify import verify
from allotter.assignment.model._many_results import Assignments
from allotter.assignment.model._result import Assignment
from allotter.assignment.reading._distances import Distances

__all__ = [
    "Assignment",
    "Assignments",
    "Distances",
    "assign",
    "assign_k_best",
    "assign_many",
    "assign_ordered",
    "verify",
]
