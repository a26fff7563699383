"""Dense costs beyond the eight standard families, made to find an input on which a peer wins."""

import numpy as np
from scipy.spatial.distance import cdist

from benchmarks import workloads


def _points(rng, rows, cols, dimensions=2):
    return rng.random((rows, dimensions)), rng.random((cols, dimensions))


def _clusters(rng, rows, cols):
    centres = 10 * rng.random((12, 2))
    a, b = (centres[rng.integers(0, 12, n)] + 0.05 * rng.normal(size=(n, 2)) for n in (rows, cols))
    return cdist(a, b)


def _with_holes(rng, costs, kept, filler):
    """Keeps a share of the pairs, and one full matching."""
    keep = rng.random(costs.shape) < kept
    size = min(costs.shape)
    keep[rng.permutation(costs.shape[0])[:size], rng.permutation(costs.shape[1])[:size]] = True
    return np.where(keep, costs, filler)


def _gated(rng, rows, cols, filler):
    distance = cdist(*_points(rng, rows, cols))
    return np.where(distance < 1.2 * max(rows, cols) ** -0.5, distance, filler)


def _padded(rng, rows, cols, axis):
    costs = rng.random((rows, cols))
    np.moveaxis(costs, axis, 0)[int(0.7 * costs.shape[axis]) :] = 1e6
    return costs


def _tracked(rng, rows, cols):
    points = rng.random((max(rows, cols), 2))
    moved = points + 0.1 * len(points) ** -0.5 * rng.normal(size=points.shape)
    return cdist(points[:rows], rng.permutation(moved)[:cols])


def _repeated(rng, rows, cols, kinds):
    return rng.random((kinds, kinds))[rng.integers(0, kinds, rows)][:, rng.integers(0, kinds, cols)]


def _grid(rng, rows, cols):
    a, b = _points(rng, rows, cols)
    return cdist(np.floor(30 * a), np.floor(30 * b), "cityblock")


def _lattice(rows, cols):
    return np.arange(rows, dtype=float)[:, None], np.arange(cols, dtype=float)


_FAMILIES = {
    "clusters": _clusters,
    "pareto": lambda g, r, c: g.pareto(0.5, (r, c)),
    "gains": lambda g, r, c: -g.pareto(1.0, (r, c)),
    "lognormal": lambda g, r, c: g.lognormal(0, 8, (r, c)),
    "normal": lambda g, r, c: g.normal(size=(r, c)),
    "sorted-line": lambda g, r, c: cdist(*(np.sort(p, 0) for p in _points(g, r, c, 1))),
    "line-squared": lambda g, r, c: cdist(*_points(g, r, c, 1), "sqeuclidean"),
    "line-root": lambda g, r, c: cdist(*_points(g, r, c, 1)) ** 0.5,
    "apart": lambda g, r, c: cdist(g.random((r, 2)), g.random((c, 2)) + 3),
    "farthest": lambda g, r, c: -cdist(*_points(g, r, c)),
    "grid": _grid,
    "tracked": _tracked,
    "offsets": lambda g, r, c: g.random((r, c)) + 100 * g.random((r, 1)) + 100 * g.random(c),
    "only-offsets": lambda g, r, c: g.random((r, 1)) + g.random(c),
    "scaled": lambda g, r, c: g.random((r, c)) * g.lognormal(0, 3, (r, 1)) * g.lognormal(0, 3, c),
    "same-rows": lambda g, r, c: np.tile(g.random(c), (r, 1)),
    "few-kinds": lambda g, r, c: _repeated(g, r, c, 10),
    "many-kinds": lambda g, r, c: _repeated(g, r, c, max(r // 8, 1)),
    "ranks": lambda g, r, c: np.argsort(g.random((r, c)) + g.random(c)).argsort().astype(float),
    "binary": lambda g, r, c: (g.random((r, c)) > 2 / c).astype(float),
    "constant": lambda g, r, c: np.ones((r, c)),
    "maximum": lambda g, r, c: np.maximum(*_lattice(r, c)),
    "modular": lambda g, r, c: np.multiply(*_lattice(r, c)) % 101,
    "triangle": lambda g, r, c: np.where(np.less_equal(*_lattice(r, c)), g.random((r, c)), np.inf),
    "forbidden": lambda g, r, c: _with_holes(g, g.random((r, c)), 0.01, np.inf),
    "shifted-holes": lambda g, r, c: _with_holes(g, workloads.dense("shifted", r, c), 0.3, np.inf),
    "filler": lambda g, r, c: _with_holes(g, g.random((r, c)), 0.01, 1e20),
    "filler-needed": lambda g, r, c: np.where(g.random((r, c)) < 2 / c, g.random((r, c)), 1e9),
    "gated": lambda g, r, c: _gated(g, r, c, 1e5),
    "overlaps": lambda g, r, c: _gated(g, r, c, 1.0),
    "padded-rows": lambda g, r, c: _padded(g, r, c, 0),
    "padded-cols": lambda g, r, c: _padded(g, r, c, 1),
}

DENSE = tuple(_FAMILIES)


def dense(family, rows, cols, seed=0):
    """A float64 cost matrix whose smaller side has a full matching."""
    return np.ascontiguousarray(_FAMILIES[family](np.random.default_rng(seed), rows, cols))
