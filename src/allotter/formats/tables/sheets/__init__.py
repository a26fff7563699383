"""Bytes to cells, and cells to numbers, names and lists."""
