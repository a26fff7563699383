"""Bytes to cells, and cells to numbers, names, lists and times."""
