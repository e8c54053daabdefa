"""Each verdict of the debugger against the definitions, and each counterexample checked."""

import random
from collections import Counter

import networkx as nx
import pytest

from tests.support import random_graph, true_components
from tests.unbreakable.examples import (
    adhesion,
    cone,
    is_regular,
    is_tree_decomposition,
    least_q,
    narrow_graph,
    solver_decomposition,
)
from vfco_engine import VfcoError
from vfco_engine.unbreakable import Decomposition, decompose, diagnose


def damaged(graph, seed):
    """A valid decomposition after one random edit, which may well leave it valid."""
    rng = random.Random(seed)
    start = decompose(graph, 1) if seed % 2 else solver_decomposition(graph, seed)
    bags, edges = [set(bag) for bag in start.bags], list(start.tree_edges)
    bag, edit = rng.choice(bags), rng.randrange(6)
    if edit == 0:
        bag.discard(rng.choice(sorted(bag)))
    elif edit == 1:
        bag.add(rng.choice(list(graph)))
    elif edit == 2:
        edges = edges[1:] + [tuple(rng.choices(range(len(bags)), k=2))] * rng.randrange(2)
    elif edit == 3 and edges:
        s, t = rng.choice(edges)
        bags[s] |= bags[t]
    return Decomposition.from_bags(graph, bags, edges, start.root)


def assert_real_counterexample(graph, decomposition, number, finding, q, k):
    bags, t = decomposition.bags, next(iter(finding.nodes), None)
    tree = nx.MultiGraph(list(decomposition.tree_edges))
    tree.add_nodes_from(range(len(bags)))
    if number == 0:
        tree.remove_edges_from([finding.nodes])
        was_edge = finding.nodes in decomposition.tree_edges
        assert nx.has_path(tree, *finding.nodes) == was_edge
    elif number in (1, 2):
        assert not any(set(finding.vertices) <= bag for bag in bags)
        assert all(graph.has_edge(*edge) for edge in finding.edges)
    elif number == 3:
        assert set(finding.nodes) == {s for s in tree if finding.vertices[0] in bags[s]}
        assert not nx.is_connected(tree.subgraph(finding.nodes))
        assert set(finding.gap).isdisjoint(finding.nodes)
        assert finding.gap or not nx.is_connected(tree)
    elif number == 4:
        assert bags[t] <= bags[decomposition.parent[t]]
    elif number == 6:
        component = cone(decomposition, t) - adhesion(decomposition, t)
        assert finding.vertices[0] in adhesion(decomposition, t) - nx.node_boundary(
            graph, component
        )
    elif number == 7:
        assert len(adhesion(decomposition, t)) > max(2 * k, q)
    else:
        parts = true_components(graph.subgraph(cone(decomposition, t)), finding.vertices)
        assert len(set(map(frozenset, finding.sides)) & parts) == 2
        if number == 8:
            assert len(finding.vertices) <= k
            assert all(len(bags[t].intersection(side)) > q for side in finding.sides)


@pytest.mark.parametrize("k", [1, 2])
def test_verdicts_and_counterexamples(k):
    failures = Counter()
    for seed in range(300):
        graph = (narrow_graph if seed % 3 else random_graph)(seed, 6, 18)
        decomposition, q = damaged(graph, seed), seed % 3
        diagnosis = diagnose(decomposition, k, q)
        valid = is_tree_decomposition(graph, decomposition)
        assert all(check.ok for check in diagnosis.checks[:4]) == valid
        assert diagnosis.usable == (valid and is_regular(graph, decomposition))
        assert diagnosis.least_q == (least_q(graph, decomposition, k) if valid else None)
        if valid:
            assert diagnosis.checks[7].ok == (decomposition.max_adhesion <= 2 * k)
            assert diagnosis.checks[8].ok == (diagnosis.least_q <= q)
        for number, finding in enumerate(diagnosis.checks):
            if not finding.ok:
                failures[number] += 1
                assert finding.detail.endswith(".")
                assert_real_counterexample(graph, decomposition, number, finding, q, k)
    assert sorted(failures) == list(range(9))


def test_faults_are_named():
    graph = nx.path_graph("abcd")
    torn = Decomposition.from_bags(graph, [{"a", "b"}, {"c", "d"}, {"b", "d"}], [(0, 1), (1, 2)])
    assert [check.detail for check in diagnose(torn, 1).checks if not check.ok] == [
        "No bag holds both ends of the edge b – c.",
        "Vertex b is in B1 and B3, but not in B2 between them.",
    ]


def test_without_a_claim_the_least_q_is_only_reported():
    diagnosis = diagnose(Decomposition.from_bags(nx.cycle_graph(12), [range(12)], []), 2)
    assert (diagnosis.ok, diagnosis.least_q, diagnosis.witness.held) == (True, 5, (5, 5))


def test_nodes_and_bounds_are_checked():
    with pytest.raises(VfcoError, match="no node 1"):
        Decomposition.from_bags(nx.path_graph(2), [{0, 1}], [(0, 1)])
    with pytest.raises(VfcoError, match="q must be"):
        diagnose(decompose(nx.path_graph(2), 1), 1, -1)
