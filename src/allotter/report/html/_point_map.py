"""The points and the pairs, drawn on a plain plane."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.model._inputs import PointSets
from allotter.report._views import Allocation

_MOST_DRAWN = 20_000  # of each kind, at about 25 bytes each
_SIZE, _MARGIN = 4000, 80


@dataclass(frozen=True)
class PointMap:
    """The texts are SVG paths."""

    width: int
    height: int
    dot: int
    pairs: str
    rows: str
    cols: str
    left_out: str
    is_sampled: bool
    axes: int


def point_map(allocation: Allocation, points: PointSets) -> PointMap:
    best, count = allocation.best, len(points.a)
    flat = _flattened(np.concatenate([points.a, points.b]), points.metric == "haversine")
    flat -= flat.min(axis=0)
    flat = np.rint(flat / (flat.max() or 1) * _SIZE).astype(int) + _MARGIN
    width, height = (flat.max(axis=0) + _MARGIN).tolist()
    flat[:, 1] = height - flat[:, 1]
    ends = _some(np.hstack([flat[best.rows], flat[count + best.cols]]))
    cols = _some(flat[count:]) if len(flat) - count <= _MOST_DRAWN else ends[:, 2:]
    return PointMap(
        width,
        height,
        dot=int(np.clip(_SIZE / 8 / np.sqrt(len(ends) + 1), 6, 36)),
        pairs="".join("M{} {}L{} {}".format(*pair) for pair in ends.tolist()),
        rows=_dots(ends[:, :2]),
        cols=_dots(cols),
        left_out=_dots(_some(flat[:count][allocation.row_loads() == 0])),
        is_sampled=max(len(best.rows), count, len(flat) - count) > _MOST_DRAWN,
        axes=points.a.shape[1],
    )


def _flattened(points: NDArray[np.float64], on_earth: bool) -> NDArray[np.float64]:
    if not on_earth:
        return np.pad(points, ((0, 0), (0, 1)))[:, :2]
    # The map is cut at the widest gap in longitude, so that the date line parts no neighbours.
    east = np.sort(points[:, 1] % 360)
    cut = east[np.diff(east, prepend=east[-1] - 360).argmax()]
    middle = np.radians((points[:, 0].min() + points[:, 0].max()) / 2)
    return np.stack([(points[:, 1] % 360 - cut) % 360 * np.cos(middle), points[:, 0]], axis=1)


def _some(lines: NDArray[np.int64]) -> NDArray[np.int64]:
    return lines[:: 1 + (len(lines) - 1) // _MOST_DRAWN] if len(lines) else lines


def _dots(points: NDArray[np.int64]) -> str:
    return "".join(f"M{x} {y}h0" for x, y in points.tolist())
