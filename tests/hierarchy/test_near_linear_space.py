"""``space="near-linear"``: sampled sums, wide segments and few levels, alone and together."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import vfco_engine as vf
from tests.hierarchy.assertions import assert_verified
from tests.hierarchy.generators import any_hierarchy, hubs_and_parts
from tests.support import assert_exact, assert_well_told, atlas, subsets
from vfco_engine.hierarchy.building import probing
from vfco_engine.hierarchy.building.decomposing.builders import log_star, replay
from vfco_engine.hierarchy.building.sampled_sums import SampledSums, probe_rows


def lean(graph, bound, builder="auto"):
    return vf.HierarchyOracle(graph, bound, builder, space="near-linear")


@pytest.mark.parametrize("count", [0, 1, 31, 32, 33, 64, 1500])
@pytest.mark.parametrize("heavy_share", [0, 0.02, 1])
def test_sampled_sums_equal_adding_up(count, heavy_share):
    rng = np.random.default_rng(count)
    for columns in 5, 64, 200:
        xs, ys = np.sort(rng.integers(0, columns, count)), rng.integers(0, columns, count)
        weights = 1 + rng.integers(0, 1000, count) * (rng.random(count) < heavy_share)
        cuts = np.unique([0, columns, *rng.integers(0, columns, 6)]).astype(np.int32)
        bounds = np.column_stack((cuts[:-1], cuts[1:]))
        table = np.zeros((len(bounds), len(bounds)), np.int64)
        probe_rows(SampledSums.from_points(xs, ys, columns, weights), bounds, 0, len(bounds), table)
        for (i, across), (j, up) in combinations(enumerate(bounds), 2):
            inside = (across[0] <= xs) & (xs < across[1]) & (up[0] <= ys) & (ys < up[1])
            assert table[i, j] == table[j, i] == weights[inside].sum()


def test_every_small_graph_and_failure_set():
    for graph in atlas(5):
        oracle = lean(graph, 3)
        for failed in subsets(graph, 3):
            assert_exact(oracle.update(failed), graph, failed)


def test_wide_segments_are_repaired(monkeypatch):
    monkeypatch.setattr(probing, "_PROBES_AT_ONCE", 20)
    seen = Counter()
    for seed in range(100):
        rng, (graph, levels) = random.Random(seed), hubs_and_parts(seed)
        graph.add_nodes_from(range(len(graph), 300))  # more vertices, so more branches
        levels[0] += set(graph).difference(*levels)
        bound = rng.randint(2, len(levels[-1]))
        oracle = lean(graph, bound, any_hierarchy(graph, levels, rng))
        assert oracle.structures.artificial.branches == 5
        for _ in range(3):
            failed = rng.sample(levels[-1], bound)
            state = oracle.update(failed)
            assert state.check_answers().ok
            for segments in state.unreliable_segments.values():
                seen.update(min(len(segment.vertices), 6) for segment in segments)
        if seed % 10 == 0:
            assert_verified(state)
            assert_well_told(oracle, state, 0, 1)
    assert all(seen[length] for length in (1, 5, 6)), seen


def test_segments_are_powers_of_the_branching_and_memory_falls():
    graph = nx.star_graph(1000)
    hierarchy = vf.Hierarchy.from_levels(graph, [[0], range(1, 1001)], [[], graph.edges])
    wide, plain = lean(graph, 8, hierarchy), vf.HierarchyOracle(graph, 8, hierarchy)
    lengths = Counter(len(segment.vertices) for segment in wide.segments(2))
    assert [lengths[6**j] for j in range(4)] == [1000, 166, 27, 4]
    assert lengths[1000] == 1
    assert wide.structures.distinct_points < plain.structures.distinct_points * 2 / 3
    assert wide.nbytes < plain.nbytes / 2


def test_a_hierarchy_that_is_too_tall_is_built_again_with_a_small_epsilon():
    tree = nx.balanced_tree(4, 5)
    assert [log_star(n) for n in (0, 2, 4, 5, 16, 65_536, 65_537)] == [1, 1, 2, 3, 3, 4, 5]
    assert vf.build_hierarchy(tree, "local-search").height > log_star(len(tree)) + 1
    oracle = lean(tree, 3, "local-search")
    hierarchy = oracle.hierarchy
    assert (hierarchy.builder, hierarchy.epsilon) == ("expander", len(tree) ** -0.25)
    for level in range(1, hierarchy.height):
        lifted = (hierarchy.level > level).sum()
        assert lifted <= hierarchy.epsilon * (hierarchy.level >= level).sum()
    assert max(move.level for move in replay(hierarchy)) <= hierarchy.height <= 5
    assert oracle.update({0, 5, 30}).check_answers().ok


def test_an_unknown_form_is_refused():
    with pytest.raises(vf.VfcoError, match="'standard' or 'near-linear', not 'small'"):
        vf.HierarchyOracle(nx.path_graph(3), 1, space="small")
