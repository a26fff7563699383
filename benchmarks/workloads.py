"""The benchmark inputs that docs/performance.md refers to. Each depends only on its arguments."""

from itertools import pairwise

import numpy as np
from scipy.io import mmread
from scipy.sparse import csr_array, eye_array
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


def odd(seed):
    """A matrix of 12 to 2,400 a side, with a random mix of what real costs have. It may be
    infeasible, or overflow float32: skip those that SciPy refuses."""
    rng = np.random.default_rng(seed)
    m = int(rng.choice([rng.integers(20, 120), rng.integers(120, 400), rng.integers(400, 800)]))
    n = int(m * rng.choice([1, 1, 1, 1.01, 0.98, 1.3, 0.6, 3]))
    kind, pick = rng.integers(12), rng.choice
    a, b = rng.normal(size=(m, 2)), rng.normal(size=(n, 2))
    costs = [
        lambda: rng.random((m, n)),
        lambda: rng.pareto(pick([0.3, 0.7, 1.5]), (m, n)),
        lambda: cdist(a, b + pick([0, 1, 9])),
        lambda: cdist(a, b, "sqeuclidean"),
        lambda: np.outer(rng.random(m), rng.random(n)),
        lambda: np.exp(pick([3, 10, 25]) * rng.normal(size=(m, n))),
        lambda: np.abs(np.arange(m)[:, None] - np.arange(n)) ** pick([0.5, 1, 2]),
        lambda: (
            (rng.gumbel(size=(m, n)) + pick([1, 4]) * rng.normal(size=n)).argsort().argsort() + 1
        ),
        lambda: -np.log(rng.dirichlet(np.full(n, 0.3), m) + 1e-300),
        lambda: rng.poisson(pick([0.02, 0.5, 5]), (m, n)) * -1.0,
        lambda: rng.random((20, 30))[rng.integers(20, size=m)][:, rng.integers(30, size=n)],
        lambda: -np.exp(-cdist(a, b, "sqeuclidean") * pick([1, 30, 500])),
    ][kind]().astype(float)
    for chance, change in [
        (0.2, lambda c: c * rng.lognormal(0, 2, (m, 1))),
        (0.2, lambda c: c * rng.lognormal(0, 2, n)),
        (0.15, lambda c: c + 100 * rng.random(n)),
        (0.15, lambda c: c.round(int(rng.integers(0, 3)))),
        (0.15, np.negative),
        (0.35, lambda c: _gated(c, rng)),
        (0.15, lambda c: c.astype(np.float32)),
        (0.15, np.asfortranarray),
    ]:
        if rng.random() < chance:
            costs = change(costs)
    return costs


def _gated(costs, rng):
    filler, share = rng.choice([np.inf, 1e5, 1e9, 1e18]), rng.choice([0.1, 0.9, 0.99])
    at_random = rng.random() < 0.5
    out = rng.random(costs.shape) < share if at_random else costs > np.quantile(costs, 1 - share)
    return np.where(out, filler, costs)


def limited(seed):
    """(sparse integer costs, options of `assign`): choices, rotas and bids, 300 to 10,000 rows."""
    rng = np.random.default_rng(seed)
    m = int(rng.choice([300, 2000, 10000]))
    n = max(3, int(m / rng.choice([1, 1, 3, 10, 50, 0.5])))
    arcs = int(min(n, rng.choice([3, 5, 10, 30])))
    kind = rng.choice(["ranks", "popular", "near", "affinity", "ticks", "chain"])
    rows, ranks = np.repeat(np.arange(m), arcs), np.tile(np.arange(arcs), m)
    if kind == "near":
        homes = rng.normal(size=(m, 2))
        distance, cols = cKDTree(rng.random((n, 2)) * 6 - 3).query(homes, arcs)
        cols, costs = cols.ravel(), 1e5 * distance.ravel()
    elif kind == "chain":
        cols = (rows * n // m + ranks) % n
        costs = rng.integers(1000, size=m * arcs) + ranks * rng.choice([0, 1000])
    else:
        appeal = 1 / np.arange(1, n + 1) ** (0 if kind == "ranks" else rng.choice([0.5, 1]))
        cols, costs = rng.choice(n, m * arcs, p=appeal / appeal.sum()), ranks + 1
        if kind == "ticks":
            costs = rng.random(m * arcs) < 0.3
        elif kind == "affinity":
            costs = 1e4 * (1 - rng.beta(2, 5, m * arcs) * rng.random(n)[cols])
    _, first = np.unique(rows * n + cols, return_index=True)
    row_max = int(rng.choice([1, 1, 1, 3]))
    col_max = int(np.ceil(m * row_max / n * rng.choice([0.8, 1, 1.05, 1.5])))
    options = {"row_max": row_max, "col_max": col_max, "partial": True}
    if rng.random() < 0.3:
        options |= {"col_group": np.arange(n) // 4, "group_max": 3 * col_max}
    entries = costs[first].astype(np.int64), (rows[first], cols[first])
    return csr_array(entries, shape=(m, n)), options


def points(family, rows, cols, seed=0):
    """Two point sets."""
    rng = np.random.default_rng(seed)
    if family == "square":
        return rng.random((rows, 2)), rng.random((cols, 2))
    if family == "spread":  # a heap moved onto a square
        return rng.normal(scale=0.2, size=(rows, 2)), rng.random((cols, 2))
    if family == "cube":
        return rng.normal(scale=0.2, size=(rows, 3)), rng.random((cols, 3))
    if family == "jitter":  # particles, one frame later
        a = rng.random((max(rows, cols), 2))
        return a[:rows], rng.permutation(a + rng.normal(scale=len(a) ** -0.5, size=a.shape))[:cols]
    raise ValueError(family)


POINTS = ("square", "spread", "cube", "jitter")


def masses(rows, cols, seed=0):
    """(supply, demand) as floats that each sum to 1."""
    rng = np.random.default_rng(seed)
    supply, demand = rng.gamma(2, size=rows), rng.gamma(2, size=cols)
    return supply / supply.sum(), demand / demand.sum()


def pivots(file):
    """A Matrix Market file as integer costs: the cheapest matching has the largest product."""
    costs = csr_array(mmread(file))
    costs.eliminate_zeros()
    logs = -np.log(np.abs(costs.data))
    costs.data = np.round((logs - logs.min() + 1) * 1e6).astype(np.int64)
    return costs


def pace(text):
    """A hitting set or dominating set instance, as a row per element and a column per set."""
    head, *lines = (line.split() for line in text.splitlines() if line and line[0] != "c")
    n, members = int(head[2]), np.array([word for line in lines for word in line], int) - 1
    ones = np.ones(len(members), np.int8)
    if head[1] == "hs":
        return csr_array((ones, members, np.cumsum([0, *map(len, lines)])), shape=(len(lines), n))
    edges = csr_array((ones[::2], (members[::2], members[1::2])), shape=(n, n))
    return csr_array(edges + edges.T + eye_array(n) > 0).astype(np.int8)


def crowded(n, share, seed=0):
    """Set cover at unit costs that a few large sets solve: a row per element, a column per set."""
    return csr_array(np.random.default_rng(seed).random((n, n)) < share)
