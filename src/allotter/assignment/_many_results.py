"""Pickles of version 1 name this module for the results of `assign_many`."""

from allotter.assignment.model._many_results import Assignments, Block, Packed

__all__ = ["Assignments", "Block", "Packed"]
