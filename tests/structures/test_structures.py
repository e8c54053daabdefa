"""Each shared structure against a naive twin."""

import random
from bisect import bisect_left
from itertools import combinations_with_replacement, product

import networkx as nx
import numpy as np
import pytest

from tests.support import atlas, random_graph, subsets, true_components
from vfco_engine import Graph
from vfco_engine.structures.binary_search import first_at_least, place_of
from vfco_engine.structures.range_counting import RangeCounter
from vfco_engine.structures.range_minimum import RangeMinimum
from vfco_engine.structures.sparse_table import DROPPED, SparseTable, as_sparse, row_sum
from vfco_engine.structures.sparsifier import sparse_certificate
from vfco_engine.structures.tree_queries import TreeQueries
from vfco_engine.structures.union_find import UnionFind


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("points", [0, 1, 5, 63, 64, 65, 128, 700])
@pytest.mark.parametrize("side", [1, 2, 16, 37])
def test_range_counter_equals_a_scan(points, side, weighted):
    rng = np.random.default_rng(points + side)
    xs, ys = rng.integers(0, side, (2, points))
    weights = rng.integers(1, 9, points) if weighted else np.ones(points, int)
    counter = RangeCounter.from_points(xs, ys, side, weights if weighted else None)
    for _ in range(150):
        x1, x2 = rng.integers(0, side, 2).tolist()
        y1, y2 = rng.integers(-2, 2 * side + 2, 2).tolist()
        inside = (x1 <= xs) & (xs <= x2) & (y1 <= ys) & (ys <= y2)
        assert counter.count(x1, x2, y1, y2) == weights[inside].sum()
        assert counter.is_hit(x1, x2, y1, y2) == inside.any()
        first = min(zip(xs[inside], ys[inside], strict=True), default=None)
        assert counter.find(x1, x2, y1, y2) == first


@pytest.mark.parametrize("size", [1, 2, 31, 32, 33, 64, 97, 300])
@pytest.mark.parametrize("spread", [2, 1000])
def test_range_minimum_is_the_rightmost_minimum(size, spread):
    values = np.random.default_rng(size).integers(-spread, spread, size).astype(np.int32)
    minimum = RangeMinimum(values)
    for first in range(size):
        best = first
        for last in range(first, size):
            best = last if values[last] <= values[best] else best
            assert minimum.argmin(first, last) == best


@pytest.mark.parametrize("seed", range(10))
def test_tree_queries_equal_walking_up(seed):
    rng = random.Random(seed)
    paths = [[0]]
    for v in range(1, 90):
        kept = max(1, len(paths[-1]) - rng.choice([0, 0, 1, 3]))
        paths.append([*paths[-1][:kept], v])
    tree = TreeQueries(np.array([-1] + [path[-2] for path in paths[1:]], np.int32))
    for u, above in enumerate(paths):
        for v, below in enumerate(paths):
            assert tree.is_ancestor(u, v) == (u in below)
            assert tree.lowest_common_ancestor(u, v) == max(set(above) & set(below))
            if u in below[:-1]:
                assert tree.child_toward(u, v) == below[len(above)]


def test_union_find_equals_relabelling():
    rng = random.Random(0)
    sets, label = UnionFind(40), list(range(40))
    for _ in range(80):
        u, v = rng.randrange(40), rng.randrange(40)
        assert sets.unite(u, v) == (label[u] != label[v])
        label = [label[u] if old == label[v] else old for old in label]
        assert sets.groups == len(set(label)) == len(set(zip(label, sets.leaders(), strict=True)))


@pytest.mark.parametrize("forests", [1, 2, 3, 4])
def test_sparse_certificate_keeps_components_under_failures(forests):
    dense = [nx.gnp_random_graph(10, 0.7, seed=seed) for seed in range(10)]
    dropped = 0
    for graph in [*atlas(6), *dense, *(random_graph(seed, most=11) for seed in range(30))]:
        sparse = sparse_certificate(Graph.from_networkx(graph), forests).to_networkx()
        assert all(graph.has_edge(*edge) for edge in sparse.edges)
        assert sparse.size() <= forests * max(0, len(graph) - 1)
        dropped += graph.size() - sparse.size()
        for failed in subsets(graph, forests - 1):
            assert true_components(sparse, failed) == true_components(graph, failed)
    assert dropped


def test_binary_search_equals_bisect():
    for size in range(6):
        for items, value in product(combinations_with_replacement(range(4), size), range(-1, 5)):
            assert place_of(items, value) == (items.index(value) if value in items else -1)
            for low, high in combinations_with_replacement(range(size + 1), 2):
                assert first_at_least(items, low, high, value) == bisect_left(
                    items, value, low, high
                )


@pytest.mark.parametrize("entries", [0, 1, 4, 60])
def test_a_sparse_table_equals_a_full_one(entries):
    cancelled = 0
    for rng in map(np.random.default_rng, range(30)):
        listed = rng.integers((0, 0, -2), (4, 6, 3), (entries, 3))
        full = np.zeros((4, 6), np.int64)
        np.add.at(full, (listed[:, 0], listed[:, 1]), listed[:, 2])
        table = SparseTable.of(listed, 4, 6)
        assert table.full().tolist() == as_sparse(full).full().tolist() == full.tolist()
        assert SparseTable.of(listed, 6, 4, turned=True).full().tolist() == full.T.tolist()
        assert len(table.keys) == np.count_nonzero(full)
        cancelled += len(table.keys) < len({(i, j) for i, j, value in listed.tolist() if value})
        for row, (first, end) in product(range(4), combinations_with_replacement(range(7), 2)):
            assert row_sum(table.keys, table.sums, row, first, end) == full[row, first:end].sum()
        merged = table.merged_entries(np.array([0, DROPPED, 0, 1]), np.arange(6))
        expected = [full[0] + full[2], full[3]]
        assert np.array_equal(SparseTable.of(merged, 2, 6).full(), expected)
    assert cancelled or entries < 60
