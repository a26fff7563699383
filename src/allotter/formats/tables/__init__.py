"""Spreadsheets to problems, in steps that all layouts share.

1. `_delimited` and `_workbooks` turn bytes into sheets of cells.
2. `_cells` says what kind of thing a cell holds, and `_numbers` reads its value.
3. `_finding` finds the table in a sheet, and `_columns` says what each column is for.
4. `_layouts` recognises the layout, with `_choice_columns` and `_pair_columns`.
5. `_grid`, `_pairs`, `_choices` or `_skills` reads it, and `_people` says which row is whose.
"""

from allotter.formats.tables._reading import read_assign_table, read_cover_table

__all__ = ["read_assign_table", "read_cover_table"]
