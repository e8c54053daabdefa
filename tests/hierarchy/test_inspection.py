"""Checks, steps and export of a hierarchy update."""

import dataclasses
import json

import networkx as nx
import pytest

import vfco_engine as vf
from tests.hierarchy.assertions import assert_verified


@pytest.fixture
def repaired():
    """A state with every kind of structure, on a fresh oracle that a test may spoil."""
    graph = nx.star_graph("xabcdefg")
    graph.add_edges_from(("y", v) for v in "abcdefg")
    trees = [[], [("y", v) for v in "abcdefg"]]
    hierarchy = vf.Hierarchy.from_levels(graph, [["x", "y"], list("abcdefg")], trees)
    return vf.HierarchyOracle(graph, 6, hierarchy).update(set("abefgy"))


def spoil_list(state):
    state.outcome.data.artificial.adjacency.items[-1] -= 1


def spoil_tags(state):
    tags = state.outcome.data.artificial.tags(2)
    tags[[0, -1]] = tags[[-1, 0]]


def spoil_points(state):
    state.outcome.data.points.arrays[3][:] *= 2


def replacing(**changes):
    def spoil(state):
        new = {name: change(getattr(state.outcome, name)) for name, change in changes.items()}
        state.outcome = dataclasses.replace(state.outcome, **new)

    return spoil


@pytest.mark.parametrize(
    ("spoil", "word"),
    [
        (spoil_list, "adjacency list"),
        (spoil_tags, "Tags"),
        (replacing(affected=lambda old: old[:-1]), "affected components"),
        (replacing(intervals=lambda old: old[:-1], group=lambda old: old[:-1]), "cover"),
        (replacing(intervals=lambda old: [s._replace(end=s.end + 1) for s in old]), "cover"),
        (replacing(repairs=lambda old: []), "neighbours"),
        (replacing(group=lambda old: list(range(len(old)))), "delete-and-search"),
    ],
)
def test_verify_notices_a_spoiled_structure(repaired, spoil, word):
    assert_verified(repaired)
    spoil(repaired)
    assert any(word in check.name and not check.ok for check in repaired.verify())


def test_verify_notices_wrong_counts():
    state = vf.HierarchyOracle(nx.complete_graph(9), 2, "local-search").update({3, 6})
    spoil_points(state)
    assert ["counts" in check.name for check in state.verify() if not check.ok] == [True]


def test_steps_and_export_tell_the_whole_update(repaired):
    lines = [step.line for step in repaired.steps()]
    assert list(dict.fromkeys(lines)) == [
        *("affected", "intervals", "count", "withdraw", "neighbour", "merge"),
        *("repair", "groups"),
    ]
    exported = json.loads(json.dumps(repaired.to_dict()))
    assert exported["repairing_edges"] == [{"ends": ["c", "d"], "component": 2}]
    assert [interval["vertices"] for interval in exported["intervals"]] == [["c"], ["d"]]
    assert exported["components"][1]["connectors"] == ["a", "b"]
    assert exported["height"] == 2
