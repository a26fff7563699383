"""Quantities: dense costs with masses, sparse costs with whole amounts, and huge amounts."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import allotter
from benchmarks import workloads
from benchmarks.measure import Row, best_time, race

DENSE, SPARSE, HUGE = "masses", "whole amounts, sparse", "amounts of 10**12"
SHAPES = ((1000, 1000), (3000, 3000), (10_000, 100))


def with_pot(costs, supply, demand):
    import ot

    return lambda: ot.emd2(supply, demand, costs, numItermax=10**9)


def with_ortools(costs, supply, demand):
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    def solve():
        flow, pairs = SimpleMinCostFlow(), costs.tocoo()
        room = np.minimum(supply[pairs.row], demand[pairs.col])
        heads = len(supply) + pairs.col
        flow.add_arcs_with_capacity_and_unit_cost(pairs.row, heads, room, pairs.data)
        flow.set_nodes_supplies(np.arange(sum(costs.shape)), np.append(supply, -demand))
        assert flow.solve() == flow.OPTIMAL
        return flow.optimal_cost()

    return solve


def whole_amounts(costs, most, seed=0):
    """The loads of a random plan, so that all can be sent."""
    plan = costs.copy()
    plan.data = np.random.default_rng(seed).integers(0, most, costs.nnz)
    return plan.sum(axis=1), plan.sum(axis=0)


def compare(group, name, problem, peers):
    ours, result = best_time(partial(allotter.transport, *problem, threads=1))
    peers = {peer: partial(prepare, *problem) for peer, prepare in peers.items()}
    return Row(group, name, ours, *race(name, result.total, peers))


def rows(data: Path | None) -> Iterator[Row]:
    for shape in SHAPES:
        for family in workloads.DENSE:
            problem = workloads.dense(family, *shape), *workloads.masses(*shape)
            yield compare(
                DENSE, f"{family} {shape[0]:,} x {shape[1]:,}", problem, {"POT": with_pot}
            )
    for family in ("random", "nearest"):
        for arcs in (5, 10, 40):
            costs = workloads.sparse(family, 10_000, arcs)
            problem = costs, *whole_amounts(costs, 200)
            yield compare(
                SPARSE, f"{family}, {arcs} pairs a row", problem, {"OR-Tools": with_ortools}
            )
    for family in ("ints", "product"):
        costs = workloads.dense(family, 1000, 1000).astype(np.int64)
        times = []
        for size in (10**12, 1000):
            amounts = (
                (each * 1000 * size).astype(np.int64) for each in workloads.masses(1000, 1000)
            )
            times.append(best_time(partial(allotter.transport, costs, *amounts, threads=1))[0])
        yield Row(HUGE, family, times[0], {"amounts of 1,000": times[1]})
