"""Programs for HiGHS, and a view of the processes that it runs in."""

import subprocess

import numpy as np

from allotter._mip import Program


def record_children(monkeypatch):
    children, start = [], subprocess.Popen

    def recorded(*arguments, **options):
        children.append(start(*arguments, **options))
        return children[-1]

    monkeypatch.setattr(subprocess, "Popen", recorded)
    return children


def program_of(costs, matrix, row_min, row_max):
    matrix = np.asarray(matrix)
    cols, rows = np.nonzero(matrix.T)
    starts = np.searchsorted(cols, np.arange(len(costs) + 1))
    bounds = np.array(row_min), np.array(row_max)
    return Program(np.array(costs), starts, rows, matrix[rows, cols], *bounds)


def easy():
    """The least is 3, from the first two."""
    return program_of([1, 2, 4], [[1, 1, 1]], [2], [2])


def endless():
    """A market split (Cornuéjols and Dawande), on which branch and bound takes days."""
    matrix = np.random.default_rng(0).integers(1, 100, (8, 70))
    halves = matrix.sum(axis=1) // 2
    return program_of(np.ones(70), matrix, halves, halves)
