"""`Distances`: reads and checks two sets of points."""

from collections import Counter
from functools import cached_property
from typing import Any

import numpy as np

from allotter._core.points import EARTH_RADIUS, is_plain, matrix
from allotter._shared._arrays import as_array, is_array
from allotter._shared._errors import InputError
from allotter._shared._frames import is_pandas_frame, read_frame
from allotter._shared._numbers import real
from allotter._shared._wording import counted, listing
from allotter.assignment.model._costs import Labels
from allotter.assignment.model._pattern import Floats, Mask
from allotter.assignment.model._points import METRICS, PointCosts

_FARTHEST = 1e100  # squares and their sums then stay far inside float64


class Distances:
    """Costs that are the distances from each point of `a`, a row, to each point of `b`, a column.

    Args:
        a, b: A point in each row. A pandas DataFrame brings its index as labels.
        metric: "euclidean", "sqeuclidean", "cityblock", or "haversine": kilometres over the Earth
            between points given as latitude and longitude, in degrees.

    Raises:
        ValueError: A coordinate is no finite number, or the dimensions differ.
    """

    __module__ = "allotter"

    def __init__(self, a: Any, b: Any, metric: str = "euclidean") -> None:
        if not (isinstance(metric, str) and metric in METRICS):
            known = listing([f'"{each}"' for each in METRICS], conjunction="or")
            raise InputError(f"metric must be {known}, not {metric!r}")
        # Plain arrays are only copied, as making their `_costs` takes as long as a small solve.
        self._plain: tuple[Floats, Floats, str] | None = None
        are_plain = is_plain(a, _FARTHEST) and is_plain(b, _FARTHEST) and a.shape[1] == b.shape[1]
        if are_plain and metric != "haversine":
            self._plain = a.copy(), b.copy(), metric
            return
        sides = _Side("a", a), _Side("b", b)
        dims = {side.points.shape[1] for side in sides if len(side.points)}
        if len(dims) > 1:
            first, second = (counted(side.points.shape[1], "coordinate") for side in sides)
            raise InputError(f"{sides[0].name(0)} has {first}, but {sides[1].name(0)} has {second}")
        for side in sides:
            side.points = side.points.reshape(len(side.points), max(dims, default=2))
        rows, cols = (side.on_earth() if metric == "haversine" else side.points for side in sides)
        self._costs = PointCosts(
            (len(rows), len(cols)),
            rows,
            cols,
            metric,
            row_labels=sides[0].labels,
            col_labels=sides[1].labels,
            also_by_position=not (is_pandas_frame(a) or is_pandas_frame(b)),
        )

    @cached_property
    def _costs(self) -> PointCosts:
        assert self._plain
        a, b, metric = self._plain
        return PointCosts((len(a), len(b)), a, b, metric, also_by_position=True)

    def _matrix_under(self, cells: int) -> Floats | None:
        """All the distances, if they are so few and between plain arrays."""
        if self._plain is None:
            return None
        a, b, metric = self._plain
        if len(a) * len(b) >= cells:
            return None
        clouds = a.ravel(), b.ravel(), a.shape[1], METRICS.index(metric)
        return matrix(clouds).reshape(len(a), len(b))

    def __repr__(self) -> str:
        return f"Distances(shape={self._costs.shape}, metric={self._costs.metric!r})"


class _Side:
    def __init__(self, argument: str, given: Any) -> None:
        self._argument = argument
        self.labels: Labels = None
        if frame := read_frame(given):
            given, self.labels = frame.cells, frame.row_labels
        if self.labels and len(set(self.labels)) < len(self.labels):
            label, count = Counter(self.labels).most_common(1)[0]
            raise InputError(
                f"{argument} has the label {label!r} {count} times: labels must differ"
            )
        self.points = self._numbers(as_array(given) if is_array(given) else given)
        if not np.abs(self.points).max(initial=0) <= _FARTHEST:
            self._refuse(~np.isfinite(self.points), "every coordinate must be a finite number")
            self._refuse(np.abs(self.points) > _FARTHEST, f"none may pass {_FARTHEST}")

    def name(self, at: int) -> str:
        return f"point {at if self.labels is None else self.labels[at]!r} of {self._argument}"

    def on_earth(self) -> Floats:
        if self.points.shape[1] != 2:
            found = counted(self.points.shape[1], "coordinate")
            raise InputError(f"{self.name(0)} has {found}: haversine takes latitude and longitude")
        swapped = "a latitude lies between -90 and 90. Are latitude and longitude swapped?"
        self._refuse(np.abs(self.points[:, :1]) > 90, swapped)
        north, east = np.radians(self.points[:, 0]), np.radians(np.fmod(self.points[:, 1], 360))
        ring = EARTH_RADIUS * np.cos(north)
        return np.stack([ring * np.cos(east), ring * np.sin(east), EARTH_RADIUS * np.sin(north)], 1)

    def _numbers(self, given: Any) -> Floats:
        try:
            cells = np.asarray(given)
        except ValueError:
            lengths = [np.size(point) for point in given]
            at = next((at for at, length in enumerate(lengths) if length != lengths[0]), 0)
            found = counted(lengths[at], "coordinate")
            raise InputError(f"{self.name(at)} has {found}, and the first {lengths[0]}") from None
        if cells.shape == (0,):
            return np.empty((0, 1))
        if cells.ndim != 2 or not cells.shape[1]:
            wanted = "a point in each row, even on a line"
            raise InputError(f"{self._argument} must have {wanted}, not the shape {cells.shape}")
        if cells.dtype.kind not in "biuf":
            for (at, _), cell in np.ndenumerate(np.array(given, object)):
                if real(cell) is None:
                    raise InputError(f"{self.name(at)} has {cell!r}, which is no number")
        points = np.array(cells, np.float64, order="C")
        if type(given) is not np.ndarray and np.ma.is_masked(given):
            points[np.ma.getmaskarray(given)] = np.nan
        return points

    def _refuse(self, is_bad: Mask, rule: str) -> None:
        if is_bad.any():
            at = int(is_bad.any(axis=1).argmax())
            raise InputError(f"{self.name(at)} is {tuple(self.points[at].tolist())}: {rule}")
