"""Workbooks to sheets.

python-calamine reads the values. It gives an empty string for an error cell and for a formula
with no value, and it allocates the rectangle around a sheet's cells however empty that is. So
each format is first surveyed here for those, and calamine runs in a process of its own, where a
damaged file cannot abort or hang the caller.
"""

from allotter.formats.tables.sheets._workbooks._workbook import Workbook, is_workbook

__all__ = ["Workbook", "is_workbook"]
