"""The table of edges between intervals, and the rounds that search it, against full tables."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import vfco_engine as vf
from tests.hierarchy.generators import hubs_and_parts
from vfco_engine.hierarchy.answering.boruvka import EdgeCounts, connect
from vfco_engine.hierarchy.answering.update import count_edges
from vfco_engine.hierarchy.building.artificial import Lists
from vfco_engine.hierarchy.building.probing import probe_table
from vfco_engine.hierarchy.building.sampled_sums import SampledSums
from vfco_engine.steps import Trace
from vfco_engine.structures.range_counting import RangeCounter
from vfco_engine.structures.sparse_table import SparseTable
from vfco_engine.structures.union_find import UnionFind


def intervals_with_gaps(rng, size):
    cuts = np.unique(rng.integers(0, size + 1, rng.integers(0, 25))).astype(np.int32)
    bounds = np.column_stack((cuts[:-1], cuts[1:]))
    return bounds[rng.random(len(bounds)) < 0.8]


@pytest.mark.parametrize("counter", [RangeCounter, SampledSums])
@pytest.mark.parametrize("points", [0, 5, 3000])
def test_halving_blocks_finds_every_cell_in_under_k_squared_probes(counter, points):
    spared = 0
    for rng in map(np.random.default_rng, range(25)):
        xs, ys = np.sort(rng.integers(0, 60, points)), rng.integers(0, 60, points)
        weights, bounds = rng.integers(1, 4, points), intervals_with_gaps(rng, 60)
        expected, trace = np.zeros((len(bounds), len(bounds)), np.int64), Trace()
        for (i, across), (j, up) in combinations(enumerate(bounds), 2):
            inside = (across[0] <= xs) & (xs < across[1]) & (up[0] <= ys) & (ys < up[1])
            expected[i, j] = expected[j, i] = weights[inside].sum()
        table = probe_table(counter.from_points(xs, ys, 60, weights), bounds, trace)
        assert np.array_equal(table.full(), expected)
        probes = trace.work.get("range probes", 0)
        assert probes <= max(0, len(bounds) - 1) ** 2
        spared += probes < len(bounds) * (len(bounds) - 1) // 2
    assert bool(spared) == (points < 3000)


def test_lists_are_spread_over_intervals_as_counting_gives():
    for rng in map(np.random.default_rng, range(200)):
        own = [np.unique(rng.integers(0, 60, size)) for size in (0, 2, 9, 80)]
        lists = Lists(np.cumsum([0, *map(len, own)]), np.concatenate(own).astype(np.int32))
        bounds, chosen = intervals_with_gaps(rng, 60), [3, 0, 2, 1]
        expected = [[sum(a <= v < b for v in own[c]) for a, b in bounds] for c in chosen]
        spread = SparseTable.of(lists.spread(chosen, bounds, Trace()), 4, len(bounds))
        assert spread.full().tolist() == lists.counts(chosen, bounds, Trace()).tolist() == expected


def test_each_round_takes_the_nearest_neighbour_to_the_right_or_else_to_the_left():
    seen = Counter()
    for rng in map(np.random.default_rng, range(300)):
        size = rng.integers(0, 14)
        valid = np.triu(rng.random((size, size)) < 0.2, 1).astype(np.int64)
        valid += valid.T
        left, right = rng.integers(0, 3, (2, 3, size))
        counts, united = EdgeCounts(valid + left.T @ right, left, right), UnionFind(size)
        assert np.array_equal(counts.table - counts.left.T @ counts.right, valid)
        assert all(counts.batch(i, i + 1, size) == valid[i, i + 1 :].sum() for i in range(size))
        rounds = connect(counts, united, Trace())
        for groups, neighbours in ((one.groups, one.neighbours) for one in rounds):
            for k, group in enumerate(groups):
                others = [*range(k + 1, len(groups)), *range(k - 1, -1, -1)]
                joined = (j for j in others if valid[np.ix_(group, groups[j])].any())
                assert neighbours[k] == next(joined, None)
                seen["none" if neighbours[k] is None else neighbours[k] > k] += 1
        assert united.groups == nx.number_connected_components(nx.from_numpy_array(valid))
        seen["several rounds"] += len(rounds) > 1
    assert len(+seen) == 4


def test_a_full_table_can_be_withdrawn_from_too():
    terms = 0
    for seed in range(30):
        graph, levels = hubs_and_parts(seed)
        failed = random.Random(seed).sample(sorted(graph, key=str), 3)
        for oracle in (
            vf.HierarchyOracle(graph, 3, phi=1),
            vf.HierarchyPredictionOracle(graph, list(levels[-1])[:1], 4, phi=1),
        ):
            data, update = oracle.structures, oracle.update(failed).outcome
            bounds = np.array([span[:2] for span in update.intervals], np.int32).reshape(-1, 2)
            full = data.artificial.withdraw(
                data.table(bounds, Trace()), update.affected, bounds, Trace()
            )
            sparse = count_edges(data, update.affected, update.intervals, Trace())
            one, other = (np.triu(c.table - c.left.T @ c.right, 1) for c in (full, sparse))
            assert np.array_equal(one, other)
            terms += bool(sparse.left.any())
    assert terms > 10


def test_thousands_of_failures_need_no_square_table():
    oracle = vf.HierarchyOracle(nx.grid_2d_graph(100, 100), 3000, "local-search")
    state = oracle.update(random.Random(0).sample(oracle.graph.vertices, 3000))
    assert len(state.outcome.intervals) > 2000
    assert sum(state.work.values()) < len(state.outcome.intervals) ** 2 / 20
