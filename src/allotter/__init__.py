"""Who gets what, at the least cost: exact assignment and weighted set cover."""

from allotter._errors import InfeasibleError, VerificationError

__version__ = "0.1.0"

__all__ = [
    "InfeasibleError",
    "VerificationError",
]
