"""UnbreakableOracle: build times, work that ignores n, and the number of stored torsos."""

import math
import random
import statistics
from itertools import combinations, pairwise

import networkx as nx

from tests.benchmarks.harness import corpus_file, median_seconds, timed
from vfco_engine import Graph, UnbreakableOracle, read_graph
from vfco_engine.unbreakable import MODES, estimate_build_seconds

K = 2
SIZES = 100, 1000, 10_000


def run(report):
    _, seconds = timed(UnbreakableOracle, nx.ladder_graph(100), K)
    report.note(f"first build, with compiling or loading the kernels: {seconds:.1f} s")
    _building(report)
    _flat_work(report)
    _stored_torsos(report)


def _building(report):
    graphs = {
        "grid": nx.grid_2d_graph(15, 20),
        "ladder": nx.ladder_graph(150),
        "tree": nx.random_labeled_tree(300, seed=1),
        "sparse random": nx.gnm_random_graph(300, 400, seed=1),
        "geometric": nx.random_geometric_graph(300, 0.085, seed=1),
        "cubic": nx.random_regular_graph(3, 300, seed=1),
        "scale-free": nx.barabasi_albert_graph(300, 2, seed=1),
        "chain of blocks": _chain(300),
    }
    seconds = {name: timed(UnbreakableOracle, graph, 3)[1] for name, graph in graphs.items()}
    slowest = max(seconds, key=seconds.get)
    what = f"build, 300 vertices, k = 3, the slowest of {len(graphs)} families ({slowest})"
    report.target(what, seconds[slowest], at_most=2, unit=" s")
    if path := corpus_file("real/power.gml", report):
        graph = read_graph(path)
        for k, limit in (2, 30), (3, 120):
            oracle, seconds = timed(UnbreakableOracle, graph, k)
            report.target(f"build, power.gml, k = {k}", seconds, at_most=limit, unit=" s")
            estimate = estimate_build_seconds(graph, k)
            report.note(f"  {len(oracle.decomposition):,} bags; estimated {estimate:.1f} s")


def _chain(n):
    """Cliques of 7 vertices, each joined to the next by two edges."""
    blocks = [range(start, start + 7) for start in range(0, n - 3, 7)]
    edges = [edge for block in blocks for edge in combinations(block, 2)]
    edges += [(first[i - 2], second[i]) for first, second in pairwise(blocks) for i in (0, 1)]
    return Graph.from_edges(edges)


def _flat_work(report):
    oracles = {n: UnbreakableOracle(_chain(n), K) for n in SIZES}
    for mode in MODES:
        costs = {n: _costs(oracle, mode, report) for n, oracle in oracles.items()}
        for i, phase in enumerate(("update", "query")):
            growth = max(cost[i] for cost in costs.values()) / costs[SIZES[0]][i]
            what = f"{mode}: growth of mean counted work per {phase}, 10² to 10⁴ vertices"
            report.target(what, growth, at_most=1.5, unit="×")


def _costs(oracle, mode, report):
    rng, vertices = random.Random(0), oracle.graph.vertices
    sets = [rng.sample(vertices, K) for _ in range(400)]
    queries = [(oracle.update(failed, mode), *rng.sample(vertices, 2)) for failed in sets]
    update = statistics.mean(sum(state.work.values()) for state, _, _ in queries)
    query = statistics.mean(sum(state.query_work(u, v).values()) for state, u, v in queries)
    updating = median_seconds(lambda failed: oracle.update(failed, mode), sets)
    asking = median_seconds(lambda item: item[0].connected(*item[1:]), queries)
    report.note(
        f"{mode}, n = {len(vertices):,}: update {update:.1f} operations, {updating * 1e6:.0f} µs; "
        f"query {query:.1f} operations, {asking * 1e6:.0f} µs"
    )
    return update, query


def _stored_torsos(report):
    """The tree of a chain is two long paths, which is the worst case."""
    for hops in 2, 4:
        shares = []
        for n in SIZES:
            oracle, seconds = timed(UnbreakableOracle, _chain(n), K, hops=hops)
            nodes, stored = len(oracle.decomposition), len(oracle.structures.torsos)
            shares.append(stored / (nodes * math.log2(nodes)))
            report.note(
                f"{hops} hops, n = {oracle.graph.n:,}: {nodes:,} bags, {stored:,} torsos of "
                f"{len(oracle.structures.tables.torsos)} shapes, built in {seconds:.2f} s"
            )
        report.target(f"{hops} hops: stored torsos ÷ (b log₂ b), b bags", max(shares), at_most=1)
