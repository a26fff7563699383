"""Cells and roles to a problem."""
