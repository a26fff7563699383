"""A line for each person and for each place, with its coordinates and its limits."""

from pathlib import PurePath

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.model._inputs import PointSets
from allotter.formats._stops import suggest
from allotter.formats.tables.layouts._draft import Draft
from allotter.formats.tables.layouts._grid import mark_of
from allotter.formats.tables.layouts._limits import LimitArguments, limit_lines
from allotter.formats.tables.layouts._members import Members
from allotter.formats.tables.layouts._people import name_rows
from allotter.formats.tables.roles._places import spell_cols
from allotter.formats.tables.roles._reading import Reading
from allotter.formats.tables.sheets._cells import Kind
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._numbers import read_numbers
from allotter.formats.tables.sheets._sheet import Table

_COST_TITLES = {"haversine": "Kilometres", "sqeuclidean": "Squared distance"}


def read_points(people: Reading, places: Reading, metric: str, jobs: tuple[Job, Job]) -> Draft:
    limits, sides, points = LimitArguments(jobs[0]), list[Members](), []
    origin = f" from {PurePath(places.sheet.where).name}"
    for reading, job, roles in zip((people, places), jobs, ("roles", "limits_roles"), strict=True):
        table, members = name_rows(reading, job, roles)
        if any(line.is_row for line in reading.lines):
            raise table.error("beside coordinates, a limit is a column")
        mark = mark_of(table, reading, job)
        points.append(_coordinates(table.pick(cols=list(reading.point)), mark, metric, roles))
        lines = limit_lines(table, reading, mark, across=False)
        limits.add(lines, "col" if sides else "row", members.labels, origin * len(sides))
        sides.append(members)
    costs = PointSets(points[0], points[1], metric, sides[0].for_solver(), sides[1].for_solver())
    return Draft("points", sides[0], sides[1], costs, _COST_TITLES.get(metric, "Distance"), limits)


def _coordinates(cells: Table, mark: str, metric: str, roles: str) -> NDArray[np.float64]:
    cells.refuse(~cells.holds(Kind.NUMBER), "is not a number, as a coordinate must be")
    points = read_numbers(cells, mark).astype(np.float64)
    if metric == "haversine" and points.shape[1] != 2:
        raise cells.error("haversine needs two coordinates: latitude, and then longitude")
    if metric == "haversine" and (is_beyond := np.abs(points[:, 0]) > 90).any():
        swapped = {roles: [("point", spell_cols(cells.cols[::-1].tolist()))]}
        raise cells.cell_error(
            2 * int(is_beyond.argmax()),
            "is no latitude, which lies between -90 and 90. Are latitude and longitude swapped?",
            suggest("If they are swapped", **swapped),
        )
    return points
