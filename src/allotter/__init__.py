"""Who gets what, at the least cost: exact assignment, transport and weighted set cover."""

from typing import TYPE_CHECKING

from allotter import rules
from allotter._shared._errors import InfeasibleError, InputError, VerificationError
from allotter._shared._version import __version__ as __version__
from allotter.assignment import (
    Assignment,
    Assignments,
    Distances,
    assign,
    assign_k_best,
    assign_many,
    assign_ordered,
    verify,
)
from allotter.covering import Cover, Coverage, cover, cover_most
from allotter.transporting import Transport, transport

__all__ = [
    "Assignment",
    "Assignments",
    "Cover",
    "Coverage",
    "Distances",
    "InfeasibleError",
    "InputError",
    "Table",
    "Transport",
    "VerificationError",
    "assign",
    "assign_k_best",
    "assign_many",
    "assign_ordered",
    "cover",
    "cover_most",
    "read_table",
    "rules",
    "transport",
    "verify",
]

if TYPE_CHECKING:
    from allotter.steps._read_table import Table, read_table
else:

    def __getattr__(name: str) -> object:
        """The readers load on first use, so that solving pays for none of them."""
        if name not in ("Table", "read_table"):
            raise AttributeError(f"module 'allotter' has no attribute {name!r}")
        from allotter.steps import _read_table

        return getattr(_read_table, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
