"""The solver for side rules: a flow where that obeys them, and else an integer program."""

from allotter.assignment.program._solve import solve_program

__all__ = ["solve_program"]
