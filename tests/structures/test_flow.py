import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from tests.support import atlas, random_graph
from vfco_engine import Graph
from vfco_engine.structures.flow import FlowNetwork, _decompose


def naive_value(graph, capacity, supply, demand):
    network = nx.DiGraph()
    for v in range(graph.n):
        network.add_edge("source", (v, "in"), capacity=supply[v])
        network.add_edge((v, "in"), (v, "out"), capacity=capacity[v])
        network.add_edge((v, "out"), "sink", capacity=demand[v])
        network.add_edges_from(((v, "out"), (w, "in")) for w in graph.adjacent(v).tolist())
    return nx.maximum_flow_value(network, "source", "sink")


def assert_maximum(graph, rng, most):
    capacity, supply, demand = np.array(
        [[rng.choice([0, rng.randint(1, most), 1]) for _ in range(graph.n)] for _ in range(3)]
    )
    capacity += rng.randint(0, 2)
    flow = FlowNetwork(graph.offsets, graph.targets).route(capacity, supply, demand)
    assert flow.value == naive_value(graph, capacity, supply, demand)

    right = ~flow.left & ~flow.separator
    assert (
        flow.value == capacity[flow.separator].sum() + supply[right].sum() + demand[flow.left].sum()
    )
    assert not any(right[graph.adjacent(v)].any() for v in np.flatnonzero(flow.left))

    sent, taken = Counter(), Counter()
    used = nx.DiGraph(flow.edges.tolist())
    used.add_nodes_from(range(graph.n))
    for first, last, amount in flow.paths.tolist():
        sent[first] += amount
        taken[last] += amount
        assert amount > 0
        assert nx.has_path(used, first, last)
    assert all(w in graph.adjacent(v) for v, w in used.edges)
    for v in range(graph.n):
        assert sent[v] <= supply[v]
        assert taken[v] <= demand[v]
        assert max(sent[v], taken[v], used.out_degree(v)) <= flow.load[v] <= capacity[v]


def test_every_small_graph():
    rng = random.Random(0)
    for graph in atlas(6)[1:]:
        assert_maximum(Graph.from_networkx(graph), rng, 3)


@pytest.mark.parametrize("most", [1, 6, 10**12])
def test_seeded_graphs(most):
    for seed in range(100):
        assert_maximum(Graph.from_networkx(random_graph(seed, 2, 50)), random.Random(seed), most)


def test_a_cycle_in_the_flow_is_on_no_path():
    """One unit goes 0 → 1 → 3, and another circles 1 → 2 → 1."""
    graph = Graph(range(4), [(0, 1), (1, 2), (1, 3)])
    first, head, _, forward = FlowNetwork(graph.offsets, graph.targets)._arrays
    tails = np.repeat(np.arange(8), np.diff(first))
    path, cycle = [(0, 1), (1, 2), (2, 3), (3, 6), (6, 7)], [(2, 3), (3, 4), (4, 5), (5, 2)]

    def amounts(arcs):
        return forward * np.array([arcs.count(arc) for arc in zip(tails, head, strict=True)])

    sent, taken = np.array([1, 0, 0, 0]), np.array([0, 0, 0, 1])
    paths, on_paths = _decompose(first, head, amounts(path + cycle), sent, taken)
    assert paths.tolist() == [[0, 3, 1]]
    assert on_paths.tolist() == amounts(path).tolist()
