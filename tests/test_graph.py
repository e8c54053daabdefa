"""The graph, its names, and plain search."""

import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import vfco_engine as vf
from tests.support import graphs, true_components
from vfco_engine.inspection import footprint
from vfco_engine.search import component_labels, search_order, shortest_path


@given(graphs())
def test_round_trip_and_search_agree_with_networkx(graph):
    ours = vf.Graph.from_networkx(graph)
    assert nx.utils.graphs_equal(ours.to_networkx(), graph)
    labels = component_labels(ours, [0])
    parts = {frozenset(np.flatnonzero(labels == c).tolist()) for c in range(labels.max() + 1)}
    assert parts == true_components(graph, {0})
    distance = nx.single_source_shortest_path_length(graph, 0)
    for v in graph:
        path = shortest_path(ours, 0, v)
        assert len(path) - 1 == distance.get(v, -1)
        assert not path or nx.is_path(graph, path)
    order = search_order(ours, 0).tolist()
    assert sorted(order) == list(graph)
    assert [distance.get(v, 99) for v in order] == sorted(distance.get(v, 99) for v in graph)


def test_an_integer_array_keeps_its_numbers_and_gaps_add_no_vertex():
    graph = vf.Graph.from_edges(np.array([[10, 20], [20, 500], [500, 20], [-7, -7]]))
    assert list(graph.vertices) == [-7, 10, 20, 500]
    assert graph.notes == ("Dropped 1 loop.", "Merged 1 parallel or reverse edge.")
    state = vf.RecomputeOracle(graph).update([])
    assert state.connected_many(np.array([10, 10]), np.array([500, -7])).tolist() == [True, False]
    with pytest.raises(vf.UnknownVertexError, match="no vertex 11"):
        state.connected_many(np.array([11]), np.array([10]))


@pytest.mark.parametrize("name", [-1, 3, "1", 1.5, [1]])
def test_a_name_is_not_an_index(name):
    with pytest.raises(vf.UnknownVertexError):
        vf.Graph.from_edges(np.array([[0, 1], [1, 2]])).index(name)


def test_networkx_graphs_of_any_kind_keep_names_and_positions():
    source = nx.MultiDiGraph([((0, 0), "b"), ("b", (0, 0)), ("b", frozenset("c"))])
    source.nodes["b"]["pos"] = (1, 2)
    graph = vf.Graph.from_networkx(source)
    assert (graph.vertices, graph.m) == (((0, 0), "b", frozenset("c")), 2)
    assert "directions" in graph.notes[0]
    assert dict(graph.to_networkx().nodes(data="pos")) == {
        (0, 0): None,
        "b": (1, 2),
        frozenset("c"): None,
    }


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: vf.Graph.from_edges([(1, 2, 3)]), "must be a pair"),
        (lambda: vf.Graph.from_edges(np.zeros((2, 3), int)), r"shape \(m, 2\)"),
        (lambda: vf.Graph("ab", [(0, 2)]), "index outside"),
        (lambda: vf.Graph(range(5_000_001), []), "limit of 5,000,000 vertices"),
        (lambda: vf.Graph("aa", []).index("a"), "both named 'a'"),
        (lambda: vf.DfsOracle([(1, 2)], 1), "not list"),
    ],
)
def test_bad_graphs_are_refused(make, message):
    with pytest.raises(vf.VfcoError, match=message):
        make()


def test_footprint_counts_a_shared_array_once():
    array = np.zeros(100_000, np.uint8)
    assert 100_000 < footprint([array, array[1:], {"again": array}]) < 101_000


def test_importing_compiles_nothing_and_needs_no_cache_folder():
    program = """
import sys
from numba.core import caching
caching.CacheImpl._locator_classes = []  # as when no folder is writable
import vfco_engine as vf
from vfco_engine import search
assert not search._label.signatures and "streamlit" not in sys.modules
print(vf.RecomputeOracle(vf.Graph.from_edges(["ab"])).update([]).connected("a", "b"))
print(type(search._label._cache).__name__)
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.stdout.split() == ["True", "NullCache"], result.stderr
