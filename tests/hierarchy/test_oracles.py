import dataclasses
import json
import random
import tracemalloc
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import vfco_engine as vf
from tests.hierarchy.generators import any_hierarchy, any_levels, hubs_and_parts
from tests.support import (
    assert_exact,
    assert_well_told,
    atlas,
    graphs,
    random_graph,
    subsets,
    true_components,
)
from vfco_engine.hierarchy import BUILDERS
from vfco_engine.hierarchy.segmentation import SegmentedEdges
from vfco_engine.steps import Trace


def assert_verified(state):
    assert [check for check in state.verify() if not check.ok] == []


def tally(seen, oracle, state):
    """Count the branches that an update and its queries took."""
    seen["three levels"] += oracle.hierarchy.height >= 3
    seen["several rounds"] += len(state.rounds) >= 2
    seen["withdrawn edges"] += bool(state.withdrawn_edges)
    seen["withdrawn segments"] += any(map(oracle.segments, state.affected_components))
    seen["unreliable segments"] += bool(state.unreliable_segments)
    seen["repairing edges"] += bool(state.repairing_edges)
    for v in range(state.graph.n):
        route = state.outcome.route(v, Trace())
        seen[
            "by a restored neighbour" if route.proxy in state.outcome.restored - {v} else route.way
        ] += 1


@pytest.mark.parametrize("builder", BUILDERS)
def test_every_small_graph_and_failure_set(builder):
    for graph in atlas(6):
        oracle = vf.HierarchyOracle(graph, 3, builder, phi=1)
        for failed in subsets(graph, 3):
            assert_exact(oracle.update(failed), graph, failed)


def test_every_small_graph_prediction_and_error():
    rng = random.Random(0)
    for graph in atlas(5):
        for predicted in subsets(graph, 2):
            levels = any_levels(set(graph) - predicted, rng)
            oracle = vf.HierarchyPredictionOracle(
                graph, predicted, 2, any_hierarchy(graph, levels, rng)
            )
            for wrong in subsets(graph, 2):
                assert_exact(oracle.switch(wrong), graph, predicted ^ wrong)


@settings(max_examples=200)
@given(graphs(), st.sampled_from(list(BUILDERS)), st.booleans(), st.data())
def test_both_oracles_on_any_graph(graph, builder, sparsify, data):
    some = st.frozensets(st.sampled_from(list(graph)), max_size=5)
    failed, predicted = data.draw(some), data.draw(some)
    options = {"phi": data.draw(st.sampled_from([1, 0.5, 0.1])), "sparsify": sparsify}
    error = len(failed ^ predicted)
    for oracle in (
        vf.HierarchyOracle(graph, len(failed), builder, **options),
        vf.HierarchyPredictionOracle(graph, predicted, error, builder, **options),
    ):
        state = oracle.update(failed)
        assert_exact(state, graph, failed)
        assert_verified(state)
        assert state.failed == failed
        assert_well_told(oracle, state, 0, len(graph) - 1)


@pytest.mark.parametrize("builder", BUILDERS)
def test_seeded_graphs_reach_several_levels_and_rounds(builder):
    seen = Counter()
    for seed in range(120):
        rng, graph = random.Random(seed), random_graph(seed, 10, 90)
        oracle = vf.HierarchyOracle(graph, 9, builder, phi=rng.choice([1, 0.5]))
        hubs = sorted(graph, key=graph.degree)[-14:]
        for _ in range(4):
            failed = rng.sample(hubs, rng.randint(1, 9))
            state = oracle.update(failed)
            assert_exact(state, graph, failed)
            tally(seen, oracle, state)
        assert_verified(state)
    assert all(seen[what] for what in ("several rounds", "repairing edges")), seen


@pytest.mark.parametrize("builder", BUILDERS)
def test_hubs_of_hubs_reach_three_levels(builder):
    graph = nx.balanced_tree(6, 3)
    oracle = vf.HierarchyOracle(graph, 8, builder, phi=1)
    assert oracle.hierarchy.height >= 3
    for seed in range(30):
        failed = random.Random(seed).sample(range(60), 8)
        assert_exact(oracle.update(failed), graph, failed)


def test_many_failures_take_three_rounds():
    graph, most = nx.random_regular_graph(3, 400, seed=1), 0
    oracle = vf.HierarchyOracle(graph, 150)
    for seed in range(8):
        failed = random.Random(seed).sample(range(400), 150)
        state = oracle.update(failed)
        assert_exact(state, graph, failed)
        active = [len(round_.groups) for round_ in state.rounds]
        assert all(2 * after <= before for before, after in pairwise(active))
        most = max(most, len(active))
    assert most >= 3


