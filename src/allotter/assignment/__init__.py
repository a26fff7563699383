"""Assignment problems: reading costs and limits, choosing a kernel, results, and their check."""

from allotter.assignment._assign import assign
from allotter.assignment._k_best import assign_k_best
from allotter.assignment._many import assign_many
from allotter.assignment._ordered import assign_ordered
from allotter.assignment._result import Assignment
from allotter.assignment._verify import verify

__all__ = ["Assignment", "assign", "assign_k_best", "assign_many", "assign_ordered", "verify"]
