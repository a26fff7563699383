"""Set cover against HiGHS, and against the best known totals where HiGHS proves nothing."""

import math
import re
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import highspy
import numpy as np
from scipy.sparse import csc_array

import allotter
from allotter._core import covering as kernels
from allotter.formats import ReadOptions, load_source, read_cover
from benchmarks import workloads
from benchmarks.measure import Row, best_time, check_totals

SITING_SEEDS = range(4)
SMALL_PROBLEMS = 200


def rows(data: Path | None) -> Iterator[Row]:
    if data is not None:
        for name, matrix, costs, known in instances(data, r"scp[4-6a-e]\d+"):
            yield against_highs(
                "set cover: OR-Library 4 to 6 and A to E", name, matrix, costs, known
            )
        for instance in instances(data, r"scpnr[ef]\d+"):
            yield _alone("set cover: NRE and NRF, all threads", *instance, time_limit=60)
        for instance in instances(data, r"scpnr[gh]\d+"):
            yield _alone("set cover: NRG and NRH in 10 s", *instance, time_limit=10, threads=1)
        for instance in instances(data, r"rail\d+"):
            yield _alone("set cover: rail in 10 s", *instance, time_limit=10, threads=1)
    for seed in SITING_SEEDS:
        matrix, costs = workloads.siting(1000, 500, seed=seed)
        yield against_highs("set cover: siting", f"1,000 x 500, seed {seed}", matrix, costs)
    yield _small()


def instances(data, pattern):
    for line in (data / "optima.tsv").read_text().splitlines():
        file, _, known, _ = line.split("\t")
        name = Path(file).name.split(".")[0]
        if re.fullmatch(pattern, name):
            problem = read_cover(load_source(str(data / file)), ReadOptions())
            sets = problem.sets
            matrix = csc_array((np.ones(len(sets.sets)), (sets.elements, sets.sets)), sets.shape)
            yield name, matrix, problem.costs, int(known)


def _highs(matrix, costs):
    height, width = matrix.shape
    model = highspy.HighsLp()
    model.num_row_, model.num_col_ = height, width
    model.col_cost_, model.col_lower_, model.col_upper_ = costs, np.zeros(width), np.ones(width)
    model.row_lower_, model.row_upper_ = np.ones(height), np.full(height, highspy.kHighsInf)
    model.integrality_ = [highspy.HighsVarType.kInteger] * width
    model.a_matrix_.start_, model.a_matrix_.index_ = matrix.indptr, matrix.indices
    model.a_matrix_.value_ = np.ones(matrix.nnz)
    highs = highspy.Highs()
    for option, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}.items():
        highs.setOptionValue(option, value)
    highs.passModel(model)
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise AssertionError(f"HiGHS stopped with {highs.getModelStatus()}")
    return int(costs[np.array(highs.getSolution().col_value) > 0.5].sum())


def against_highs(group, name, matrix, costs, known=None):
    ours, result = best_time(partial(allotter.cover, matrix, costs, threads=1))
    theirs, total = best_time(partial(_highs, csc_array(matrix), costs))
    totals = {"HiGHS": total} if known is None else {"HiGHS": total, "optima.tsv": known}
    check_totals(name, result.total, totals | {"our bound": result.lower_bound})
    return Row(group, name, ours, {"HiGHS": theirs}, f"proved {result.total}")


def _alone(group, name, matrix, costs, known, **options):
    ours, result = best_time(partial(allotter.cover, matrix, costs, **options), most=1)
    if result.lower_bound > known:
        raise AssertionError(f"{name}: our bound {result.lower_bound} is above a total of {known}")
    bound = "proved" if result.optimal else f"bound {result.lower_bound}"
    return Row(group, name, ours, note=f"total {result.total}, {bound}, best known {known}")


def _small():
    """The mean over many different problems, so that the branch predictor cannot learn one."""
    rng = np.random.default_rng(0)
    problems = []
    for _ in range(SMALL_PROBLEMS):
        matrix = rng.random((24, 20)) < 0.25
        matrix[np.arange(24), rng.integers(0, 20, 24)] = True
        problems.append((matrix, csc_array(matrix), rng.integers(1, 1001, 20)))

    ours, totals = best_time(
        lambda: [allotter.cover(m, c, threads=1).total for m, _, c in problems]
    )
    theirs, expected = best_time(lambda: [_highs(m, c) for _, m, c in problems])
    for total, other in zip(totals, expected, strict=True):
        check_totals("20 sets", total, {"HiGHS": other})

    demands, none = np.ones(24, np.int32), np.empty(0, np.int32)
    start = time.perf_counter()
    for _, matrix, costs in problems:
        instance = kernels.Instance(matrix.indptr, matrix.indices, costs, demands, none)
        instance.search(none, math.inf, 1, 0, None)
    kernel = (time.perf_counter() - start) / SMALL_PROBLEMS
    return Row(
        "set cover: small",
        "20 sets, 24 elements",
        ours / SMALL_PROBLEMS,
        {"HiGHS": theirs / SMALL_PROBLEMS},
        f"{kernel * 1e3:.3f} ms in the kernel",
    )
