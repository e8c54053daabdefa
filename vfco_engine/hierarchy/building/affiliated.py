"""The structures affiliated with a hierarchy: Long–Saranurak §6.3, Long–Wang §5.2.

Real and artificial edges become weighted points (earlier end, later end) of a range counter, so
the edges between two intervals of the Euler order are one probe, O(log n).
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from vfco_engine.compiled import Ints, Longs
from vfco_engine.errors import VfcoError
from vfco_engine.graph import Graph
from vfco_engine.hierarchy.building.artificial import ArtificialEdges, Lists
from vfco_engine.hierarchy.building.decomposing.builders import build_hierarchy
from vfco_engine.hierarchy.building.decomposing.levels import OFF, Hierarchy
from vfco_engine.hierarchy.building.euler_order import EulerOrder
from vfco_engine.hierarchy.building.probing import probe_table
from vfco_engine.hierarchy.building.sampled_sums import SampledSums
from vfco_engine.limits import check_memory
from vfco_engine.steps import Progress, Trace, no_progress
from vfco_engine.structures.range_counting import RangeCounter
from vfco_engine.structures.tree_queries import TreeQueries

_BYTES_PER_VERTEX = 200
_BYTES_PER_EDGE = 200
_BYTES_PER_LISTED_EDGE = 100


@dataclass(frozen=True, eq=False)
class Affiliated:
    """All that an update and a query read."""

    graph: Graph
    hierarchy: Hierarchy
    order: EulerOrder
    artificial: ArtificialEdges
    points: RangeCounter | SampledSums
    distinct_points: int
    nesting: TreeQueries
    """The components as a tree."""
    on_neighbours: Lists
    """The on-vertices of each adjacency list."""
    off_neighbours: frozenset[tuple[int, int]]
    """The pairs (component, position) of the off-vertices in the adjacency lists."""

    def table(self, bounds: Ints, trace: Trace) -> Longs:
        """The real and artificial edges between each two of the ascending intervals, in full."""
        return probe_table(self.points, bounds, trace).full()


def affiliate(
    graph: Graph,
    hierarchy: Hierarchy,
    order: EulerOrder,
    artificial: ArtificialEdges,
    memory_budget: int | None,
    weighted_pairs: tuple[Longs, Longs] | None = None,
    *,
    sampled: bool = False,
    progress: Progress | None = no_progress,
) -> Affiliated:
    """Store the edges as points. The artificial ones are listed, unless they come counted.

    With ``sampled``, the points take linear space and a probe longer.
    """
    lists, base = artificial.adjacency, base_bytes(graph, sampled=sampled)
    report = partial(progress or no_progress, "Storing the edges as points")
    report(0.95)
    if weighted_pairs is None:
        check_memory(base + _BYTES_PER_LISTED_EDGE * artificial.most_edges, memory_budget)
        pairs = artificial.edges(np.arange(len(hierarchy.component_level)))[:, 1:]
        weighted_pairs = pairs, np.ones(len(pairs), np.int64)
    ends = np.concatenate((order.position[graph.edge_array], weighted_pairs[0]))
    report(0.96)
    keys, point = np.unique(ends.min(axis=1) << 32 | ends.max(axis=1), return_inverse=True)
    weights = np.bincount(point, np.concatenate((np.ones(graph.m), weighted_pairs[1])))
    check_memory(base + _point_bytes(graph, sampled) * (len(keys) - graph.m), memory_budget)
    report(0.97)
    counter = SampledSums if sampled else RangeCounter
    points = counter.from_points(keys >> 32, keys & 0xFFFFFFFF, graph.n, weights)
    report(0.99)
    owners = np.repeat(np.arange(len(lists.sizes)), lists.sizes)
    off = lists.items >= order.first_off
    return Affiliated(
        graph,
        hierarchy,
        order,
        artificial,
        points,
        len(keys),
        TreeQueries(hierarchy.component_parent),
        lists.select(~off) if off.any() else lists,
        frozenset(zip(owners[off].tolist(), lists.items[off].tolist(), strict=True)),
    )


def base_bytes(graph: Graph, *, sampled: bool = False) -> int:
    """The memory for building a hierarchy and storing the real edges."""
    return _BYTES_PER_VERTEX * graph.n + (_BYTES_PER_EDGE + _point_bytes(graph, sampled)) * graph.m


def _point_bytes(graph: Graph, sampled: bool) -> int:
    return 16 if sampled else 8 * graph.n.bit_length()


def obtain_hierarchy(
    graph: Graph,
    working_graph: Graph,
    off: frozenset[int],
    builder: str | Hierarchy,
    phi: float,
    progress: Progress | None,
    *,
    shallow: bool = False,
) -> Hierarchy:
    """Build the hierarchy of the graph without ``off``, or check the one that was handed in."""
    if not isinstance(builder, Hierarchy):
        without = [graph.vertices[v] for v in off]
        return build_hierarchy(
            working_graph, builder, phi=phi, without=without, shallow=shallow, progress=progress
        )
    other = builder.graph
    same_edges = np.array_equal(other.edge_array, graph.edge_array)
    if not same_edges or tuple(other.vertices) != tuple(graph.vertices):
        raise VfcoError("The hierarchy belongs to another graph.")
    for v in off.symmetric_difference(np.flatnonzero(builder.level == OFF).tolist()):
        fault = "has the predicted vertex" if v in off else "leaves out the vertex"
        raise VfcoError(f"The hierarchy {fault} {graph.vertices[v]!r}.")
    for check in builder.validate():
        if not check.ok:
            raise VfcoError(f"The hierarchy is not valid: {check.detail}")
    return builder
