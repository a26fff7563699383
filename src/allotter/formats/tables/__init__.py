"""Spreadsheets to problems: `sheets/` gives cells, `guessing/` roles and `layouts/` the problem."""

from allotter.formats.tables._reading import read_assign_table, read_cover_table

__all__ = ["read_assign_table", "read_cover_table"]
