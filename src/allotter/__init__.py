"""Who gets what, at the least cost: exact assignment and weighted set cover."""

from allotter._shared._errors import InfeasibleError, InputError, VerificationError
from allotter._shared._version import __version__ as __version__
from allotter.assignment import (
    Assignment,
    Assignments,
    assign,
    assign_k_best,
    assign_many,
    assign_ordered,
    verify,
)
from allotter.covering import Cover, cover

__all__ = [
    "Assignment",
    "Assignments",
    "Cover",
    "InfeasibleError",
    "InputError",
    "VerificationError",
    "assign",
    "assign_k_best",
    "assign_many",
    "assign_ordered",
    "cover",
    "verify",
]
