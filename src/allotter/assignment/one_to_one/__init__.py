"""The solver for problems in which no maximum is above 1."""
