"""Graph generators and the ground truth, shared by all tests."""

import itertools
import random
from functools import cache

import networkx as nx
from hypothesis import strategies as st


@cache
def atlas(most_vertices):
    """Every graph with at most this many vertices (up to 7), up to isomorphism."""
    return [graph for graph in nx.graph_atlas_g() if len(graph) <= most_vertices]


def subsets(items, most):
    """Every subset with at most ``most`` items."""
    items = list(items)
    for size in range(most + 1):
        yield from map(frozenset, itertools.combinations(items, size))


def random_graph(seed, fewest=2, most=30):
    """A seeded graph: sparse, dense, nearly a tree, or hubs with pendant parts; shuffled."""
    rng = random.Random(seed)
    n = rng.randint(fewest, most)
    kind = rng.randrange(4)
    if kind < 2:
        graph = nx.gnm_random_graph(n, rng.randint(n // 2, (2 + 2 * kind) * n), seed=seed)
    else:
        graph = nx.empty_graph(n)
        hubs = n if kind == 2 else 1 + n // 5
        graph.add_edges_from((v, rng.randrange(min(v, hubs))) for v in range(1, n))
        graph.add_edges_from((rng.randrange(n), rng.randrange(hubs)) for _ in range(n // 2))
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    shuffled = nx.empty_graph(rng.sample(range(n), n))
    shuffled.add_edges_from(graph.edges)
    return shuffled


@st.composite
def graphs(draw, most=14):
    """A hypothesis strategy for small graphs on 0..n-1."""
    n = draw(st.integers(1, most))
    vertex = st.integers(0, n - 1)
    graph = nx.empty_graph(n)
    edges = draw(st.lists(st.tuples(vertex, vertex), min_size=n // 2, max_size=3 * n))
    graph.add_edges_from((u, v) for u, v in edges if u != v)
    return graph


def true_components(graph, failed):
    """Delete and search, with none of the engine's code."""
    unseen, found = set(graph) - set(failed), set()
    while unseen:
        part = [unseen.pop()]
        for v in part:
            reached = unseen.intersection(graph.adj[v])
            unseen -= reached
            part += reached
        found.add(frozenset(part))
    return found


def assert_exact(state, graph, failed):
    """The state's components are those of delete-and-search."""
    parts = {}
    for v in graph:
        parts.setdefault(state.component(v), set()).add(v)
    context = f"edges {list(graph.edges)}, failed {set(failed)}"
    assert parts.pop(None, set()) == set(failed), context
    assert set(map(frozenset, parts.values())) == true_components(graph, failed), context


def assert_well_told(oracle, state, u, v):
    """Every step of every phase is a sentence that cites a line of the pseudocode."""
    for step in [*oracle.steps(), *state.steps(), *state.explain(u, v)]:
        assert step.line in oracle.pseudocode[step.phase], step
        assert step.text.endswith("."), step
        assert all(vertex in oracle.graph for vertex in step.vertices), step
