"""The benchmark inputs that docs/performance.md refers to. Each depends only on its arguments."""

from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist


def dense(family, rows, cols, seed=0):
    """A float64 cost matrix."""
    rng = np.random.default_rng(seed)
    if family == "uniform":
        return rng.random((rows, cols))
    if family == "ints":
        return rng.integers(1, 1001, (rows, cols)).astype(float)
    if family == "ties":
        return rng.integers(1, 6, (rows, cols)).astype(float)
    if family == "plane":  # vehicles to riders
        return cdist(rng.random((rows, 2)), rng.random((cols, 2)))
    if family == "shifted":  # two clouds apart: every row wants the same few columns
        a, b = rng.normal(size=(rows, 2)), rng.normal(size=(cols, 2)) + 2
        return cdist(a, b, "sqeuclidean")
    if family == "embed":  # feature vectors
        return cdist(rng.normal(size=(rows, 64)), rng.normal(size=(cols, 64)))
    if family == "lowrank":  # scores of a small factor model
        return rng.random((rows, 4)) @ rng.random((4, cols))
    if family == "product":  # the classic worst case for shortest augmenting paths
        return np.outer(rng.permutation(rows) + 1.0, rng.permutation(cols) + 1.0)
    raise ValueError(family)


DENSE = ("uniform", "ints", "ties", "plane", "shifted", "embed", "lowrank", "product")


def sparse(family, n, arcs=10, seed=0):
    """An n x n integer CSR array with about `arcs` pairs a row and a full matching."""
    rng = np.random.default_rng(seed)
    rows = np.repeat(np.arange(n), arcs)
    if family == "random":
        cols = rng.integers(0, n, (n, arcs))
        cols[:, 0] = rng.permutation(n)
        costs = rng.integers(1, 1_000_001, n * arcs)
    elif family == "nearest":  # points to their neighbours in a jittered copy
        a = rng.random((n, 2))
        order = rng.permutation(n)
        b = np.empty_like(a)
        b[order] = a + rng.normal(scale=n**-0.5, size=(n, 2))
        cols = np.column_stack([order, cKDTree(b).query(a, arcs - 1)[1]])
        costs = 1 + (1e6 * np.linalg.norm(a[rows] - b[cols.ravel()], axis=1)).astype(np.int64)
    else:
        raise ValueError(family)
    _, first = np.unique(rows * n + cols.ravel(), return_index=True)
    return csr_array((costs[first], (rows[first], cols.ravel()[first])), shape=(n, n))


def siting(homes, sites, reach=0.08, seed=0):
    """Set cover with geometry: (a row per home, a column per site; site costs)."""
    rng = np.random.default_rng(seed)
    distance = cdist(rng.random((homes, 2)), rng.random((sites, 2)))
    serves = distance <= np.maximum(reach, distance.min(axis=1, keepdims=True))
    return csr_array(serves), rng.integers(50, 101, sites)


def tracking(path):
    """One matrix of 1 - overlap for each two consecutive frames of a MOT detection file."""
    table = np.loadtxt(path, delimiter=",")
    frames = [table[table[:, 0] == f, 2:6] for f in np.unique(table[:, 0])]
    matrices = []
    for before, after in pairwise(frames):
        a, b = before[:, None], after[None]
        low = np.maximum(a[..., :2], b[..., :2])
        high = np.minimum(a[..., :2] + a[..., 2:], b[..., :2] + b[..., 2:])
        shared = np.clip(high - low, 0, None).prod(-1)
        matrices.append(1 - shared / (a[..., 2:].prod(-1) + b[..., 2:].prod(-1) - shared))
    return matrices


def school(pupils, kinds, seed=0):
    """(costs, options of `assign`, rules), each rule as (class name, first argument, keywords).
    Six choices cost 1 to 6, and any other workshop 20. `kinds` is some of open, together, apart,
    quota and clash."""
    rng = np.random.default_rng(seed)
    shops = pupils // 12
    ranks = (rng.gumbel(size=(pupils, shops)) + rng.normal(size=shops)).argsort().argsort()
    costs = np.where(ranks >= shops - 6, shops - ranks, 20)
    each, crowd, rules = 3 if "clash" in kinds else 1, rng.permutation(pupils), []
    options = {"row_min": each, "row_max": each, "col_max": 18 * each}
    if "open" in kinds:
        rules.append(("MinIfOpen", 10 * each, {}))
    if "together" in kinds:
        rules += [
            ("Together", pair.tolist(), {}) for pair in crowd[: pupils // 6 * 2].reshape(-1, 2)
        ]
    if "apart" in kinds:
        rules += [
            ("Apart", few.tolist(), {}) for few in crowd[-(pupils // 20 * 4) :].reshape(-1, 4)
        ]
    if "quota" in kinds:
        seniors = np.flatnonzero(rng.random(pupils) < 0.3).tolist()
        rules.append(("Quota", seniors, {"min": 2 * each, "max": 6 * each}))
    if "clash" in kinds:
        rules += [("Clash", list(range(slot, shops, 4)), {}) for slot in range(4)]
    return costs, options, rules
