"""HiGHS: starting, watching and stopping it.

It runs in a child process. HiGHS looks at its clock and its callbacks only now and then, so only
a kill stops it at once; and its symbols clash with the copy of HiGHS in OR-Tools, so the caller's
process never imports it.

What it reports holds only within its tolerances: a caller checks that in exact arithmetic.
"""

from allotter._mip._program import Program, Status, Step
from allotter._mip._solve import solve

__all__ = ["Program", "Status", "Step", "solve"]
