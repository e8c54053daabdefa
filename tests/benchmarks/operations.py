"""Time per counted operation, from 20 to 300 failures: a loop left uncounted makes it rise."""

import random
import statistics
import time

import networkx as nx

from tests.benchmarks.harness import barabasi_albert, grid
from vfco_engine import Graph

FAILURES = 20, 75, 300
ROUNDS = 15
"""Each round times all three numbers of failures, so that drift falls on them alike."""


def families(n):
    return {
        "path": Graph.from_networkx(nx.path_graph(n)),
        "star": Graph.from_networkx(nx.star_graph(n - 1)),
        "grid": grid(n),
        "hubs": barabasi_albert(n),
    }


def time_per_operation(report, what, update, graph, pool):
    """Fail vertex 0, a hub where there is one, and others from ``pool``. Tables fill first."""
    rng, samples = random.Random(0), {failures: [] for failures in FAILURES}
    for _ in range(ROUNDS):
        for failures in FAILURES:
            failed = [graph.vertices[v] for v in (0, *rng.sample(pool, failures - 1))]
            state = update(failed)  # also frees the last state, which may be far larger
            start = time.perf_counter()
            state = update(failed)
            samples[failures].append((time.perf_counter() - start) / sum(state.work.values()))
    costs = [1e9 * statistics.median(times) for times in samples.values()]
    report.note(f"{what}: {', '.join(f'{cost:,.0f}' for cost in costs)} ns per operation")
    report.target(f"{what}: its rise to 300 failures", costs[-1] / costs[0], at_most=4, unit="×")
    report.target(f"{what}: its spread", max(costs) / min(costs), at_most=4, unit="×")
