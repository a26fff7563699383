"""Weighted set cover: reading sets, the search's wiring, the HiGHS engine and results."""

from allotter.covering._cover import cover
from allotter.covering._result import Cover

__all__ = ["Cover", "cover"]
