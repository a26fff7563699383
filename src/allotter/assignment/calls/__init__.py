"""The public calls. Each reads the problem, chooses a solver and builds the result."""
