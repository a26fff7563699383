"""Cells to roles: the only place that knows titles and habits."""
