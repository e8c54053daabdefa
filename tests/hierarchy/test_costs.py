"""What the work and the memory of the hierarchy oracles may depend on."""

import subprocess
import sys
import tracemalloc

import networkx as nx
import numpy as np
import pytest

import vfco_engine as vf
from tests.dfs.test_work import with_lines


def test_distinct_artificial_edges_do_not_grow_with_the_bound():
    graph = nx.star_graph(256)
    hierarchy = vf.Hierarchy.from_levels(graph, [[0], range(1, 257)], [[], graph.edges])
    few, many = (vf.HierarchyOracle(graph, d, hierarchy).structures for d in (4, 200))
    plain = vf.HierarchyPredictionOracle(graph, [], 200, hierarchy).structures
    assert few.distinct_points == many.distinct_points < plain.distinct_points / 10


def test_update_work_does_not_grow_with_the_graph_or_the_prediction():
    def work(n, predicted):
        oracle = vf.HierarchyPredictionOracle(
            nx.cycle_graph(n), range(predicted), 3, "local-search"
        )
        return oracle.switch({0, 60, 80}).work

    assert work(100, 2) == work(5000, 2) == work(5000, 40)


@pytest.mark.parametrize("predicting", [False, True])
def test_an_update_and_its_queries_allocate_nothing_of_the_size_of_the_graph(predicting):
    """Counted work cannot show work that is not counted. Two hubs are adjacent to a whole path."""
    n = 60_000
    path = [(v, v + 1) for v in range(1, n - 1)]
    spokes = [(hub, v) for hub in (0, n) for v in range(1, n)]
    graph = vf.Graph.from_edges(np.array(path + spokes))
    hierarchy = vf.Hierarchy.from_levels(graph, [[0, n], range(1, n)], [[], path])
    oracle = (
        vf.HierarchyPredictionOracle(graph, [], 5, hierarchy)
        if predicting
        else vf.HierarchyOracle(graph, 5, hierarchy)
    )

    def use():
        state = oracle.update({0, 1, 2, 3, n // 2})
        return state.connected(n, 7), state.connected_many([4], [n - 1])[0], len(state.failed)

    assert use() == (True, True, 5)
    tracemalloc.start()
    use()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < n / 2


@pytest.mark.parametrize(
    "graph", [nx.path_graph(900), nx.star_graph(900), nx.barabasi_albert_graph(900, 2, seed=1)]
)
def test_no_loop_goes_uncounted(graph):
    """Entries of arrays cost no line of Python, so they must not pay for one."""
    in_bulk = {"range probes", "table cells", "withdrawn terms", "labels looked up"}
    for oracle in (
        vf.HierarchyOracle(graph, 100, phi=1),
        vf.HierarchyPredictionOracle(graph, range(0, 100, 4), 100, phi=1),
    ):
        state, lines = with_lines(oracle.update, range(0, 100, 2))
        counted = sum(times for kind, times in state.work.items() if kind not in in_bulk)
        assert lines < 500 + 25 * counted


@pytest.mark.parametrize("name", ["hierarchy", "hierarchy-prediction"])
def test_no_timed_update_has_a_kernel_left_to_compile(name):
    program = f"""
import networkx as nx, vfco_engine as vf
from numba.core.dispatcher import Dispatcher
from vfco_engine.catalogue import build_oracle
from vfco_engine.experiments.timing import warm_up
warm_up({name!r})
graph = vf.Graph.from_networkx(nx.barabasi_albert_graph(300, 2, seed=1))
oracle = build_oracle({name!r}, graph, 40, [0, 50], 40, quick=True)
Dispatcher.compile = None
print(len(oracle.update(range(1, 30)).rounds))
"""
    assert int(subprocess.check_output([sys.executable, "-c", program], timeout=300)) > 1
