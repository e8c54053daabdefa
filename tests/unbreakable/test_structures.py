"""Torsos, profiles, bag graphs and patches against their definitions."""

import random
from collections import Counter
from itertools import pairwise

import networkx as nx
import pytest

from tests.support import subsets
from tests.unbreakable.examples import (
    adhesion,
    ancestors,
    cone,
    narrow_graph,
    on_small_bags,
    oracles,
    shape,
    true_connections,
    true_torso,
)
from vfco_engine.unbreakable import MODES


def assert_paths_are_real(graph, view, allowed):
    for u, v, path in view.edges(data="path"):
        assert {path[0], path[-1]} == {u, v}
        assert nx.is_path(graph, path)
        assert set(path[1:-1]) <= allowed


@pytest.mark.parametrize("k", [1, 2, 3])
def test_every_torso_equals_its_definition(k):
    hop_counts = set()
    long = narrow_graph(k, 60, 60)
    for graph, oracle in [*oracles(k, 12, 30), (long, on_small_bags(long, k, hops=4))]:
        tree = oracle.decomposition
        edges = {(s, t) for t, s in enumerate(tree.parent) if s is not None}
        assert set(oracle.structures.torsos) == edges | set(oracle.shortcuts)
        for t in range(len(tree)):
            for s in ancestors(tree, t):
                torso = oracle.torso(s, t, paths=True)
                assert shape(torso) == true_torso(graph, tree, s, t)
                assert_paths_are_real(graph, torso, cone(tree, s) - cone(tree, t) - set(torso))
                hop_counts.add(len(list(pairwise(oracle.route(s, t)))))
    assert hop_counts == {1, 2, 3, 4}


@pytest.mark.parametrize(("k", "seeds", "most"), [(1, 12, 24), (2, 6, 18), (3, 2, 15)])
def test_every_profile_equals_its_definition(k, seeds, most):
    for graph, oracle in oracles(k, seeds, most):
        tree = oracle.decomposition
        for number, failed in enumerate(subsets(graph, k)):
            state = oracle.update(failed, MODES[number % 3])
            for t in range(len(tree)):
                expected = true_connections(graph, tree, t, adhesion(tree, t), failed)
                assert shape(state.profile(t)) == expected


def test_the_other_structures_equal_their_definitions():
    broken_edges = 0
    for seed, (graph, oracle) in enumerate(oracles(3, 30, 34)):
        failed, tree = set(random.Random(seed).sample(list(graph), 3)), oracle.decomposition
        state, nodes = oracle.update(failed, MODES[seed % 3]), range(len(tree))
        affected = {t for t in nodes if failed & (cone(tree, t) - adhesion(tree, t))}
        forks = {t for t in nodes if len(affected.intersection(tree.children[t])) > 1}
        assert state.affected_nodes == affected
        assert set(state.important_nodes) == {0} | forks | {
            t for t in nodes if failed & tree.margin(t)
        }
        for t, bag in enumerate(tree.bags):
            whole, left = oracle.bag_graph(t), state.restricted_bag_graph(t)
            assert labelled(whole) == true_bag_edges(graph, tree, t, set())
            assert labelled(left) == true_bag_edges(graph, tree, t, failed)
            broken_edges += whole.subgraph(left).size() - left.size()
            assert_paths_are_real(graph, state.profile(t, paths=True), cone(tree, t) - failed)
            assert Counter(v for patch in oracle.patches(t) for v in patch) == Counter(bag)
            for number, patch in enumerate(oracle.patches(t)):
                assert len(patch) <= tree.q + 1
                if number not in state.touched_patches(t):
                    assert patch <= set(left)
                    assert nx.is_connected(left.subgraph(patch))
        for t in state.important_nodes:
            below = affected.intersection(tree.children[t])
            shared = adhesion(tree, t).union(*(adhesion(tree, child) for child in below))
            expected = true_connections(graph, tree, t, shared, failed)
            assert shape(state.adhesion_connectivity_graph(t)) == expected
    assert broken_edges > 5


def labelled(view):
    return {(frozenset((u, v)), child) for u, v, child in view.edges(data="child")}


def true_bag_edges(graph, tree, t, failed):
    edges = {(edge, None) for edge in shape(graph.subgraph(tree.bags[t] - failed))[1]}
    for child in tree.children[t]:
        _, joined = true_connections(graph, tree, child, adhesion(tree, child), failed)
        edges |= {(edge, child) for edge in joined}
    return edges