def test_any_valid_hierarchy_serves():
    seen = Counter()
    for seed in range(400):
        rng = random.Random(seed)
        graph, levels = hubs_and_parts(seed)
        hubs = levels[-1]
        if seed % 2:
            graph = random_graph(seed, 8, 40)
            levels, hubs = any_levels(graph, rng), list(graph)
        bound = rng.randint(2, min(10, len(hubs)))
        oracle = vf.HierarchyOracle(graph, bound, any_hierarchy(graph, levels, rng))
        for _ in range(5):
            failed = {*rng.sample(hubs, bound - 1), rng.choice(list(graph))}
            state = oracle.update(failed)
            assert_exact(state, graph, failed)
            tally(seen, oracle, state)
            assert len(state.repairing_edges) <= 4 * len(failed) ** 2
        assert_verified(state)
    assert len(seen) == 10
    assert min(seen.values()) >= 20, seen


def test_any_valid_hierarchy_serves_a_prediction():
    seen = Counter()
    for seed in range(300):
        rng = random.Random(seed)
        graph = random_graph(seed, 8, 50) if seed % 2 else hubs_and_parts(seed)[0]
        predicted = set(rng.sample(list(graph), rng.randint(0, 5)))
        hierarchy = any_hierarchy(graph, any_levels(set(graph) - predicted, rng), rng)
        bound, table = rng.randint(1, 6), rng.choice(["edges", "matrix"])
        oracle = vf.HierarchyPredictionOracle(graph, predicted, bound, hierarchy, table=table)
        for _ in range(5):
            wrong = set(rng.choices([*graph, *3 * list(predicted)], k=bound))
            state = oracle.switch(wrong)
            assert_exact(state, graph, predicted ^ wrong)
            assert state.restored == predicted & wrong
            assert sum(state.query_work(0, 1).values()) <= 2 * (len(wrong) + 2)
            tally(seen, oracle, state)
        assert_verified(state)
    wanted = "several rounds", "withdrawn edges", "by a restored neighbour", "neighbour", "isolated"
    assert all(seen[what] >= 10 for what in wanted), seen


def test_some_answers_need_the_repairing_edges(monkeypatch):
    def wrong_answers():
        wrong = 0
        for hubs in range(3, 10):
            graph = nx.complete_bipartite_graph(hubs, 2)
            tree = [(hubs + 1, hub) for hub in range(hubs)]
            hierarchy = vf.Hierarchy.from_levels(graph, [[hubs, hubs + 1], range(hubs)], [[], tree])
            oracle = vf.HierarchyOracle(graph, hubs + 1, hierarchy)
            for failed in subsets(range(hubs), hubs):
                wrong += not oracle.update(failed | {hubs + 1}).check_answers().ok
        return wrong

    assert wrong_answers() == 0
    monkeypatch.setattr(SegmentedEdges, "repair", lambda *_: [])
    assert wrong_answers() > 0


def test_the_affected_graph_need_not_connect_terminals_of_unaffected_components():
    """A counterexample to Lemma 6.2 of Long–Wang as stated; the query must avoid it."""
    graph = nx.Graph(["xf", "xw", "wy", "fy", "fz"])
    trees = [["xf", "fz"], [], ["fy"]]
    hierarchy = vf.Hierarchy.from_levels(graph, [["x", "z"], ["w"], ["f", "y"]], trees)
    state = vf.HierarchyPredictionOracle(graph, [], 2, hierarchy).update({"f", "z"})
    assert not nx.has_path(state.affected_graph, "x", "y")
    assert state.connected("x", "y")


def test_the_lowest_affected_ancestor_may_be_shared_with_the_next_failure():
    """Long–Saranurak §7.3 looks only at the previous one in preorder."""
    graph = nx.path_graph("abc")
    hierarchy = vf.Hierarchy.from_levels(graph, [["a", "c"], ["b"]], [[], []])
    assert [c.terminals for c in hierarchy.components.values()] == [("b",), ("a",), ("c",)]
    assert vf.HierarchyOracle(graph, 1, hierarchy).update({"c"}).connected("a", "b")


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


def test_distinct_artificial_edges_do_not_grow_with_the_bound():
    graph = nx.star_graph(256)
    hierarchy = vf.Hierarchy.from_levels(graph, [[0], range(1, 257)], [[], graph.edges])
    few, many = (vf.HierarchyOracle(graph, d, hierarchy).structures for d in (4, 200))
    plain = vf.HierarchyPredictionOracle(graph, [], 200, hierarchy).structures
    assert few.distinct_points == many.distinct_points < plain.distinct_points / 10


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


