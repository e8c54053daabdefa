"""Graphs with deep decompositions, and the definitions written with networkx alone."""

import itertools
import random

import networkx as nx
from networkx.algorithms.approximation import treewidth_min_degree

from tests.support import subsets, true_components
from vfco_engine.unbreakable import Decomposition, UnbreakableOracle, regularize


def narrow_graph(seed, fewest=8, most=22):
    """A seeded graph whose edges join nearby vertices of a long, branching tree; shuffled."""
    rng = random.Random(seed)
    n, reach = rng.randint(fewest, most), rng.randint(1, 4)
    graph, above = nx.empty_graph(rng.sample(range(n), n)), {0: []}
    for v in range(1, n):
        parent = v - 1 if rng.random() < 0.85 else rng.randrange(v)
        above[v] = [parent, *above[parent]][:reach]
        graph.add_edges_from((v, u) for u in above[v] if rng.random() < 0.45)
        graph.add_edge(v, rng.choice(above[v]))
    graph.add_edges_from(rng.sample(range(n), 2) for _ in range(rng.randrange(3)))
    return graph


def solver_decomposition(graph, seed=0):
    """What a treewidth heuristic writes: valid, rarely regular, and rooted anywhere."""
    tree = treewidth_min_degree(graph)[1]
    node = {bag: t for t, bag in enumerate(tree)}
    edges = [(node[s], node[t]) for s, t in tree.edges]
    return Decomposition.from_bags(graph, list(node), edges, seed % len(node))


def on_small_bags(graph, k, seed=0, hops=2):
    """The oracle on a treewidth heuristic's bags: a deep tree even for a tiny graph."""
    decomposition = regularize(solver_decomposition(graph, seed))
    return UnbreakableOracle(graph, k, decomposition=decomposition, hops=hops)


def oracles(k, seeds, most):
    """Built and borrowed decompositions of narrow graphs, with both kinds of shortcut."""
    for seed in range(seeds):
        graph, hops = narrow_graph(seed, most - 4, most), 2 + seed // 2 % 2 * 2
        built = seed % 2
        yield (
            graph,
            UnbreakableOracle(graph, k, hops=hops)
            if built
            else on_small_bags(graph, k, seed, hops),
        )


def ancestors(decomposition, t):
    while (t := decomposition.parent[t]) is not None:
        yield t


def cone(decomposition, t):
    nodes = (s for s in range(len(decomposition)) if s == t or t in ancestors(decomposition, s))
    return frozenset().union(*(decomposition.bags[s] for s in nodes))


def adhesion(decomposition, t):
    parent = decomposition.parent[t]
    return frozenset() if parent is None else decomposition.bags[t] & decomposition.bags[parent]


def breakability(graph, terminals, k):
    """The most terminals in a second largest component, over every separator."""
    counts = (
        sorted((len(part & terminals) for part in true_components(graph, separator)), reverse=True)
        for separator in subsets(graph, k)
    )
    return max((held[1] for held in counts if len(held) > 1), default=0)


def least_q(graph, decomposition, k):
    return max(
        breakability(graph.subgraph(cone(decomposition, t)).copy(), bag, k)
        for t, bag in enumerate(decomposition.bags)
    )


def is_tree_decomposition(graph, decomposition):
    bags, tree = decomposition.bags, nx.MultiGraph(list(decomposition.tree_edges))
    tree.add_nodes_from(range(len(bags)))
    holders = [[t for t in tree if v in bags[t]] for v in graph]
    return (
        nx.is_tree(tree)
        and all(nodes and nx.is_connected(tree.subgraph(nodes)) for nodes in holders)
        and all(any({u, v} <= bag for bag in bags) for u, v in graph.edges)
    )


def is_regular(graph, decomposition):
    for t, bag in enumerate(decomposition.bags):
        shared = adhesion(decomposition, t)
        component = cone(decomposition, t) - shared
        if shared and not (
            bag - shared
            and nx.is_connected(graph.subgraph(component))
            and nx.node_boundary(graph, component) == shared
        ):
            return False
    return True


def true_torso(graph, decomposition, s, t):
    ends = adhesion(decomposition, s) | adhesion(decomposition, t)
    inner = cone(decomposition, s) - cone(decomposition, t) - ends
    pairs = itertools.combinations(ends, 2)
    joined = (pair for pair in pairs if nx.has_path(graph.subgraph(inner | set(pair)), *pair))
    return ends, set(map(frozenset, joined))


def true_connections(graph, decomposition, t, vertices, failed):
    """The survivors among ``vertices``, and their pairs that are connected in the cone of t."""
    parts = true_components(graph, failed | (set(graph) - cone(decomposition, t)))
    pairs = (pair for part in parts for pair in itertools.combinations(part & vertices, 2))
    return vertices - failed, set(map(frozenset, pairs))


def shape(view):
    return set(view), set(map(frozenset, view.edges()))
