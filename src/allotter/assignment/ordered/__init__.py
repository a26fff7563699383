"""The solver for answers that keep the order of the rows."""
