"""From a file to a problem, an answer and its view. Nothing here prints, or knows a flag."""

from allotter.steps._allocating import LimitsNotTakenError, allocate
from allotter.steps._inspecting import FILES, inspect
from allotter.steps._limits import CrossedLimitsError
from allotter.steps._requests import AssignRequest, CoverRequest, Request
from allotter.steps._selecting import select
from allotter.steps._shipping import ship
from allotter.steps._shortage import NoAllocationError
from allotter.steps._watching import Watcher

__all__ = [
    "FILES",
    "AssignRequest",
    "CoverRequest",
    "CrossedLimitsError",
    "LimitsNotTakenError",
    "NoAllocationError",
    "Request",
    "Watcher",
    "allocate",
    "inspect",
    "select",
    "ship",
]
