"""Weighted set cover: reading sets, the search's wiring, the HiGHS engine and results."""

from allotter.covering._cover import cover
from allotter.covering._most import cover_most
from allotter.covering._result import Cover, Coverage

__all__ = ["Cover", "Coverage", "cover", "cover_most"]
