"""The benchmark formats: OR-Library, Steiner triples and DIMACS."""

from allotter.formats.instances._recognition import ASSIGN, COVER, read_instance

__all__ = ["ASSIGN", "COVER", "read_instance"]
