"""Who gets what, at the least cost: exact assignment and weighted set cover."""

from allotter._errors import InfeasibleError, VerificationError
from allotter.assignment import Assignment, assign
from allotter.covering import Cover, cover

__version__ = "0.1.0"

__all__ = [
    "Assignment",
    "Cover",
    "InfeasibleError",
    "VerificationError",
    "assign",
    "cover",
]
