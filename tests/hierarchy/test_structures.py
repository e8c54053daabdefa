"""Segments, connectors and artificial edges against their definitions."""

from collections import Counter

import networkx as nx
import numpy as np

import vfco_engine as vf
from tests.hierarchy.generators import hubs_and_parts


def test_segments_follow_definition_6_9():
    graph = nx.star_graph("xabcdefg")
    hierarchy = vf.Hierarchy.from_levels(graph, [["x"], list("abcdefg")], [[], graph.edges])
    oracle = vf.HierarchyOracle(graph, 5, hierarchy)
    assert oracle.adjacency_list(2) == tuple("abcdefg")
    assert oracle.connectors(2) == ("a", "b")
    segments = oracle.segments(2)
    runs = [*"abcdefg", "ab", "cd", "ef", "g", "abcd", "efg", "abcdefg"]
    assert ["".join(segment.vertices) for segment in segments] == runs
    assert [segment.tag for segment in segments] == [(u, v) for u in "abcdefg" for v in "ab"]
    expected = [(u, v) for u in "abcdefg" for v in "ab"]
    expected += [(u, segment.witness) for segment in segments for u in segment.vertices]
    found = Counter(edge.ends for edge in oracle.artificial_edges)
    assert found == Counter((u, v) for u, v in expected if u != v)
    assert vf.HierarchyOracle(graph, 1, hierarchy).segments(2) == ()

    state = oracle.update(set("abefg"))
    assert [s.tag for s in state.unreliable_segments[2]] == [(u, v) for u in "abefg" for v in "ab"]
    assert [edge.ends for edge in state.repairing_edges] == [("c", "d")]


def test_both_tables_are_the_same():
    for seed in range(40):
        graph = hubs_and_parts(seed)[0]
        edges, matrix = (
            vf.HierarchyPredictionOracle(graph, {0, 1}, 1, phi=1, table=table).structures.points
            for table in ("edges", "matrix")
        )
        assert all(map(np.array_equal, edges.arrays, matrix.arrays))


def test_connectors_are_all_off_neighbours_and_one_more_on_neighbour_than_may_fail():
    graph = nx.star_graph("xabcdpq")
    hierarchy = vf.Hierarchy.from_levels(
        graph, [["x"], list("abcd")], [[], ["xa", "xb", "xc", "xd"]]
    )
    oracle = vf.HierarchyPredictionOracle(graph, {"p", "q"}, 1, hierarchy)
    assert oracle.euler_order == tuple("xabcdpq")
    assert oracle.connectors(2) == tuple("abpq")
    found = sorted("".join(sorted(e.ends)) for e in oracle.artificial_edges if e.component == 2)
    assert found == sorted({"".join(sorted(u + v)) for u in "abcdpq" for v in "abpq" if u != v})
