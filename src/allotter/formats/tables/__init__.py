"""Spreadsheets to problems.

`sheets/` gives cells. `roles/` has the reading, which says which cells play which role, and the
part of it that the user stated. `guessing/` fills in the rest, and `layouts/` builds the problem.
"""

from allotter.formats.tables._files import (
    read_assign_table,
    read_cover_table,
    read_limits,
    read_transport_table,
)

__all__ = ["read_assign_table", "read_cover_table", "read_limits", "read_transport_table"]