def test_disconnected_empty_and_wholly_predicted_graphs():
    graph = nx.disjoint_union_all([nx.star_graph(9), nx.cycle_graph(5), nx.empty_graph(3)])
    for builder in BUILDERS:
        oracle = vf.HierarchyOracle(graph, 2, builder)
        predicting = vf.HierarchyPredictionOracle(graph, set(graph), 2, builder)
        for failed in subsets(graph, 2):
            assert_exact(oracle.update(failed), graph, failed)
            assert_exact(predicting.switch(failed), graph, set(graph) - failed)
    for empty in vf.HierarchyOracle(nx.Graph(), 1), vf.HierarchyPredictionOracle(nx.Graph(), [], 1):
        assert empty.hierarchy.height == 0
        assert_verified(empty.update([]))
        assert empty.steps()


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


def test_threads_share_an_oracle():
    graph = random_graph(3, 60, 60)
    oracle = vf.HierarchyOracle(graph, 5, phi=1)
    sets = [random.Random(seed).sample(list(graph), 5) for seed in range(60)]
    with ThreadPoolExecutor(4) as pool:
        for failed, state in zip(sets, pool.map(oracle.update, sets), strict=True):
            assert_exact(state, graph, failed)


def test_a_build_reports_progress_and_can_be_cancelled():
    fractions = []
    vf.HierarchyOracle(nx.balanced_tree(5, 3), 2, progress=lambda _, done: fractions.append(done))
    assert len(set(fractions)) > 3
    assert [*fractions, 1] == sorted([*fractions, 1])

    def cancel(task, done):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        vf.HierarchyPredictionOracle(nx.path_graph(9), [1], 2, progress=cancel)


PATH = nx.path_graph(4)
ONE_LEVEL = vf.Hierarchy.from_levels(PATH, [PATH], [PATH.edges])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: vf.HierarchyOracle(PATH, -1), "max_failures must be"),
        (lambda: vf.HierarchyOracle(PATH, 1, "flow"), "builders are cut-matching, expander and"),
        (lambda: vf.HierarchyOracle(PATH, 1, phi=0), "phi must be"),
        (lambda: vf.HierarchyOracle(PATH, 1, memory_budget=10), "memory budget"),
        (lambda: vf.HierarchyOracle(PATH, 1).update({0, 1}), "max_failures=2"),
        (lambda: vf.HierarchyOracle(PATH, 1).update({9}), "no vertex 9"),
        (lambda: vf.HierarchyOracle(PATH, 1).segments(0), "no component 0"),
        (lambda: vf.HierarchyOracle(nx.cycle_graph(4), 1, ONE_LEVEL), "another graph"),
        (lambda: vf.HierarchyPredictionOracle(PATH, [1], 1, ONE_LEVEL), "predicted vertex 1"),
        (lambda: vf.HierarchyPredictionOracle(PATH, [1], 1).update({2}), "max_error=2"),
        (lambda: vf.HierarchyPredictionOracle(PATH, [], 1, table="fast"), "'edges' or 'matrix'"),
        (lambda: vf.HierarchyOracle(PATH, 1, vf.build_hierarchy(PATH, without=[2])), "leaves out"),
        (
            lambda: vf.HierarchyOracle(PATH, 1, vf.Hierarchy.from_levels(PATH, [PATH], [[]])),
            "not valid: The terminals of component 1 lie in several trees",
        ),
    ],
)
def test_bad_input_gets_one_sentence(call, message):
    with pytest.raises(vf.VfcoError, match=message):
        call()


@pytest.mark.parametrize("table", ["edges", "matrix"])
def test_the_budget_counts_the_artificial_edges(table):
    graph = nx.star_graph(1000)
    with pytest.raises(vf.LimitError):
        vf.HierarchyPredictionOracle(graph, range(1, 1001), 1, table=table, memory_budget=2**22)
    assert vf.HierarchyPredictionOracle(graph, [], 1, memory_budget=2**22).nbytes < 2**22


@pytest.mark.parametrize("builder", BUILDERS)
def test_under_the_cut_oracle(builder):
    for seed in range(40):
        rng = random.Random(seed)
        graph = nx.disjoint_union(random_graph(seed, 5, 40), hubs_and_parts(seed)[0])
        predicted, terminals = rng.sample(list(graph), 2), set(rng.sample(list(graph), 6))
        for oracle in (
            vf.HierarchyOracle(graph, 5, builder, phi=1),
            vf.HierarchyPredictionOracle(graph, predicted, 7, builder, phi=1),
        ):
            every = vf.CutOracle(graph, 5, oracle=oracle)
            steiner = vf.CutOracle(graph, 5, terminals, oracle=oracle)
            for _ in range(4):
                failed = rng.sample(sorted(graph, key=graph.degree)[-10:], rng.randint(0, 5))
                parts = true_components(graph, failed)
                assert every.count_components(failed) == len(parts)
                assert steiner.count_components(failed) == sum(bool(p & terminals) for p in parts)
