"""Who gets what, at the least cost: exact assignment and weighted set cover."""

from allotter._shared._errors import InfeasibleError, VerificationError
from allotter.assignment import (
    Assignment,
    assign,
    assign_k_best,
    assign_many,
    assign_ordered,
    verify,
)
from allotter.covering import Cover, cover

__version__ = "0.1.0"

__all__ = [
    "Assignment",
    "Cover",
    "InfeasibleError",
    "VerificationError",
    "assign",
    "assign_k_best",
    "assign_many",
    "assign_ordered",
    "cover",
    "verify",
]
