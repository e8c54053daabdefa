"""What every oracle in the catalogue promises."""

import json
import random

import networkx as nx
import numpy as np
import pytest

import vfco_engine as vf
from tests.support import assert_exact, assert_well_told, random_graph
from vfco_engine.catalogue import ORACLES, build_oracle

pytestmark = pytest.mark.parametrize("name", ORACLES)


@pytest.mark.parametrize("sparsify", [False, True])
def test_the_whole_interface_on_seeded_graphs(name, sparsify):
    for seed in range(12):
        graph = random_graph(seed, 6, 24)
        graph = nx.relabel_nodes(graph, {v: (v, "é") if seed % 2 else f"v{v}" for v in graph})
        names, rng = list(graph), random.Random(seed)
        oracle = build_oracle(name, graph, 3, names[:2], 5, sparsify=sparsify)
        sets = [set(rng.sample(names, size)) for size in range(4)]
        for failed, state in [(failed, oracle.update(iter(failed))) for failed in sets]:
            assert state.failed == failed
            assert_exact(state, graph, failed)
            us, vs = rng.choices(names, k=20), rng.choices(names, k=20)
            many = state.connected_many(us, vs)
            assert many.dtype == np.bool_
            assert many.tolist() == [state.connected(u, v) for u, v in zip(us, vs, strict=True)]
        assert all(state.connected(v, v) == (v not in failed) for v in names)
        assert [check for check in state.verify() if not check.ok] == []
        assert json.loads(json.dumps(state.to_dict()))["oracle"] == name
        assert sum(state.work.values()) > 0
        assert oracle.nbytes > 0
        assert_well_told(oracle, state, names[0], names[-1])


@pytest.mark.parametrize("n", range(4))
def test_tiny_graphs_and_everything_failed(name, n):
    for graph in nx.empty_graph(n), nx.complete_graph(n):
        oracle = build_oracle(name, graph, n)
        for failed in [], list(graph):
            state = oracle.update(failed)
            assert_exact(state, graph, failed)
            assert all(check.ok for check in state.verify())
            assert state.connected_many([], []).tolist() == []


def test_bad_input(name):
    oracle = build_oracle(name, nx.cycle_graph(9), 3, sparsify=True)
    with pytest.raises(vf.TooManyFailuresError):
        oracle.update(range(4))
    with pytest.raises(vf.UnknownVertexError):
        oracle.update([9])
    with pytest.raises(vf.UnknownVertexError):
        oracle.update([]).connected(0, "1")
    for single in 0, "ab":
        with pytest.raises(vf.VfcoError, match="collection of vertices"):
            oracle.update([]).connected_many(single, single)
    with pytest.raises(vf.VfcoError, match="Cannot pair 1 vertices with 2"):
        oracle.update([]).connected_many([0], [1, 2])
