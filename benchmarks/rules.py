"""Side rules, beside the plain integer program in HiGHS; and what periods add to a solve."""

import gzip
import math
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import highspy
import numpy as np
from scipy.sparse import csc_array

import allotter
from benchmarks import workloads
from benchmarks.measure import Row, best_time, check_totals

PEER = "plain HiGHS"
KINDS = (
    *("open", "together", "apart", "quota", "clash"),
    *("open together", "together apart", "apart quota", "open quota", "open together apart quota"),
)
SECONDS = 30


def as_rules(listed):
    return [getattr(allotter.rules, name)(first, **more) for name, first, more in listed]


def plain_lines(shape, options, listed):
    """Each line as (variables, coefficients, low, high), and the number of variables."""
    (height, width), given = shape, {name: first for name, first, _ in listed}
    x = np.arange(height * width).reshape(shape)
    is_open = x.size + np.arange(width if "MinIfOpen" in given else 0)
    sizes, most = given.get("Sizes", np.ones(shape)), np.broadcast_to(options["col_max"], width)

    def times_open(col, variables, coefficients, low, high):
        if not len(is_open):
            return [(variables, coefficients, low, high)]
        both = np.append(variables, is_open[col])
        return [
            (both, np.append(coefficients, -low), 0, math.inf),
            (both, np.append(coefficients, -high), -math.inf, 0),
        ]

    lines = [(row, np.ones(width), options["row_min"], options["row_max"]) for row in x]
    for col in range(width):
        lines += times_open(col, x[:, col], sizes[:, col], given.get("MinIfOpen", 0), most[col])
    for name, members, more in listed:
        ones = np.ones(np.size(members))
        if name == "Together":
            lines += [(both, [1, -1], 0, 0) for both in x[members].T]
        elif name in ("Apart", "Clash"):
            lines += [
                (few, ones, 0, 1) for few in (x[members].T if name == "Apart" else x[:, members])
            ]
        elif name == "Quota":
            for col in range(width):
                lines += times_open(col, x[members, col], ones, more["min"], more["max"])
    return lines, x.size + len(is_open)


def plain_program(costs, options, listed, seconds=math.inf):
    """The time of HiGHS alone, its total, and whether it is proved."""
    lines, size = plain_lines(costs.shape, options, listed)
    variables, coefficients, low, high = zip(*lines, strict=True)
    at = np.repeat(np.arange(len(lines)), list(map(len, variables)))
    matrix = csc_array((np.concatenate(coefficients), (at, np.concatenate(variables))))
    model = highspy.HighsLp()
    model.num_row_, model.num_col_ = matrix.shape
    model.col_cost_ = np.append(costs, np.zeros(size - costs.size))
    model.col_lower_, model.col_upper_ = np.zeros(size), np.ones(size)
    model.row_lower_, model.row_upper_ = np.array(low, float), np.array(high, float)
    model.integrality_ = [highspy.HighsVarType.kInteger] * size
    model.a_matrix_.start_, model.a_matrix_.index_ = matrix.indptr, matrix.indices
    model.a_matrix_.value_ = matrix.data
    highs = highspy.Highs()
    settings = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": seconds}
    for name, value in settings.items():
        highs.setOptionValue(name, value)
    start = time.perf_counter()
    highs.passModel(model)
    highs.run()
    is_proved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return time.perf_counter() - start, round(highs.getInfo().objective_function_value), is_proved


def school_row(pupils, kinds, seed=0):
    costs, options, listed = workloads.school(pupils, kinds.split(), seed)
    theirs, total, _ = plain_program(costs, options, listed)
    solve = partial(allotter.assign, costs, rules=as_rules(listed), threads=1, **options)
    ours, result = best_time(solve, budget=1, most=3)
    name = f"{pupils} pupils: {kinds}"
    check_totals(name, result.total, {PEER: total})
    return Row("side rules: school", name, ours, {PEER: theirs})


def large_row(kinds, seed=0):
    costs, options, listed = workloads.school(3000, kinds.split(), seed)
    solve = partial(allotter.assign, costs, rules=as_rules(listed), time_limit=SECONDS, **options)
    ours, result = best_time(solve, most=1)
    note = "proved" if result.optimal else f"{result.gap:.2%} from its bound"
    return Row(f"side rules: 3,000 pupils in {SECONDS} s", kinds, ours, note=note)


def sizes_row(path):
    agents, jobs, *numbers = map(int, gzip.decompress(path.read_bytes()).split())
    costs, sizes = np.reshape(numbers[:-agents], (2, agents, jobs)).transpose(0, 2, 1)
    options = {"row_min": 1, "row_max": 1, "col_max": numbers[-agents:]}
    listed = [("Sizes", sizes, {})]
    theirs, total, is_proved = plain_program(costs, options, listed, SECONDS)
    solve = partial(allotter.assign, costs, rules=as_rules(listed), time_limit=SECONDS, **options)
    ours, result = best_time(solve, most=1)
    note = f"{result.total}{', proved' * result.optimal}; {PEER} {total}{', proved' * is_proved}"
    return Row(
        f"side rules: sizes in {SECONDS} s", path.name.split(".")[0], ours, {PEER: theirs}, note
    )


def periods_row():
    costs, _, _ = workloads.school(2000, ())
    ours, result = best_time(partial(allotter.assign, costs, periods=4, col_max=15))
    theirs, whole = best_time(partial(allotter.assign, costs, row_min=4, row_max=4, col_max=60))
    check_totals("periods", result.total, {"no colouring": whole.total})
    return Row("periods", "2,000 rows, 4 periods", ours, {"no colouring": theirs})


def rows(data: Path | None) -> Iterator[Row]:
    for pupils in (240, 600):
        for kinds in KINDS:
            yield school_row(pupils, kinds)
    yield from map(large_row, KINDS)
    yield from map(sizes_row, sorted((data / "sizes").iterdir()) if data else ())
    yield periods_row()
