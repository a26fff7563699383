"""Sets of points that are hard for a tree, and their matrices by other means."""

import numpy as np
from scipy.spatial.distance import cdist

PLANAR = ("plain", "one place", "line", "lattice", "far apart", "clusters", "near 1e8", "64 axes")
ON_EARTH = ("globe", "poles", "date line", "antipodes")
KINDS = [(k, m) for k in PLANAR for m in ("euclidean", "sqeuclidean", "cityblock")]
KINDS += [(kind, "haversine") for kind in ON_EARTH]


def cloud(kind, count, rng, side):
    unit = rng.random((count, 2))
    return {
        "plain": lambda: rng.normal(size=(count, 3)) * (1 + side),
        "one place": lambda: unit * (rng.random((count, 1)) < 0.2),
        "line": lambda: unit[:, :1] * [3, 4] + side,
        "lattice": lambda: np.floor(unit * 12),
        "far apart": lambda: unit + 1000 * side,
        "clusters": lambda: np.floor(unit * 3) + 1e-6 * rng.normal(size=unit.shape),
        "near 1e8": lambda: unit + 1e8,
        "64 axes": lambda: rng.normal(size=(count, 64)),
        "globe": lambda: (unit - 0.5) * [180, 720],
        "poles": lambda: np.minimum(unit * [2, 360] + [88.5, 0], [90, 360]) * rng.choice([-1, 1]),
        "date line": lambda: (unit + np.array([10, 359.5])) % 360 - [0, 180],
        "antipodes": lambda: unit * 1e-3 + [0, 180 * side],
    }[kind]()


def matrix(a, b, metric):
    if metric != "haversine":
        return cdist(a, b, metric)
    (north, east), (other_north, other_east) = np.radians(a).T[:, :, None], np.radians(b).T
    # Vincenty's form, which is well conditioned at every distance.
    sin, cos, turn = np.sin, np.cos, other_east - east
    across = cos(north) * sin(other_north) - sin(north) * cos(other_north) * cos(turn)
    along = sin(north) * sin(other_north) + cos(north) * cos(other_north) * cos(turn)
    return 6371.0088 * np.arctan2(np.hypot(cos(other_north) * sin(turn), across), along)


def random_options(rng, costs):
    height, width = costs.shape
    options = {}
    for side, count, other in (("row", height, width), ("col", width, height)):
        if rng.random() < 0.4:
            options[f"{side}_max"] = rng.integers(0, 3 + 2 * other // count, count)
            if rng.random() < 0.3:
                options[f"{side}_min"] = options[f"{side}_max"] // rng.integers(1, 4)
    if rng.random() < 0.2:
        options["col_group"] = rng.integers(0, 3, width)
        options["group_max"] = int(rng.integers(2, height + 2))
        options["group_min"] = int(rng.integers(0, 3))
    for name, share, value in (
        ("maximize", 0.15, True),
        ("partial", 0.3, True),
        ("fill", 0.05, False),
        ("cost_limit", 0.25, float(rng.choice([*np.quantile(costs, [0.02, 0.5]), 1e300, -1]))),
        ("forced", 0.2, [(int(rng.integers(height)), int(rng.integers(width)))]),
        ("objective", 0.1, "bottleneck"),
        ("even", 0.1, str(rng.choice(["rows", "cols"]))),
        ("seed", 0.1, 5),
    ):
        if rng.random() < share:
            options[name] = value
    return options
